export { type AuditOptions, audit } from "./audit/audit-rows.js";
export type { AuditReport } from "./audit/verdict.js";
