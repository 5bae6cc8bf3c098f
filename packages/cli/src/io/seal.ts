// A file that people may edit ends in a hash of all that stands before it, so any release can tell whether any other's was
// edited. That holds only while the seals and the hash stay as they are.
import { createHash } from "node:crypto";
import { escapeRegExp } from "@thinkpack/core/internal";

/** What stands before and after the hash. */
const SEALS = {
  skill: ["<!-- Written by thinkpack skill, which updates it unless it is edited. sha256:", " -->"],
  prepare: ["# Written by thinkpack prepare, which updates it unless it is edited. sha256:", ""],
} as const;

export function seal(text: string, writer: keyof typeof SEALS): string {
  const [before, after] = SEALS[writer];
  return `${text}\n${before}${hashOf(text)}${after}\n`;
}

export function originOf(file: string, writer: keyof typeof SEALS): "unedited" | "edited" | "foreign" {
  const text = withLineFeeds(file);
  const found = new RegExp(`^${SEALS[writer].map(escapeRegExp).join("([0-9a-f]{64})")}`, "m").exec(text);
  if (!found) return "foreign";
  const [before, after] = [text.slice(0, found.index), text.slice(found.index + found[0].length)];
  return found[1] === hashOf(before) && after.trim() === "" ? "unedited" : "edited";
}

/** Git converts line endings on checkout, which is no edit. */
export function withLineFeeds(text: string): string {
  return text.replaceAll("\r\n", "\n");
}

function hashOf(text: string): string {
  return createHash("sha256").update(text.trimEnd()).digest("hex");
}
