// A script stands in for Python here, to inject faults. apps/python and apps/engine test the real one.
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { withCache } from "@thinkpack/client";
import { loadInPython, startPython } from "@thinkpack/client/python";
import { modelFolder, toyPath } from "@thinkpack/testkit";
import { loadTokenizer } from "@thinkpack/tokenizer";
import { describe, expect, it, onTestFinished } from "vitest";

const toy = await loadTokenizer(toyPath("toy"));

/** Its model continues the text that a prompt starts, or else repeats the prompt's last token. */
async function load({ tokenizer = toy, text = "", failsAt = () => undefined, loaded = {}, ...options } = {}) {
  const whole = tokenizer.encode(text);
  const [batches, warnings] = [[], []];
  let rows;
  let left;
  const pipe = {
    close: async () => {},
    async exchange({ load, generate, finished }) {
      const facts = { contextSize: 100, vocabularySize: 1e6, batchSize: 4, sampling: { temperature: 0 } };
      if (load) return { ...facts, files: null, endTokens: [], ...loaded };
      if (generate) {
        [rows, left] = [generate.rows.map(({ ids }) => [...ids]), generate.steps];
        batches.push(rows.map((ids) => ids.length));
      }
      if (finished?.every(Boolean) || left-- === 0) return {};
      for (const ids of rows) ids.push(whole[ids.length] ?? ids.at(-1));
      return failsAt(rows) ?? { tokens: rows.map((ids) => ids.slice(-1)) };
    },
  };
  const onWarning = (message) => warnings.push(message);
  const loadedModel = await loadInPython(pipe, { model: "m", tokenizer, onWarning, ...options });
  const ask = (prompts, settings) =>
    Promise.allSettled(prompts.map((prompt) => loadedModel.model.complete({ prompt, ...settings })));
  return { ...loadedModel, ask, batches, warnings };
}

describe("batches", () => {
  it("hold waiting requests of like length, and start with the oldest", async () => {
    const { ask, batches } = await load();
    await ask(
      [40, 1, 41, 2, 42, 3, 43, 4].map((length) => "a".repeat(length)),
      { maxTokens: 2 },
    );
    expect(batches).toEqual([
      [40, 41, 42, 43],
      [1, 2, 3, 4],
    ]);
  });

  it("keep apart other sampling and the adapter", async () => {
    const { model, adapter, batches } = await load({ adapter: "a" });
    const request = { prompt: "a", maxTokens: 1 };
    const hot = { ...request, temperature: 1 };
    await Promise.all([
      model.complete(request),
      adapter.complete(request),
      model.complete(hot),
      model.complete(request),
    ]);
    expect(batches).toEqual([[1, 1], [1], [1]]);
  });

  it("are halved when memory runs out, and go on from the tokens that they have", async () => {
    const failsAt = (rows) => (rows.length * rows.at(-1).length > 12 ? { outOfMemory: true } : undefined);
    const { ask, batches, warnings } = await load({ failsAt });
    const replies = await ask(["a", "b", "c", "d"], { maxTokens: 5 });
    expect(replies.map(({ value }) => value.text)).toEqual(["aaaaa", "bbbbb", "ccccc", "ddddd"]);
    expect(batches).toEqual([
      [1, 1, 1, 1],
      [3, 3],
      [3, 3],
    ]);
    expect(warnings).toEqual([expect.stringContaining("now hold 2")]);

    const [long, short] = await ask(["a".repeat(20), "b"], { maxTokens: 1 });
    expect([long.reason.code, short.value.text]).toEqual(["REQUEST_FAILED", "b"]);
  });

  it("take no row past the context, and finish the shorter ones afterwards", async () => {
    const { ask, batches } = await load();
    const replies = await ask(["a".repeat(98), "b"], { maxTokens: 10 });
    expect(replies.map(({ value }) => value.text)).toEqual(["aa", "b".repeat(10)]);
    expect(batches).toEqual([[1, 98], [3]]);
  });

  it("that give no token are not sent again", async () => {
    const { ask, batches } = await load({ failsAt: () => ({}) });
    expect([(await ask(["a"]))[0].reason.code, batches.length]).toEqual(["PROVIDER_FAILED", 1]);
  });

  it("all fail with the model's own error", async () => {
    const { ask } = await load({
      failsAt: () => ({ error: { code: "PROVIDER_FAILED", message: "It broke." } }),
    });
    const replies = [...(await ask([..."abcdef"])), ...(await ask(["g"]))];
    expect(replies.map(({ reason }) => reason.message)).toEqual(Array(7).fill("It broke."));
  });
});

it.each(["qwen3", "llama2", "deepseek_v3"])(
  "%s's tokens are decoded one by one into the whole text",
  async (name) => {
    const tokenizer = await loadTokenizer(modelFolder(name), { chatTemplate: "{{ messages }}" });
    const rest = " naïve  a != b, 龘 and 👩‍🎨🫠\n\tend";
    const { model } = await load({ tokenizer, text: `Say${rest}` });
    const maxTokens = tokenizer.countTokens(`Say${rest}`) - tokenizer.countTokens("Say");
    const parts = [];
    const { text } = await model.complete({ prompt: "Say", maxTokens, onText: (part) => parts.push(part) });
    expect([text, parts.join("")]).toEqual([rest, rest]);
  },
);

it("a turn ends at the template's own token, where the model's config lacks it", async () => {
  const { ask } = await load({ text: "ab<|pad|>c<|user|>d", endOfTurn: "<|user|>" });
  expect((await ask(["a"]))[0].value).toMatchObject({ text: "bc", finish: "stop", stop: null });
});

it("an end token that is a stop string is named as that", async () => {
  const { ask } = await load({ text: "ab<|end|>c" });
  expect((await ask(["a"], { stop: ["<|end|>"] }))[0].value).toMatchObject({ text: "b", stop: "<|end|>" });
});

it("another model's tokenizer is refused before its ids reach the model", async () => {
  const { ask, batches } = await load({ loaded: { vocabularySize: 10 } });
  expect([(await ask(["z"]))[0].reason.code, batches]).toEqual(["TOKENIZER_INVALID", []]);
});

it("a model in memory is cached only under a scope", async () => {
  const cache = mkdtempSync(join(tmpdir(), "thinkpack-"));
  onTestFinished(() => rmSync(cache, { recursive: true }));
  const { model, adapter } = await load({ adapter: "a" });
  const warnings = [];
  async function isCached(cacheScope, backend = model) {
    const cached = withCache(backend, { cache, cacheScope, onWarning: (message) => warnings.push(message) });
    await cached.complete({ prompt: "a", maxTokens: 1 });
    await cached.close();
    return cached.usage().cachedRequests === 1;
  }
  expect([await isCached(), await isCached(), readdirSync(cache)]).toEqual([false, false, []]);
  expect(warnings[0]).toContain("Nothing is cached");
  const scoped = [
    await isCached("v1"),
    await isCached("v1"),
    await isCached("v2"),
    await isCached("v1", adapter),
  ];
  expect(scoped).toEqual([false, true, false, false]);
});

it.each([
  ["/no/such/python", "did not start"],
  ["false", "ended with status 1"],
])("the Python %s gives an error, and no wait without end", async (python, words) => {
  await expect(loadInPython(startPython(python), { model: "m", tokenizer: toy })).rejects.toThrow(words);
});
