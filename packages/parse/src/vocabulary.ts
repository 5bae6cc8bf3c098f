import { KNOWN_TAGS, resolveTag, type Tag, type TagPair } from "@thinkpack/core";
import { CONTROL_TOKENS, type Control, type Controls, HARMONY_END, HARMONY_START } from "./control-tokens.js";

/** What a piece of markup can mean. It may have several meanings: `<|end|>` closes a block or ends a turn. */
export interface Token {
  opens?: TagPair;
  closes?: TagPair;
  control?: Control;
}

export interface Vocabulary {
  /** The pair that the caller named, if any. */
  only: TagPair | undefined;
  /** In the order of the pattern's groups. */
  tokens: Token[];
  /** Finds where a token may start. Most text has no such place, and this search is all that it costs. */
  starts: RegExp;
  /** Matches a token, or an ending that the next chunk could complete, which fills no group. */
  pattern: RegExp;
}

/** A program uses a few tags. The bound is for servers that take them from requests. */
const MAX_CACHED = 32;
/** Stands before an output, so that a token can be tied to its start. The machine drops it as a blank line. */
export const OUTPUT_START = "\v\n";
/** Half a character: at the end of a chunk, it waits for the other half. */
const HIGH_SURROGATE = "[\ud800-\udbff]$";
/**
 * Other openers of blocks that a known tag closes: Solar's, and Gemma's where it leaves out the channel's name.
 * They come first, so that the close tag is known by its usual pair.
 */
const VARIANTS: TagPair[] = [
  { open: "<|think|>", close: HARMONY_END },
  { open: "<|channel>\n", close: "<channel|>" },
];
const cache = new Map<string, Vocabulary>();

/** The markup to look for: one pair or else all known pairs, and the control tokens, the model's own first. */
export function vocabularyFor(tag?: Tag, own: Controls = {}): Vocabulary {
  const only = tag == null ? undefined : resolveTag(tag);
  const key = JSON.stringify([only, own]);
  if (cache.size > MAX_CACHED) cache.clear();
  if (!cache.get(key)) cache.set(key, compile(only, own));
  return cache.get(key) as Vocabulary;
}

function compile(only: TagPair | undefined, own: Controls): Vocabulary {
  const meanings = new Map<string, Token>();
  function define(text: string, meaning: Token): void {
    // A recipient is plain words, which are a token only in a message's header.
    for (const header of /^to=/.test(text) ? [OUTPUT_START, `${OUTPUT_START} `, `${HARMONY_START} `] : [""]) {
      meanings.set(header + text, { ...meanings.get(header + text), ...meaning });
    }
  }

  // The first alternative wins, so a token stands before any shorter one that it starts with.
  for (const pair of only ? [only] : [...VARIANTS, ...KNOWN_TAGS]) {
    // Alone, `<|end|>` may be Phi's end of turn. Followed by a new message, it can only be Harmony's.
    if (pair.close === HARMONY_END) define(HARMONY_END + HARMONY_START, { closes: pair });
    // A text sorts after any start of it.
    if (pair.close > pair.open) define(pair.close, {});
    define(pair.open, { opens: pair });
    define(pair.close, { closes: pair });
  }
  for (const [control, texts] of [own, CONTROL_TOKENS].flatMap(Object.entries)) {
    for (const text of texts) define(text, { control: control as Control });
  }

  const spellings = [...meanings].map(([text, { control }]) => spell(text, control));
  // The text may end anywhere in a token. Only a token's last character is captured, which shows that it is whole.
  const tokens = spellings.map((atoms) =>
    atoms.map((atom, at) => `(?:${atoms[at + 1] ? atom : `(${atom})`}|$)`).join(""),
  );
  return {
    only,
    tokens: [...meanings].map(([, token]) => token),
    starts: new RegExp([...new Set(spellings.map(([first]) => first)), HIGH_SURROGATE].join("|"), "g"),
    pattern: new RegExp([...tokens, HIGH_SURROGATE].join("|"), "y"),
  };
}

/** A pattern for each character of a token. */
function spell(text: string, control?: Control): string[] {
  const isElement = !control && /^<\/?\w+>$/.test(text);
  const atoms = text
    .split("")
    .map((char) => (isElement ? `[${char.toLowerCase()}${char.toUpperCase()}]` : char.replace(/\W/, "\\$&")));
  // An element may have attributes, or a suffix as in `<think:ab12>`. The bound keeps what a stream holds back small.
  if (isElement) atoms.splice(-1, 1, "(?:[ :][^<>\n]{0,2000})?", "(?<!/)>");
  return atoms;
}
