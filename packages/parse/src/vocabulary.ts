import { KNOWN_TAGS, resolveTag, type Tag, type TagPair } from "@thinkpack/core";
import { CONTROL_TOKENS, type Control, HARMONY_END, HARMONY_START } from "./control-tokens.js";

/** What a piece of markup can mean. It may have several meanings: `<|end|>` closes a block or ends a turn. */
export interface Token {
  opens?: TagPair;
  closes?: TagPair;
  control?: Control;
}

export interface Vocabulary {
  /** The pair that the caller named, if any. */
  onlyPair: TagPair | undefined;
  /** By spelling; in lower case for tags that match in any case. */
  tokens: Map<string, Token>;
  /** Finds the next token. */
  whole: RegExp;
  /** The same, but an ending that the next chunk could complete comes first, as group 1. */
  partial: RegExp;
}

/** Half a character: at the end of a chunk, it waits for the other half. */
const HIGH_SURROGATE = "[\ud800-\udbff]";

/** A program uses a few tags. The bound is for servers that take them from requests. */
const MAX_CACHED = 32;
const cache = new Map<string, Vocabulary>();

/** The markup to look for: one pair or else all known pairs, and the control tokens. */
export function vocabularyFor(tag?: Tag): Vocabulary {
  const pair = tag == null ? undefined : resolveTag(tag);
  const key = pair ? JSON.stringify(pair) : "";
  let vocabulary = cache.get(key);
  if (!vocabulary) {
    if (cache.size >= MAX_CACHED) cache.clear();
    vocabulary = compile(pair);
    cache.set(key, vocabulary);
  }
  return vocabulary;
}

function compile(onlyPair?: TagPair): Vocabulary {
  const tokens = new Map<string, Token>();
  /** For each token, a pattern for each of its characters. */
  const spellings: string[][] = [];

  function define(text: string, meaning: Token): void {
    const anyCase = !meaning.control && /^<\/?\w+>$/.test(text);
    const key = anyCase ? text.toLowerCase() : text;
    tokens.set(key, { ...tokens.get(key), ...meaning });
    spellings.push(
      key
        .split("")
        .map((char) =>
          anyCase && /[a-z]/.test(char) ? `[${char}${char.toUpperCase()}]` : escapePattern(char),
        ),
    );
  }

  for (const pair of onlyPair ? [onlyPair] : KNOWN_TAGS) {
    define(pair.open, { opens: pair });
    define(pair.close, { closes: pair });
    // Alone, `<|end|>` may be Phi's end of turn. Followed by a new message, it can only be Harmony's.
    if (pair.close === HARMONY_END) define(HARMONY_END + HARMONY_START, { closes: pair });
  }
  // The first alternative wins, so a tag beats a shorter tag that it starts with, and any control token.
  spellings.sort((a, b) => b.length - a.length);
  for (const [control, texts] of Object.entries(CONTROL_TOKENS)) {
    for (const text of texts) define(text, { control: control as Control });
  }

  const whole = spellings.map((chars) => chars.join("")).join("|");
  // Most small chunks hold no character that starts a token, and this look-ahead is all that they cost.
  const starts = [...new Set(spellings.map(([first]) => first)), HIGH_SURROGATE].join("|");
  return {
    onlyPair,
    tokens,
    whole: new RegExp(whole, "g"),
    partial: new RegExp(`(?=${starts})(?:(${unfinished(spellings)}|${HIGH_SURROGATE}$)|${whole})`, "g"),
  };
}

/** Matches where the text ends before a token does, as a trie: `(?:a(?:b(?:$)|$)|$)` for `abc`. */
function unfinished(spellings: string[][]): string {
  const branches = new Map<string | undefined, string[][]>();
  for (const [first, ...rest] of spellings) {
    if (rest.length) branches.set(first, [...(branches.get(first) ?? []), rest]);
  }
  return `(?:${[...branches].map(([first, rests]) => `${first}${unfinished(rests)}|`).join("")}$)`;
}

function escapePattern(char: string): string {
  return char.replace(/[$()*+.?[\\\]^{|}]/, "\\$&");
}
