import type { ParseEvent } from "../types.js";

export type Emit = (event: ParseEvent) => void;

/** A synchronous step between a parser's events and the caller. */
export interface Stage {
  read: Emit;
  /** Passes on what was held back. */
  end(): void;
}
