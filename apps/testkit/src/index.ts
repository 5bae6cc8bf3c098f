export { corpusPath, hasCorpus, readCorpus } from "./corpus.js";
export { INVENTED_TEMPLATES, inventedTemplate } from "./invented-templates.js";
export { type ModelName, modelFiles, modelFolder } from "./models.js";
export { rustTokenizer } from "./rust.js";
export { corpusTemplates, standInFiles } from "./templates.js";
export { corpusTraces } from "./traces.js";
