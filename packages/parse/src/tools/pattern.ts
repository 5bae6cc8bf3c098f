import { MAX_NAME } from "./toolbox.js";

/** Markup to look for in a stream. Its length is bounded, and so is what a stream holds back for it. */
export interface Pattern {
  whole: RegExp;
  /** Matches where the text ends before it is settled whether, or how far, `whole` matches. */
  unsettled: RegExp;
}

const SPACE = String.raw`\s{0,256}`;
const WORD = String.raw`[\w.:-]{1,${MAX_NAME}}(?![\w-])`;

const SLOTS: Record<string, string> = {
  "{name}": WORD,
  "{id}": WORD,
  "{word}": WORD,
  "{any}": `.{0,${MAX_NAME}}?`,
  "{key}": String.raw`[^<>"\s/][^<>"\n]{0,${MAX_NAME}}?`,
  // The slots below are the compiler's own.
  /** A key that no markup leads up to, which must not be taken from the middle of a value. */
  "{bare}": String.raw`[^<>"'()[\]{},:=\s][^<>"'()[\]{},:=\n]{0,${MAX_NAME}}?`,
  "{line}": String.raw`\n`,
};
/** The group that each slot fills. */
const GROUPS: Record<string, string> = {
  "{name}": "name",
  "{id}": "id",
  "{word}": "word",
  "{key}": "key",
  "{bare}": "key",
};

const PIECE = /\{(?:name|id|word|any|key|bare|line)\}|\s+|[\s\S]/g;

/** Close tags differ by key and by tool, so the patterns that a program needs are few but not fixed. */
const MAX_CACHED = 4096;
const cache = new Map<string, Pattern>();

/** A pattern that matches any of the texts, with any white space before it. Only a single text fills groups. */
export function toPattern(...texts: string[]): Pattern {
  const key = texts.join("\0");
  let pattern = cache.get(key);
  if (!pattern) {
    const choices = texts.map((text) => atomsOf(text, texts.length === 1));
    const any = (join: (atoms: string[]) => string) => `${SPACE}(?:${choices.map(join).join("|") || "(?!)"})`;
    pattern = {
      whole: new RegExp(
        any((atoms) => atoms.join("")),
        "y",
      ),
      unsettled: new RegExp(`${any((atoms) => atoms.map((atom) => `(?:${atom}|$)`).join(""))}$`, "y"),
    };
    if (cache.size >= MAX_CACHED) cache.clear();
    cache.set(key, pattern);
  }
  return pattern;
}

function atomsOf(text: string, captures: boolean): string[] {
  const pieces = text.trim().replaceAll("><", "> <").match(PIECE) ?? ([] as string[]);
  return pieces.map((piece, at) => {
    const slot = SLOTS[piece];
    if (!slot) return piece.trim() ? piece.replace(/\W/, "\\$&") : SPACE;
    const group = captures && pieces.lastIndexOf(piece) === at && GROUPS[piece];
    return group ? `(?<${group}>${slot})` : slot;
  });
}

/** Puts values in place of their slots. */
export function fill(text: string, values: Record<string, string | undefined>): string {
  return text.replace(
    /\{(\w+)\}/g,
    (slot, name: string) => (Object.hasOwn(values, name) && values[name]) || slot,
  );
}

/** A pattern to read up to, with the characters at which it may start. */
export interface Stop {
  first: string;
  pattern: Pattern;
}

export function toStop(...texts: (string | undefined)[]): Stop {
  const stops = texts.filter(
    (text): text is string => Boolean(text) && !/^\{(?!line)\w+\}/.test(text as string),
  );
  return {
    first: stops.map((text) => text.replace("{line}", "\n").charAt(0)).join(""),
    pattern: toPattern(...stops),
  };
}
