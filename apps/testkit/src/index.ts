export { corpusPath, hasCorpus, readCorpus } from "./corpus.js";
export { type ModelName, modelFolder } from "./models.js";
