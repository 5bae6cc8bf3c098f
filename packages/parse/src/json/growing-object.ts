import { isRecord } from "@thinkpack/core";
import { JsonReader } from "./reader.js";

/**
 * A snapshot copies the open lists and objects. Allowing this many items for each character read keeps the
 * time linear: a small value is shown at every change, and a list of thousands a little less often.
 */
export const COPIES_PER_CHARACTER = 32;

/** Gives a function that takes more of an object's JSON, and returns the object so far. Other text gives `{}`. */
export function createGrowingObject(): (text: string) => Record<string, unknown> {
  const reader = new JsonReader(true);
  let shown: unknown;
  let budget = 0;
  return (text) => {
    for (let at = 0; at < text.length && reader.state === "open"; at++) reader.read(text.charAt(at));
    budget += text.length * COPIES_PER_CHARACTER;
    if (reader.width <= budget) {
      budget -= reader.width;
      shown = reader.partial();
    }
    return isRecord(shown) ? shown : {};
  };
}
