/** A million tokens of context are about 4 MiB, and V8's longest string is 512 MiB. */
export const MAX_RECORD_BYTES = 128 * 2 ** 20;

/** The depth at which core's `parseJson` stops, so that whatever is written can be read again. */
export const MAX_DEPTH = 256;

/** Each Parquet column costs memory in every row, so records keyed by ids would exhaust it. */
export const MAX_PARQUET_COLUMNS = 4096;
