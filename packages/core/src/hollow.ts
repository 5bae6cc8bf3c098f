/** What programs write in place of a value that is missing. */
export const NO_VALUE: readonly string[] = ["none", "null", "nan", "n/a", "na", "<na>", "undefined"];

/** Whether a block holds only what a faulty script leaves in an empty one: its open tag again, a chat token, escaped line breaks or a null. */
export function isHollow(thought: string, openTag = "<think>"): boolean {
  if (thought.length > openTag.length + 32) return false;
  const rest = thought.replace(openTag, "").replace(/\\[nr]|\s|<\|\w+\|>/g, "");
  return rest === "" || NO_VALUE.includes(rest.toLowerCase());
}
