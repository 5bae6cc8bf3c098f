import { corpusTraces, hasCorpus, modelFiles, rustTokenizer } from "@thinkpack/testkit";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { loadTokenizer } from "../src/index.js";

const AWKWARD = [
  " ",
  "  ",
  "\n",
  "\r\n",
  "\t",
  "\u0085",
  "\u00a0",
  "\ufeff",
  "'s",
  "'LL",
  "'ſ",
  "1234",
  "▁",
  "e\u0301",
].concat([
  "constructor",
  "__proto__",
  "<",
  "|>",
  "<0x41>",
  "漢字",
  "かな",
  "👩‍👩‍👧",
  "ʕ",
  "word",
  " The",
  "\0",
]);

function anyText(tokenizer) {
  const tokens = tokenizer.addedTokens
    .map((token) => token.content)
    .filter((text) => !/place|reserved/.test(text));
  const piece = fc.oneof(
    fc.string({ unit: "binary", maxLength: 4 }),
    fc.string({ unit: "grapheme", maxLength: 3 }),
    fc.string(),
    fc.constantFrom(...AWKWARD),
    fc.constantFrom(...tokens),
  );
  return fc.array(piece, { maxLength: 14, size: "max" }).map((pieces) => pieces.join(""));
}

async function expectSameIds(tokenizer, rust, text, numRuns) {
  const same = fc.asyncProperty(text, async (sample) => {
    expect(tokenizer.encode(sample)).toEqual(await rust.encode(sample));
  });
  await fc.assert(same, { seed: 7, numRuns });
}

/** Every assigned character, and every 101st of the unassigned and private ones. */
function everyCharacter() {
  const characters = [];
  for (let codePoint = 0; codePoint <= 0x10ffff; codePoint++) {
    const character = String.fromCodePoint(codePoint);
    if (/\p{Cs}/u.test(character)) continue;
    if (codePoint % 101 === 0 || !/[\p{Cn}\p{Co}]/u.test(character)) characters.push(character);
  }
  return characters;
}

describe.each(["qwen3", "deepseek_v3", "llama2", "gptoss"])("%s", (name) => {
  let tokenizer;
  let rust;
  beforeAll(async () => {
    const files = modelFiles(name);
    tokenizer = await loadTokenizer(files);
    rust = rustTokenizer(files.tokenizer);
  });

  it("gives Rust's ids for any text, on the fast path", async () => {
    expect(tokenizer.fast).toBe(true);
    await expectSameIds(tokenizer, rust, anyText(tokenizer), 1500);
  });

  // Some 300,000 distinct words also fill the cache several times over.
  it("gives Rust's ids for every character", async () => {
    const characters = everyCharacter();
    for (let at = 0; at < characters.length; at += 2000) {
      // An apostrophe's merge shows a character's class, and the overlay shows how it is ordered among marks.
      const text = characters
        .slice(at, at + 2000)
        .map((character) => ` ${character}'t${character}\u0334`)
        .join("");
      expect(tokenizer.encode(text).join(), `from ${characters[at].codePointAt(0)}`).toBe(
        (await rust.encode(text)).join(),
      );
    }
  });

  it("gives Rust's ids for long words", async () => {
    for (const text of ["ab".repeat(20_000), " ".repeat(20_000), "語".repeat(20_000), "=".repeat(20_001)]) {
      expect(tokenizer.encode(text).join()).toBe((await rust.encode(text)).join());
    }
  });

  it("adds special tokens only when asked", async () => {
    expect(tokenizer.encode("Hi", { addSpecialTokens: true })).toEqual(await rust.encode("Hi", true));
    expect(tokenizer.encode("")).toEqual([]);
  });

  it("decodes what it encodes", () => {
    const text = "Zürich , 漢字 🦜\n\tdon 't";
    expect(tokenizer.decode(tokenizer.encode(text))).toBe(text);
    const ended = tokenizer.encode(text + tokenizer.eosToken);
    expect(tokenizer.decode(ended, { skipSpecialTokens: true })).toBe(text);
    expect(tokenizer.decode([])).toBe("");
    expect(() => tokenizer.decode([-100])).toThrow("not labels");
  });

  it("finds offsets where Rust's offsets put them", async () => {
    const piece = fc.constantFrom(
      " ",
      "\n",
      "\n\n",
      "a",
      "the",
      "re",
      ".",
      "42",
      "é",
      "🦜",
      "</think>",
      tokenizer.eosToken,
    );
    const part = fc.array(piece, { minLength: 1, maxLength: 6 }).map((pieces) => pieces.join(""));
    const agrees = fc.asyncProperty(part, part, async (before, after) => {
      const { ids, offsets } = await rust.encodeWithOffsets(before + after);
      const at = [...before].length;
      const index = offsets.filter(([, end]) => end <= at).length;
      const alone = await rust.encode(before);
      expect(tokenizer.locate(before + after, { offsets: [before.length] }).bounds).toEqual([
        { index, straddled: offsets[index][0] < at, stable: alone.join() === ids.slice(0, index).join() },
      ]);
    });
    await fc.assert(agrees, { seed: 3, numRuns: 600 });
  });

  it("keeps chosen ranges as plain text", async () => {
    const eos = tokenizer.eosToken;
    const { ids } = tokenizer.locate(`a${eos}b${eos}`, { plain: [[1, 1 + eos.length]] });
    const [eosId] = tokenizer.encode(eos);
    expect(ids.indexOf(eosId)).toBe(ids.length - 1);
    expect(tokenizer.decode(ids)).toBe(`a${eos}b${eos}`);
  });

  it.skipIf(!hasCorpus)("gives Rust's ids for real traces", async () => {
    for (const { reasoning, response } of corpusTraces().filter((_, index) => index % 10 === 0)) {
      expect(tokenizer.encode(reasoning + response).join()).toBe(
        (await rust.encode(reasoning + response)).join(),
      );
    }
  });
});

describe("other pipelines on real vocabularies", () => {
  const llama2 = modelFiles("llama2").tokenizer;
  const qwen3 = modelFiles("qwen3").tokenizer;
  const metaspace = (prepend_scheme, split) => ({
    type: "Metaspace",
    replacement: "▁",
    prepend_scheme,
    split,
  });
  const bytes = (options) => ({
    type: "ByteLevel",
    add_prefix_space: false,
    trim_offsets: true,
    use_regex: true,
    ...options,
  });
  const sequence = (...pretokenizers) => ({ type: "Sequence", pretokenizers });
  const flagged = (flags) => llama2.added_tokens.map((token) => ({ ...token, ...flags }));
  const gemma = {
    normalizer: { type: "Replace", pattern: { String: " " }, content: "▁" },
    pre_tokenizer: { type: "Split", pattern: { String: " " }, behavior: "MergedWithPrevious", invert: false },
  };
  const inverted = { ...qwen3.pre_tokenizer.pretokenizers[0], behavior: "Removed", invert: true };
  const unigram = {
    type: "Unigram",
    unk_id: 0,
    vocab: Object.entries(llama2.model.vocab)
      .sort((a, b) => a[1] - b[1])
      .map(([token, id]) => [token, -Math.log(id + 2)]),
  };

  it.each([
    ["Metaspace, first", llama2, { normalizer: null, pre_tokenizer: metaspace("first", false) }],
    ["Metaspace, always and split", llama2, { normalizer: null, pre_tokenizer: metaspace("always", true) }],
    ["a split at replaced spaces", llama2, gemma],
    ["tokens that swallow space", llama2, { added_tokens: flagged({ lstrip: true, rstrip: true }) }],
    ["whole-word tokens", llama2, { added_tokens: flagged({ single_word: true }) }],
    ["normalised tokens", llama2, { added_tokens: flagged({ normalized: true }) }],
    [
      "digits, then the byte-level pattern",
      qwen3,
      { pre_tokenizer: sequence({ type: "Digits", individual_digits: true }, bytes()) },
    ],
    [
      "an inverted split, NFKC",
      qwen3,
      { normalizer: { type: "NFKC" }, pre_tokenizer: sequence(inverted, bytes({ use_regex: false })) },
    ],
  ])("%s takes the fast path", async (_, base, changes) => {
    const json = { ...base, ...changes };
    const tokenizer = await loadTokenizer({ tokenizer: json });
    expect(tokenizer.fast).toBe(true);
    await expectSameIds(tokenizer, rustTokenizer(json), anyText(tokenizer), 400);
  });

  it.each([
    ["a prefix space", qwen3, { pre_tokenizer: bytes({ add_prefix_space: true }) }],
    ["Unigram", llama2, { model: unigram, normalizer: null, pre_tokenizer: metaspace("always", false) }],
  ])("%s falls back to the plain path", async (_, base, changes) => {
    const json = { ...base, ...changes };
    const tokenizer = await loadTokenizer({ tokenizer: json });
    expect(tokenizer.fast).toBe(false);
    const text = fc
      .tuple(fc.lorem(), fc.lorem())
      .map((parts) => parts.join(tokenizer.addedTokens[1].content));
    await expectSameIds(tokenizer, rustTokenizer(json), text, 100);
  });

  // Each of these reaches or looks across the place where a space follows a word, unlike the usual patterns.
  it.each([
    String.raw`\p{L}+ ?|\s+|\S`,
    String.raw`(?:\p{L}+ )+|\s+|\S`,
    String.raw`\p{L}+(?= )|\s+|\S`,
    String.raw`\p{L}+$|\s+|\S`,
    String.raw`[ a-z]+|\s+`,
    String.raw`\p{N}+`,
  ])("does not cut at spaces for the pattern %s", async (Regex) => {
    const split = { type: "Split", pattern: { Regex }, behavior: "Isolated", invert: false };
    // A merge across the cut makes a wrong cut visible in the ids.
    const model = {
      ...qwen3.model,
      vocab: { ...qwen3.model.vocab, eĠ: 151643 },
      merges: [["e", "Ġ"], ...qwen3.model.merges],
    };
    const json = {
      ...qwen3,
      model,
      added_tokens: [],
      pre_tokenizer: sequence(split, bytes({ use_regex: false })),
    };
    await expectSameIds(await loadTokenizer({ tokenizer: json }), rustTokenizer(json), fc.lorem(), 50);
  });

  it("puts no space before a continuation", async () => {
    const tokenizer = await loadTokenizer({ tokenizer: llama2 });
    const rest = tokenizer.locate("\nend", { continuation: true }).ids;
    expect(tokenizer.decode([...tokenizer.encode("the"), ...rest])).toBe("the\nend");
  });

  it("refuses what is not a tokenizer", async () => {
    const invalid = { code: "TOKENIZER_INVALID" };
    await expect(loadTokenizer({ tokenizer: {} })).rejects.toMatchObject(invalid);
    await expect(
      loadTokenizer({ tokenizer: { ...llama2, normalizer: { type: "New" } } }),
    ).rejects.toMatchObject(invalid);
    const model = { ...llama2.model, merges: ["no such"] };
    await expect(loadTokenizer({ tokenizer: { ...llama2, model } })).rejects.toMatchObject(invalid);
    await expect(loadTokenizer("some/folder")).rejects.toThrow("Only Node");
  });
});
