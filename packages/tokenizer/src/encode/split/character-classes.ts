import { categorizeAsRust } from "../unicode.js";

const CODE_POINTS = 0x110000;
const SURROGATES = { start: 0xd800, end: 0xe000 };
const FIRST_PAIR = 0x10000;
export const BLOCK_BITS = 8;
const BLOCK = 1 << BLOCK_BITS;

/** Characters sorted into classes, within which no set of a pattern tells them apart. */
export interface CharacterClasses {
  /** For each block of code points, where its classes start in `classes`. Most blocks are alike, and share theirs. */
  blocks: Int32Array;
  classes: Uint8Array;
  /** For each class, the sets that hold it. */
  members: Set<string>[];
}

/** Undefined for more classes than a byte can number. */
export function classify(sets: readonly string[]): CharacterClasses | undefined {
  // The engine's own matching says what each set holds, so that no Unicode table has to be kept here.
  const everything = categorizeAsRust(everyCharacter());
  const changes = new Map<number, string[]>([[0, []]]);
  for (const set of sets) {
    for (const { 0: run, index } of everything.matchAll(new RegExp(`(?:${set}){1,4096}`, "gu"))) {
      for (const at of [index, index + run.length].map(codePointAt))
        changes.set(at, [...(changes.get(at) ?? []), set]);
    }
  }

  const classOf = new Uint8Array(CODE_POINTS);
  const members: Set<string>[] = [];
  const numbers = new Map<string, number>();
  const inside = new Set<string>();
  const bounds = [...changes.keys()].sort((a, b) => a - b);
  for (const [at, start] of bounds.entries()) {
    for (const set of changes.get(start) ?? []) if (!inside.delete(set)) inside.add(set);
    const key = sets.map((set) => Number(inside.has(set))).join("");
    if (!numbers.has(key)) numbers.set(key, members.push(new Set(inside)) - 1);
    classOf.fill(numbers.get(key) as number, start, bounds[at + 1]);
  }
  return members.length > 255 ? undefined : { ...shareBlocks(classOf), members };
}

/** In order, without the surrogates. */
function everyCharacter(): string {
  const units = new Uint16Array(2 * CODE_POINTS);
  let length = 0;
  for (let code = 0; code < FIRST_PAIR; code++)
    if (code < SURROGATES.start || code >= SURROGATES.end) units[length++] = code;
  for (let code = 0; code < CODE_POINTS - FIRST_PAIR; code++) {
    units[length++] = 0xd800 | (code >> 10);
    units[length++] = 0xdc00 | (code & 0x3ff);
  }
  let text = "";
  for (let at = 0; at < length; at += 8192) {
    text += String.fromCharCode.apply(null, units.subarray(at, Math.min(length, at + 8192)) as never);
  }
  return text;
}

/** The code point at an offset of `everyCharacter()`. */
function codePointAt(offset: number): number {
  const unit = offset < SURROGATES.start ? offset : offset + SURROGATES.end - SURROGATES.start;
  return unit < FIRST_PAIR ? unit : FIRST_PAIR + (unit - FIRST_PAIR) / 2;
}

function shareBlocks(classOf: Uint8Array): Pick<CharacterClasses, "blocks" | "classes"> {
  const starts = new Map<string, number>();
  const blocks = Int32Array.from({ length: CODE_POINTS / BLOCK }, (_, index) => {
    const key = String.fromCharCode.apply(
      null,
      classOf.subarray(index * BLOCK, (index + 1) * BLOCK) as never,
    );
    if (!starts.has(key)) starts.set(key, starts.size * BLOCK);
    return starts.get(key) as number;
  });
  return { blocks, classes: Uint8Array.from([...starts.keys()].join(""), (char) => char.charCodeAt(0)) };
}
