import { ThinkpackError } from "@thinkpack/core";
import { createMachine } from "./machine.js";
import type { ParseEvent, ParseOptions, Parser } from "./types.js";

/** A parser for one streamed output. However the output is cut into chunks, its result equals `parse`'s. */
export function createParser(options?: ParseOptions): Parser {
  let events: ParseEvent[] | undefined;
  let ended = false;

  const { scan, result } = createMachine(options, (event) => {
    // Most chunks give one event, and a literal is much cheaper than growing an empty list.
    if (events) appendEvent(events, event);
    else events = [event];
  });

  function read(chunk: string): ParseEvent[] {
    events = undefined;
    scan(chunk, ended);
    return events ?? [];
  }

  return {
    push(chunk) {
      if (ended)
        throw new ThinkpackError("INVALID_OPTION", "The parser has ended. Create one for each output.");
      return read(chunk);
    },
    end() {
      ended = true;
      return read("");
    },
    result,
  };
}

/** Text is settled in small pieces. Those that one chunk settles make one event. */
export function appendEvent(events: { type: string; text?: string }[], event: ParseEvent): void {
  const latest = events.at(-1);
  if (event.type !== "reclassify" && latest?.type === event.type) latest.text += event.text;
  else events.push(event);
}
