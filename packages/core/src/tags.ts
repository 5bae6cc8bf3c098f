import { ThinkpackError } from "./error.js";

/** The delimiters of a reasoning block. */
export interface TagPair {
  readonly open: string;
  readonly close: string;
}

/** A tag name, such as `"think"` for `<think>` and `</think>`, or an explicit pair. */
export type Tag = string | TagPair;

/**
 * The pairs that are recognised without being named. The first is the default. Where a row has no close tag, that is
 * the opener with a slash after its first character.
 */
export const KNOWN_TAGS = [
  ["<think>"],
  ["<thinking>"],
  ["<reasoning>"],
  ["<thought>"],
  ["[THINK]"],
  ["<seed:think>"],
  ["<mm:think>"],
  ["◁think▷"],
  ["<|thinking|>"],
  ["<|START_THINKING|>", "<|END_THINKING|>"],
  ["<|channel>thought", "<channel|>"],
  ["<|channel|>analysis<|message|>", "<|end|>"],
  ["<ifm|think>"],
  ["<|inner_prefix|>", "<|inner_suffix|>"],
  ["<|open|>think<|sep|>", "<|close|>think<|sep|>"],
  ["<|plamo:begin_think:plamo|>", "<|plamo:end_think:plamo|>"],
  ["<|content_thinking|>", "<|end_message|>"],
  ["to=self<|message|>", "<|eom|>"],
].map(([open = "", close = open.replace(/./, "$&/")]) => ({ open, close })) as unknown as readonly [
  TagPair,
  ...TagPair[],
];

/** The pair for a name (`"think"`), for an opener as people type it (`"<think>"`, `"[THINK]"`), or for a pair. */
export function resolveTag(tag: Tag): TagPair {
  if (typeof tag === "string") {
    const known = KNOWN_TAGS.find(({ open }) => open === tag);
    if (known) return known;
    const name = /^<?([^\s<>/[\]]+)>?$/.exec(tag)?.[1];
    if (name) return { open: `<${name}>`, close: `</${name}>` };
  } else if ([tag?.open, tag?.close].every((text) => text?.trim?.())) {
    return { open: tag.open.trim(), close: tag.close.trim() };
  }
  throw new ThinkpackError(
    "INVALID_OPTION",
    `Invalid tag ${JSON.stringify(tag)}. Give a name or {open, close}.`,
  );
}
