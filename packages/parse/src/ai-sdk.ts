export { reasoningMiddleware } from "./ai-sdk/middleware.js";
