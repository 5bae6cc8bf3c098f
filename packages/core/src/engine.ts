// For packages that implement a `Backend`.
export { checkRequest } from "./engine/check-request.js";
export { createBackend, type Engine, LOCAL_MAX_TOKENS, type Sequence } from "./engine/create-backend.js";
export { commonPrefixLength, scoreParts } from "./engine/score-parts.js";
export { createStopFilter } from "./engine/stop-filter.js";
