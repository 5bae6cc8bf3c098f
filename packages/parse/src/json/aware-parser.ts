import { ThinkpackError } from "@thinkpack/core";
import { appendEvent, createParser } from "../create-parser.js";
import { createMachine, type MachineOptions } from "../machine.js";
import type { ParseEvent, Parser } from "../types.js";
import { JsonFinder } from "./finder.js";

/**
 * `createParser`, for which a close tag inside a JSON string does not show that the prompt opened a block.
 * Unless JSON is expected, a bracket and a quote alone are too little to go by.
 */
export function createJsonAwareParser(options: MachineOptions = {}, expectsJson = true): Parser {
  if (options.prefixed != null) return createParser(options);
  const events: ParseEvent[] = [];
  let finder = new JsonFinder();
  /** The answer is looked at only when a close tag asks for it. */
  let unread = "";
  let ended = false;

  function isQuoted(tail: string): boolean {
    for (const [at, line] of unread.split("\n").entries()) {
      // A JSON string holds no line break, so this was a draft that the model left unfinished.
      if (at && finder.inString) finder = new JsonFinder();
      finder.read(at ? `\n${line}` : line);
    }
    unread = "";
    return finder.inString && (expectsJson || finder.isCertain) && !tail.includes("\n");
  }

  const { scan, result } = createMachine({ ...options, isQuoted }, (event) => {
    if (event.type === "answer") unread += event.text;
    appendEvent(events, event);
  });
  return {
    push(chunk) {
      if (ended)
        throw new ThinkpackError("INVALID_OPTION", "The parser has ended. Create one for each output.");
      scan(chunk, false);
      return events.splice(0);
    },
    end() {
      ended = true;
      scan("", true);
      return events.splice(0);
    },
    result,
  };
}
