import type { ResponseToolCall } from "@thinkpack/parse/providers";

/** The one tool that the page runs. It reads the clock, and so can do no harm whatever the model asks. */
export const CLOCK = {
  type: "function",
  function: {
    name: "current_time",
    description: "Gives the present date and time in a time zone.",
    parameters: {
      type: "object",
      properties: { timeZone: { type: "string", description: "An IANA name, such as Europe/Oslo." } },
      required: ["timeZone"],
    },
  },
};

/** A result for each call. Nothing unless there are calls, and all can be run. */
export function runCalls(calls: ResponseToolCall[]): string[] | undefined {
  const canRun = calls.length > 0 && calls.every(({ name, error }) => name === CLOCK.function.name && !error);
  return canRun ? calls.map((call) => readClock(String(call.arguments?.timeZone))) : undefined;
}

function readClock(timeZone: string): string {
  try {
    return new Date().toLocaleString("en-GB", { timeZone, dateStyle: "full", timeStyle: "short" });
  } catch {
    return `There is no time zone named ${timeZone}.`;
  }
}
