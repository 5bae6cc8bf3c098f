import { ByteLevelPreTokenizer } from "@huggingface/tokenizers";
import { ThinkpackError } from "@thinkpack/core";
import { flattenSteps, type ModelJson, type Step, type TokenizerJson } from "../../tokenizer-json.js";
import { toSplitRules } from "../split/split-rules.js";
import { toUtf8, widthOf } from "../utf8.js";
import { SPACE } from "./encode-bpe.js";
import { Kernel } from "./kernel.js";
import type { BpeTables } from "./tables.js";

/** What fits the kernel's tables: eight times the largest vocabulary in use. There may be twice as many merges. */
const MAX_ID = 2 ** 21 - 2;

/** A hash table for this many entries of `width` integers, of which at most two in three will be taken. */
const slotsFor = (entries: number, width: number) =>
  new Int32Array(width * 2 ** Math.ceil(Math.log2(1.5 * entries + 2)));

type TokenId = (token: string) => number | undefined;

/** What sets the two families apart. `spell` writes a token's bytes, and gives their end; or -1 if no text spells it. */
interface Alphabet extends Pick<BpeTables, "family"> {
  byteTokens: string[];
  writeBytes(token: string, bytes: Uint8Array, start: number): number;
}

/** The tables for the tuned encoder, if every step of the tokenizer is one that it reproduces exactly. */
export function compileBpe({ model, normalizer, pre_tokenizer }: TokenizerJson): BpeTables | undefined {
  const { vocab, merges } = model;
  if (Array.isArray(vocab) || !merges || (model.type ?? "BPE") !== "BPE") return undefined;
  if (model.dropout || model.continuing_subword_prefix || model.end_of_word_suffix) return undefined;
  const idOf: TokenId = (token) => {
    const id = vocab[token];
    // "constructor" is both a likely word and an inherited property.
    return typeof id === "number" ? id : undefined;
  };
  // Gemma splits at spaces after its normaliser has replaced them all.
  const last = flattenSteps(normalizer).at(-1);
  const spacesAreGone = last?.type === "Replace" && matchesSpace(last) && last.content === SPACE;
  const steps = flattenSteps(pre_tokenizer).filter(
    (step) => !(spacesAreGone && step.type === "Split" && matchesSpace(step) && !step.invert),
  );
  const alphabet = byteLevel(model, steps, idOf) ?? sentencePiece(model, steps, idOf);
  if (!alphabet) return undefined;

  const tokens = Object.keys(vocab);
  const ids = Int32Array.from(tokens, (token) => idOf(token) ?? -1);
  const highestId = ids.reduce((highest, id) => Math.max(highest, id), 0);
  if (highestId > MAX_ID || merges.length > 2 * MAX_ID || ids.some((id) => id < 0)) return undefined;

  const tables: BpeTables = {
    family: alphabet.family,
    byteIds: Int32Array.from(alphabet.byteTokens, (token) => idOf(token) ?? -1),
    ...encodeVocabulary(tokens, ids, highestId, alphabet),
    pairs: slotsFor(1.5 * merges.length, 2),
    merged: new Int32Array(merges.length),
    words: slotsFor(tokens.length, 4),
  };
  const kernel = Kernel.start(tables);
  if (!kernel) return undefined;
  merges.forEach((merge, rank) => {
    const parts = mergeParts(merge);
    const [left, right, result] = [idOf(parts[0]), idOf(parts[1]), idOf(parts[0] + parts[1])];
    if (left === undefined || right === undefined || result === undefined) {
      throw new ThinkpackError(
        "TOKENIZER_INVALID",
        `tokenizer.json merges ${JSON.stringify(merge)}, which is not in its vocabulary. Get the file again.`,
      );
    }
    kernel.run.addMerge(rank, left, right, result);
  });
  addWords(kernel, tables, Boolean(model.ignore_merges));
  kernel.refresh();
  for (const name of ["words", "pairs", "merged"] as const) {
    const start = kernel.addresses[name] / 4;
    tables[name].set(kernel.numbers.subarray(start, start + tables[name].length));
  }
  return tables;
}

const matchesSpace = (step: Step) => (step.pattern as { String?: string }).String === " ";

/** Both spellings of a merge in `tokenizer.json`: `["a", "b"]` and the older `"a b"`. */
function mergeParts(merge: string | [string, string]): [string, string] {
  if (typeof merge !== "string") return merge;
  const space = merge.indexOf(" ");
  return [merge.slice(0, space), merge.slice(space + 1)];
}

function byteLevel(model: ModelJson, steps: Step[], idOf: TokenId): Alphabet | undefined {
  const last = steps.at(-1);
  if (last?.type !== "ByteLevel" || last.add_prefix_space) return undefined;
  if (steps.filter((step) => step.type === "ByteLevel").length > 1) return undefined;
  const byteTokens: string[] = Object.values(new ByteLevelPreTokenizer({ type: "ByteLevel" }).byte_encoder);
  // With nothing to stand in for it, a byte that the vocabulary lacks is dropped, as in Rust.
  const lacksBytes = byteTokens.some((token) => idOf(token) === undefined);
  const rules = lacksBytes && (model.unk_token || model.byte_fallback) ? undefined : toSplitRules(steps);
  if (!rules) return undefined;

  const byteOf = new Int16Array(0x10000).fill(-1);
  for (const [byte, token] of byteTokens.entries()) byteOf[token.charCodeAt(0)] = byte;
  function writeBytes(token: string, bytes: Uint8Array, start: number): number {
    for (let at = 0; at < token.length; at++) {
      const byte = byteOf[token.charCodeAt(at)] as number;
      if (byte < 0) return -1;
      bytes[start + at] = byte;
    }
    return start + token.length;
  }
  return { family: { type: "byte-level", rules }, byteTokens, writeBytes };
}

function sentencePiece(model: ModelJson, steps: Step[], idOf: TokenId): Alphabet | undefined {
  const [metaspace, ...others] = steps;
  if (others.length || (metaspace && (metaspace.type !== "Metaspace" || metaspace.replacement !== SPACE)))
    return undefined;
  const byteTokens = Array.from(
    { length: 256 },
    (_, byte) => `<0x${byte.toString(16).toUpperCase().padStart(2, "0")}>`,
  );
  if (!model.byte_fallback || model.ignore_merges) return undefined;
  if ([SPACE, ...byteTokens].some((token) => idOf(token) === undefined)) return undefined;
  const joinsSpace = metaspace && metaspace.split !== false ? [] : bytesThatJoinSpace(model);
  if (!joinsSpace) return undefined;

  const scheme =
    metaspace && (metaspace.prepend_scheme ?? (metaspace.add_prefix_space === false ? "never" : "always"));
  const encoder = new TextEncoder();
  return {
    family: { type: "sentencepiece", prependScheme: scheme as string | undefined, joinsSpace },
    byteTokens,
    writeBytes: (token, bytes, start) =>
      token.isWellFormed() ? start + encoder.encodeInto(token, bytes.subarray(start)).written : -1,
  };
}

/**
 * These tokenizers merge a whole text as one word, which no cache can serve. Cutting it before a space is provably
 * harmless unless some merge joins the preceding character to a space.
 */
function bytesThatJoinSpace(model: ModelJson): number[] | undefined {
  const bytes = new Set<number>();
  for (const merge of model.merges ?? []) {
    const [left, right] = mergeParts(merge);
    if (!right.startsWith(SPACE)) continue;
    // A byte token's name does not say which character it ends.
    if (/<0x..>$/.test(left)) return undefined;
    bytes.add(toUtf8(left).at(-1) as number);
  }
  return [...bytes];
}

function encodeVocabulary(tokens: string[], ids: Int32Array, highestId: number, { writeBytes }: Alphabet) {
  const bytes = new Uint8Array(3 * tokens.reduce((sum, token) => sum + token.length, 0));
  const bounds = new Int32Array(2 * (highestId + 1));
  let length = 0;
  tokens.forEach((token, at) => {
    const id = ids[at] as number;
    bounds[2 * id] = length;
    length = Math.max(length, writeBytes(token, bytes, length));
    bounds[2 * id + 1] = length;
  });
  return { spellings: bytes.slice(0, length), bounds };
}

/** Most words of a text are one token. A token counts only if merging its bytes does give it, unless the model says that all do. */
function addWords(kernel: Kernel, { spellings, bounds, family }: BpeTables, ignoresMerges: boolean): void {
  const out = kernel.take(4 * spellings.length);
  // SentencePiece's symbols are looked up among the words too, so its characters go in first.
  for (const onlyCharacters of family.type === "sentencepiece" ? [true, false] : [false]) {
    for (let id = 0; 2 * id < bounds.length; id++) {
      const start = bounds[2 * id] as number;
      const size = (bounds[2 * id + 1] as number) - start;
      if (size === 0 || (onlyCharacters && size !== widthOf(spellings[start] as number))) continue;
      kernel.run.addWord(
        kernel.addresses.spellings + start,
        size,
        id,
        !onlyCharacters && !ignoresMerges,
        out,
      );
    }
  }
}
