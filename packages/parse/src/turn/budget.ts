import { ThinkpackError } from "@thinkpack/core";
import { textOf } from "@thinkpack/core/internal";

/** Some 16 million tokens. It stops a stream that never ends before memory does. */
const MAX_CHARACTERS = 2 ** 26;

/** Gives a function that takes text from the wire, and throws once it has taken too much. */
export function createBudget(): (value: unknown) => string {
  let characters = 0;
  return (value) => {
    characters += textOf(value).length;
    if (characters <= MAX_CHARACTERS) return textOf(value);
    throw new ThinkpackError(
      "LIMIT_EXCEEDED",
      `The response holds more than ${MAX_CHARACTERS} characters. Set a token limit on the request.`,
    );
  };
}
