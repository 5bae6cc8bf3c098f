import type { ParseEvent } from "../types.js";

export type Emit = (event: ParseEvent) => void;

/** A synchronous step between a parser's events and the caller. The text of an event that it reads may be empty. */
export interface Stage {
  read: Emit;
  /** Passes on what was held back. */
  end(): void;
}

/** Stages pass text on in small pieces. Those that one chunk settles make one event. */
export function appendEvent(events: { type: string; text?: string }[], event: ParseEvent): void {
  const latest = events.at(-1);
  if (event.type !== "reclassify" && latest?.type === event.type) latest.text += event.text;
  else events.push(event);
}
