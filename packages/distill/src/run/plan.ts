import type { Message } from "@thinkpack/core";
import type { Usage } from "./cost.js";
import type { DistillResult } from "./result.js";
import type { Meter } from "./spending-cap.js";

/** What is to be asked about one record. Making it finds every fault of the record, so running it finds none. */
export interface Plan {
  /** What it can use at the most. Output tokens are 0 where replies have no limit. */
  most: Usage;
  /** It is asked about at any rationale rate above this. */
  draw(): number;
  /** What it uses if first tries are accepted, and each reply has this many tokens. */
  likely(outputTokens: number): Usage;
  /** Its first request, if it has one, with the prompt's id. */
  first(): { prompt: string; messages: Message[] } | undefined;
  /** The result where nothing is asked, because there is no need or the cap is reached. */
  unasked(): DistillResult;
  /** Only a failure that ends the run is thrown. */
  run(meter: Meter, signal: AbortSignal): Promise<DistillResult>;
}
