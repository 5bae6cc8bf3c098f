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

/** What the model is told of a call. */
export function runCall(call: ResponseToolCall, hasClock: boolean): string | Error {
  if (call.error !== undefined) return new Error(call.error);
  if (!hasClock || call.name !== CLOCK.function.name) return new Error(`This page cannot run ${call.name}.`);
  const { timeZone } = call.arguments;
  if (typeof timeZone !== "string") return new Error('Give a "timeZone", such as "Europe/Oslo".');
  try {
    return new Date().toLocaleString("en-GB", { timeZone, dateStyle: "full", timeStyle: "short" });
  } catch {
    return new Error(`There is no time zone named ${timeZone}.`);
  }
}
