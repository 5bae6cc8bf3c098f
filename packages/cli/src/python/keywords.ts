// A Python function's keywords are its command's flags: `max_length=9` is `--max-length=9`.
import { isRecord, stringifyJson } from "@thinkpack/core";
import { camelCase } from "@thinkpack/core/internal";
import type { Flag, FlagTable } from "../flags/declare.js";
import { flagName } from "../flags/flag-names.js";

const keyOf = (keyword: string) =>
  Object.keys(camelCase({ [keyword.replace(/_$/, "")]: null }) as object)[0] as string;

/** Python keeps `for` to itself. */
export const keywordOf = (flag: string) =>
  flag.replace(/^-o$/, "output").replace(/^-+/, "").replaceAll("-", "_").replace(/^for$/, "for_");

export function toFlags(keywords: Record<string, unknown>, declared: FlagTable): string[] {
  return Object.keys(keywords).flatMap((keyword) =>
    format(flagName(keyOf(keyword)), keywords[keyword], declared[keyOf(keyword)] ?? {}),
  );
}

function format(
  name: string,
  value: unknown,
  { negation, default: byDefault, commas, takesBoolean }: Flag,
): string[] {
  if (value === null) return [];
  if (value === false && !takesBoolean) return negation === undefined ? [] : [`--no-${name.slice(2)}`];
  if (value === true && !takesBoolean) return negation && byDefault ? [] : [name];
  const values = isRecord(value)
    ? Object.entries(value).map(([key, item]) => `${key}=${stringifyJson(item)}`)
    : [commas && Array.isArray(value) ? value.join() : value].flat();
  // With the equals sign, no value can be taken for a flag.
  return values.map((item) => (name.startsWith("--") ? `${name}=${item}` : `${name}${item}`));
}

/** A flag in a sentence, with the word after it, which may be its value. */
const FLAG = /(?<![\w"=-])(--[a-z][a-z-]*[a-z]|-[ok])(?![\w-])(?: (<\w+>|[\w-]+(?:\.\d+)?))?/g;

/** Words the flags in a command's messages as keywords. */
export function createWording(declared: FlagTable) {
  const flagOf = (flag: string) => declared[keyOf(keywordOf(flag))];

  function name(flag: string, value?: string): string {
    const bare = flag.replace(/ [A-Z]+$/, "");
    if (bare.startsWith("--no-")) return `${keywordOf(bare.slice(5))}=False`;
    if (value !== undefined)
      return `${keywordOf(bare)}=${/^\d+(?:\.\d+)?$/.test(value) ? value : JSON.stringify(value)}`;
    return keywordOf(bare) + (flagOf(bare) && !flagOf(bare)?.placeholder ? "=True" : "");
  }

  /** Text that only looks like a flag stays, since it may be a record's. `isUsage` says that the text is about flags alone. */
  function reword(text: string, isUsage = false): string {
    return text.replace(FLAG, (whole, flag: string, next: string | undefined) => {
      const known = flagOf(flag.replace(/^--no-/, "--"));
      if (!known && !isUsage) return whole;
      if (next === undefined || /^<|^[A-Z]+$/.test(next)) return name(flag);
      const isValue = known?.choices?.includes(next) || (known?.placeholder && /^\d/.test(next));
      return isValue ? name(flag, next) : `${name(flag)} ${next}`;
    });
  }
  return { name, reword };
}
