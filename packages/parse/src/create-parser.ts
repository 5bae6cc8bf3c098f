import { ThinkpackError } from "@thinkpack/core";
import { createMachine } from "./machine.js";
import type { ParseEvent, ParseOptions, Parser } from "./types.js";

/** A parser for one streamed output. However the output is cut into chunks, its result equals `parse`'s. */
export function createParser(options?: ParseOptions): Parser {
  let events: ParseEvent[] | undefined;
  let ended = false;

  const { scan, result } = createMachine(options, (event) => {
    const latest = events?.at(-1);
    if (!events) events = [event];
    else if (latest?.type === event.type && "text" in latest && "text" in event) latest.text += event.text;
    else events.push(event);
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
