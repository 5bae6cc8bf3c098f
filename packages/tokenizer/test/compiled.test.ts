import { createHash } from "node:crypto";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { modelFiles, modelFolder, rustTokenizer, standInFiles } from "@thinkpack/testkit";
import { loadTokenizer } from "@thinkpack/tokenizer";
import fc from "fast-check";
import { beforeEach, describe, expect, it, vi } from "vitest";
import { compileBpe } from "../src/encode/bpe/compile-bpe.js";
import { toAutomaton } from "../src/encode/split/automaton.js";

const TEXT = "Zürich's 漢字 🦜 internationalisation\n\n  1234";
const small = standInFiles({ source: "", eos: "<|end|>" }).tokenizer;

describe("the compiled form", () => {
  let folder: string;
  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), "thinkpack-"));
    vi.stubEnv("THINKPACK_TOKENIZER_CACHE", join(folder, "cache"));
    return () => {
      vi.unstubAllEnvs();
      rmSync(folder, { recursive: true });
    };
  });
  const stored = () => readdirSync(join(folder, "cache")).map((name) => join(folder, "cache", name));
  /** Padded to the size from which a tokenizer is worth storing. */
  function load(json = small) {
    writeFileSync(join(folder, "tokenizer.json"), JSON.stringify(json).padEnd(2 ** 20));
    return loadTokenizer(folder);
  }

  it.each(["qwen3", "llama2"])("of %s is written once, and gives what the JSON gives", async (name) => {
    const first = await loadTokenizer(modelFolder(name));
    const { ino } = statSync(stored()[0]);
    const second = await loadTokenizer(modelFolder(name));
    expect([second.fast, stored().length, statSync(stored()[0]).ino]).toEqual([true, 1, ino]);
    expect(second.encode(TEXT, { addSpecialTokens: true })).toEqual(
      await rustTokenizer(modelFiles(name).tokenizer).encode(TEXT, true),
    );
    expect(second.locate(TEXT, { offsets: [3, 20] })).toEqual(first.locate(TEXT, { offsets: [3, 20] }));
    expect([second.decode(second.encode(TEXT)), second.addedTokens]).toEqual([TEXT, first.addedTokens]);
  });

  it("is made again when it is damaged, cut short or empty", async () => {
    const ids = (await load()).encode(TEXT);
    const [path] = stored();
    const whole = readFileSync(path);
    const flipped = Buffer.from(whole).fill(7, whole.length - 100, whole.length - 99);
    for (const damaged of [flipped, whole.subarray(0, 5000), ""]) {
      writeFileSync(path, damaged);
      expect((await load()).encode(TEXT)).toEqual(ids);
      expect(readFileSync(path).equals(whole)).toBe(true);
    }
  });

  it("follows the file's content, and is not taken for another tokenizer's", async () => {
    await load();
    const [path] = stored();
    const unmerged = { ...small, model: { ...small.model, merges: [] } };
    expect((await load(unmerged)).encode("the")).toHaveLength(3);
    writeFileSync(
      stored().find((other) => other !== path),
      readFileSync(path),
    );
    expect((await load(unmerged)).encode("the")).toHaveLength(3);
  });

  it("is kept for the sixteen latest tokenizers, and other files are left alone", async () => {
    await load();
    const old = (index) => join(folder, "cache", `${String(index).padStart(64, "0")}.bpe`);
    for (const path of [
      ...Array.from({ length: 20 }, (_, index) => old(index)),
      join(folder, "cache", "notes"),
    ]) {
      writeFileSync(path, "");
      utimesSync(path, 1, 1);
    }
    await load({ ...small, version: "2" });
    expect(stored()).toHaveLength(17);
  });

  it.each(["off", "tokenizer.json/cache"])("is done without where its folder is %s", async (name) => {
    vi.stubEnv("THINKPACK_TOKENIZER_CACHE", name === "off" ? name : join(folder, name));
    expect((await load()).encode("the")).toHaveLength(1);
    expect(readdirSync(folder)).toEqual(["tokenizer.json"]);
  });

  it("has not changed since COMPILED_VERSION was last raised", () => {
    const digest = createHash("sha256")
      .update(JSON.stringify(compileBpe(small)))
      .digest("hex");
    expect(digest.slice(0, 16)).toBe("ca9ac448e6759d0f");
  });

  it("leaves the work to the plain path where WebAssembly is not allowed", async () => {
    const ids = (await load()).encode(TEXT);
    vi.stubGlobal("WebAssembly", undefined);
    const tokenizers = await Promise.all([load(), loadTokenizer({ tokenizer: small })]).finally(
      vi.unstubAllGlobals,
    );
    for (const tokenizer of tokenizers)
      expect([tokenizer.fast, tokenizer.encode(TEXT)]).toEqual([false, ids]);
  });
});

describe("a split pattern", () => {
  const CONTRACTIONS = "(?i:'s|'t|'re|'ve|'m|'ll|'d)";
  const SPACES = String.raw`\s*[\r\n]+|\s+(?!\S)|\s+`;
  const pieces = fc.constantFrom(..."abtheAB'sS 12\n\r/.é\u0301漢😀", " the", "  ");
  const texts = fc.array(pieces, { maxLength: 30, size: "max" }).map((parts) => parts.join(""));

  it.each([
    [
      String.raw`${CONTRACTIONS}|[^\r\n\p{L}\p{N}]?\p{L}+|\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n]*|${SPACES}`,
      "Isolated",
    ],
    [
      String.raw`${CONTRACTIONS}|[^\r\n\p{L}\p{N}]?[\p{L}\p{M}]+|\p{N}| ?[^\s\p{L}\p{M}\p{N}]+[\r\n]*|${SPACES}`,
      "Isolated",
    ],
    ["(?:t|th|the)(?:e| )?|a{2,}b?", "Isolated"],
    [String.raw`(?:the| t)+h|\p{L}(?=\d)`, "Removed"],
    [String.raw`\p{L}+?e|(?<=a)b+`, "Removed"],
  ])("%s, %s, splits as in Rust", async (Regex, behavior) => {
    const split = { type: "Split", pattern: { Regex }, behavior, invert: behavior === "Removed" };
    const json = {
      ...small,
      pre_tokenizer: { type: "Sequence", pretokenizers: [split, small.pre_tokenizer.pretokenizers[1]] },
    };
    const [ours, rust] = [await loadTokenizer({ tokenizer: json }), rustTokenizer(json)];
    const same = fc.asyncProperty(
      texts,
      async (text) => void expect(ours.encode(text)).toEqual(await rust.encode(text)),
    );
    await fc.assert(same, { seed: 7, numRuns: 500 });
  });

  it.each(["a+?", "^a", "(?<=a)b", "a(?!bc)", "a*", "(a)\\1"])("%s is left to the engine", (source) => {
    expect(toAutomaton(source)).toBeUndefined();
  });

  it.each(["qwen3", "deepseek_v3", "gptoss"])("of %s runs as an automaton", (name) => {
    const { rules } = compileBpe({
      ...small,
      pre_tokenizer: modelFiles(name).tokenizer.pre_tokenizer,
    }).family;
    expect(rules.map(({ automaton }) => automaton !== undefined)).toEqual(rules.map(() => true));
  });
});
