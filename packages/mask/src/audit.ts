export { type AuditOptions, audit } from "./audit/audit-rows.js";
export { createProtector } from "./audit/protect.js";
export type { AuditReport } from "./audit/verdict.js";
