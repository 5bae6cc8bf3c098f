export { type MiddlewareOptions, reasoningMiddleware } from "./ai-sdk/middleware.js";
