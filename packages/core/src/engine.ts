// For packages that implement a `Backend`.
export { checkRequest } from "./engine/check-request.js";
export { createBackend, type Engine, type Sequence } from "./engine/create-backend.js";
export { createStopFilter } from "./engine/stop-filter.js";
