export type { PreparedRecord, PrepareOptions, Records } from "./options.js";
export { prepare } from "./prepare.js";
export type { PrepareSummary } from "./summary.js";
