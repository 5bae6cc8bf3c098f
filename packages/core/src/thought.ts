import { KNOWN_TAGS, type TagPair } from "./tags.js";

/** What programs write in place of a value that is missing. */
export const NO_VALUE: readonly string[] = ["none", "null", "nan", "n/a", "na", "<na>", "undefined"];

/** Reasoning without the tags that it was saved with. Nothing is left of a hollow block. */
export function unwrapReasoning(given: string, modelTag: TagPair = KNOWN_TAGS[0]): string {
  const text = given.trim();
  const pair = [modelTag, ...KNOWN_TAGS].find(
    ({ open, close }) => text.startsWith(open) && text.endsWith(close),
  );
  const thought = pair ? text.slice(pair.open.length, -pair.close.length).trim() : text;
  return isHollow(thought, modelTag.open.trim()) ? "" : thought;
}

/** Whether a value is reasoning with something in it. */
export function isThought(value: unknown, modelTag?: TagPair): value is string {
  return typeof value === "string" && unwrapReasoning(value, modelTag) !== "";
}

/** Whether a block holds only what a faulty script leaves in an empty one: its open tag again, a chat token, escaped line breaks or a null. */
function isHollow(thought: string, openTag: string): boolean {
  if (thought.length > openTag.length + 32) return false;
  const rest = thought.replace(openTag, "").replace(/\\[nr]|\s|<\|\w+\|>/g, "");
  return rest === "" || NO_VALUE.includes(rest.toLowerCase());
}
