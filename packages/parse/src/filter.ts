export { createFilter, filterText, type TextFilter } from "./filter/create-filter.js";
export { createQuote } from "./filter/create-quote.js";
export { type ContextBlock, splitContext } from "./filter/split-context.js";
export { type FilterOptions, PRIVACY_TAGS } from "./filter/tags.js";
