export { type MaskedRow, type MaskOptions, mask } from "./mask.js";
export { createMasker, type Masker, type TracedRow } from "./masker.js";
export { Mask, type MaskerOptions } from "./options.js";
export type { Exchange, MaskRecord } from "./read-record.js";
export { type MaskSummary, sumSummaries } from "./summary.js";
