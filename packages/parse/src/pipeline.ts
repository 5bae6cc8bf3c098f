export { readPipeline, runPipeline } from "./pipeline/read-pipeline.js";
export type { PipelineCallbacks, PipelineEvent, PipelineOptions, PipelineResult } from "./pipeline/types.js";
