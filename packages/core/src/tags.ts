import { ThinkpackError } from "./error.js";

/** The delimiters of a reasoning block. */
export interface TagPair {
  readonly open: string;
  readonly close: string;
}

/** A tag name, such as `"think"` for `<think>` and `</think>`, or an explicit pair. */
export type Tag = string | TagPair;

/** The pairs that are recognised without being named. The first is the default. */
export const KNOWN_TAGS: readonly [TagPair, ...TagPair[]] = [
  { open: "<think>", close: "</think>" },
  { open: "<thinking>", close: "</thinking>" },
  { open: "<reasoning>", close: "</reasoning>" },
  { open: "<thought>", close: "</thought>" },
  { open: "[THINK]", close: "[/THINK]" },
  { open: "<seed:think>", close: "</seed:think>" },
  { open: "<mm:think>", close: "</mm:think>" },
  { open: "◁think▷", close: "◁/think▷" },
  { open: "<|thinking|>", close: "</|thinking|>" },
  { open: "<|START_THINKING|>", close: "<|END_THINKING|>" },
  { open: "<|channel>thought", close: "<channel|>" },
  { open: "<|channel|>analysis<|message|>", close: "<|end|>" },
];

/** The pair for a name (`"think"`), for an opener as people type it (`"<think>"`, `"[THINK]"`), or for a pair. */
export function resolveTag(tag: Tag): TagPair {
  if (typeof tag === "string") {
    const known = KNOWN_TAGS.find(({ open }) => open === tag);
    if (known) return known;
    const name = /^<?([^\s<>/[\]]+)>?$/.exec(tag)?.[1];
    if (name) return { open: `<${name}>`, close: `</${name}>` };
  } else if ([tag?.open, tag?.close].every((text) => typeof text === "string" && text.trim())) {
    return { open: tag.open.trim(), close: tag.close.trim() };
  }
  throw new ThinkpackError(
    "INVALID_OPTION",
    `Invalid tag ${JSON.stringify(tag)}. Give a name such as "think", or { open, close }.`,
  );
}
