import { ThinkpackError } from "@thinkpack/core";
import { listOf, type Wire } from "@thinkpack/core/internal";
import { countOf } from "../turn/wire.js";

/** Finds the wanted choice in the list of a response or chunk. A chunk need not hold it. */
export type Choose = (choices: Wire) => Wire;

/** Keeps to one choice, so that the samples of a response are never mixed. */
export function createChooser(choice: number | undefined): { choose: Choose; end(): void } {
  if (choice !== undefined && !(Number.isInteger(choice) && choice >= 0)) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      `Invalid choice ${JSON.stringify(choice)}. Give an index from 0.`,
    );
  }
  let wanted = choice;
  let found = false;
  let passedOver = false;

  return {
    choose(choices) {
      let chosen: Wire;
      for (const [position, candidate] of listOf(choices).entries()) {
        const index = countOf(candidate?.index) ?? position;
        wanted ??= index;
        if (index === wanted && !chosen) chosen = candidate;
        else if (choice !== undefined) passedOver = true;
        else {
          throw new ThinkpackError(
            "INVALID_OPTION",
            "The response has several choices. Name one with the choice option, or read them all with parseOutput.",
          );
        }
      }
      found ||= Boolean(chosen);
      return chosen;
    },
    end() {
      if (passedOver && !found) {
        throw new ThinkpackError(
          "INVALID_OPTION",
          `The response has no choice ${choice}. Indexes start at 0.`,
        );
      }
    },
  };
}
