export { createStats } from "./create-stats.js";
export { stats } from "./stats.js";
export type { Stats, StatsAccumulator, StatsOptions } from "./types.js";
