export type { TracedRow } from "./fit-row.js";
export { type MaskedRow, type MaskOptions, mask } from "./mask.js";
export { createMasker, type Exchange, type Masker, type MaskRecord } from "./masker.js";
export { Mask, type MaskerOptions } from "./options.js";
export { type MaskReport, refuseAbsentFields } from "./report.js";
export { type MaskSummary, sumSummaries } from "./summary.js";
