import { ThinkpackError } from "@thinkpack/core";
import { OUTPUT_START, type Token, type Vocabulary } from "./vocabulary.js";

/** Reads one chunk. `last` says that nothing follows it. */
export type Scan = (chunk: string, last: boolean) => void;

/** Cuts chunks into text and tokens. The tokens are the same wherever the chunks were cut. */
export function createScanner(
  { tokens, starts, pattern }: Vocabulary,
  onText: (text: string) => void,
  onToken: (text: string, token: Token) => void,
): Scan {
  // An ending that the next chunk will decide. It is never longer than a token, which keeps the time linear.
  let undecided = OUTPUT_START;
  // The character before `undecided`, in case it is the backtick that quotes a tag.
  let previous: string | undefined;

  return (chunk, last) => {
    if (typeof chunk !== "string") {
      throw new ThinkpackError(
        "INVALID_OPTION",
        `Cannot parse ${typeof chunk}. Give a string, or use readResponse.`,
      );
    }
    // No token goes on across a blank line, so one at the end leaves nothing unfinished. The machine drops it.
    const text = undecided + chunk + (last ? OUTPUT_START : "");
    let from = 0;
    let until = text.length;

    starts.lastIndex = 0;
    while (starts.test(text)) {
      const index = starts.lastIndex - 1;
      pattern.lastIndex = index;
      const match = pattern.exec(text);
      if (!match) continue;
      const [found] = match;
      const token = tokens[match.lastIndexOf(found.slice(-1)) - 1];
      const next = text[pattern.lastIndex];
      const afterBacktick = (text[index - 1] ?? previous) === "`";
      if (!token || (afterBacktick && !next)) {
        until = index;
        break;
      }
      starts.lastIndex = pattern.lastIndex;
      if (afterBacktick && next === "`") continue;
      onText(text.slice(from, index));
      onToken(found, token);
      from = pattern.lastIndex;
    }

    onText(text.slice(from, until));
    undecided = text.slice(until);
    previous = text[until - 1] ?? previous;
  };
}
