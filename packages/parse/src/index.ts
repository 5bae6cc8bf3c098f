export { createParser } from "./create-parser.js";
export { parse, parseAll } from "./parse.js";
export { type ModelOutput, parseOutput } from "./parse-output.js";
export { createParserStream, parseStream } from "./parse-stream.js";
export type { ParsedOutput, ParseEvent, ParseOptions, Parser, ReasoningStatus } from "./types.js";
