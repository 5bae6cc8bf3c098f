export { type Client, createClient } from "./create-client.js";
export type { ClientOptions, ServerKind } from "./options.js";
export type { ClientUsage } from "./run/usage.js";
