export { type Llama, type LlamaOptions, loadLlama } from "./load-llama.js";
