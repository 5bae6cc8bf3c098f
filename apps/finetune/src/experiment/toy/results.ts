import type { Score } from "../score.js";
import type { StrategyName } from "./arms.js";
import type { Settings } from "./settings.js";

export type Decoding = "open" | "seeded" | "hybrid" | "closed";

export interface Scores {
  base: Score;
  checkpoints: (Score & { strategy: StrategyName; step: number })[];
  /** Of last checkpoints, where the model is not left to itself. */
  steered: (Score & { strategy: StrategyName; decoding: Decoding })[];
  /** Of the last checkpoints of `OWN_THOUGHTS`, by name. */
  ownThoughts: Record<string, Score>;
}

export interface Results {
  settings: Settings;
  seeds: (Scores & { seed: number; distillationYield: number })[];
}
