export { type CompiledTemplate, compileTemplate } from "./compile-template.js";
export { type CompiledPrompt, compilePromptText, MissingVariable } from "./prompt/compile-prompt.js";
