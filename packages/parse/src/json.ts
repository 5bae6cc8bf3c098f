export { buildJsonPrompt } from "./json/build-json-prompt.js";
export { createJsonParser, extractJson, type JsonParser } from "./json/extract-json.js";
export { type GenerateJsonOptions, generateJson } from "./json/generate-json.js";
export type { JsonError, JsonOptions, JsonResult, PartialJson, Schema } from "./json/types.js";
