export type { PreparedRecord, PrepareOptions, Records } from "./options.js";
export { prepare } from "./prepare.js";
export { type RepairOptions, type RepairReport, type RepairState, repair } from "./repair/repair.js";
export type { PrepareSummary } from "./summary.js";
