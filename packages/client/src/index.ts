export { type Batch, type BatchOptions, type BatchRequest, createBatch } from "./batch/create-batch.js";
export { type Client, createClient } from "./create-client.js";
export type { ClientOptions, ServerKind } from "./options.js";
export type { ClientUsage } from "./run/usage.js";
export { type CachedBackend, type CacheOptions, withCache } from "./with-cache.js";
