/** Beyond any schema in use, and far short of what would overflow a validator's call stack. */
export const MAX_DEPTH = 64;
/** Counted over the whole value. */
export const MAX_KEYS = 10_000;
/** In characters, of one JSON value or tool call: about twice what 128,000 tokens hold. */
export const MAX_LENGTH = 1_000_000;
