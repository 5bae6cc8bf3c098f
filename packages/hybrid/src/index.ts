export type { HybridResult } from "./decode.js";
export { type HybridOptions, hybridGenerate, hybridStream } from "./hybrid-generate.js";
