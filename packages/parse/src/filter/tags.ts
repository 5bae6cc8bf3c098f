import { ThinkpackError } from "@thinkpack/core";

/**
 * Blocks in which apps tell a model about the user, and which models sometimes repeat. `userInfo` and `userData` are
 * left out: as in `Promise<UserData>`, they are far more often code, and would take the rest of the answer with them.
 */
export const PRIVACY_TAGS: readonly string[] = Object.freeze([
  "user_info",
  "user_data",
  "user_memory",
  "user_preferences",
  "session_memory",
  "userMemory",
  "userPreferences",
  "sessionMemory",
  "repository_memories",
  "environment_info",
  "workspace_info",
]);

/** The same names as a type is spelt. Straight after a word, as in `Promise<UserPreferences>`, these are code. */
export const TYPE_NAMES = PRIVACY_TAGS.filter((tag) => /[A-Z]/.test(tag)).map(
  (tag) => tag.charAt(0).toUpperCase() + tag.slice(1),
);

export interface FilterOptions {
  /** The names of the blocks, matched in any letter case. Default: `PRIVACY_TAGS`. */
  tags?: readonly string[] | undefined;
}

/** The length bounds what a stream holds back. */
const TAG_NAME = /^[\w.:-]{1,128}$/;

/** The names to look for, in lower case. */
export function resolveTags(options: FilterOptions = {}): string[] {
  // A list in place of the options would otherwise select the default, and let the listed blocks through.
  const isOptions = typeof options === "object" && options !== null && !Array.isArray(options);
  const tags: unknown = isOptions && (options.tags ?? PRIVACY_TAGS);
  if (!Array.isArray(tags) || !tags.every((tag) => typeof tag === "string" && TAG_NAME.test(tag))) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      `Invalid filter options ${JSON.stringify(options)}. Give names without angle brackets, as in { tags: ["user_info"] }.`,
    );
  }
  return tags.map((tag: string) => tag.toLowerCase());
}
