export { corpusPath, hasCorpus, readCorpus } from "./corpus.js";
export { startFakeServer } from "./fake-server.js";
export { INVENTED_TEMPLATES, inventedTemplate } from "./invented-templates.js";
export { type ModelName, modelFiles, modelFolder } from "./models.js";
export { rustTokenizer } from "./rust.js";
export { scriptedBackend } from "./scripted-backend.js";
export { startProcess } from "./start-process.js";
export { corpusTemplates, standInFiles } from "./templates.js";
export { corpusTraces } from "./traces.js";
