// These run the toy model for real. apps/engine holds the same backend against llama-server, on SmolLM2.
import {
  copyFileSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { withCache } from "@thinkpack/client";
import { loadLlama } from "@thinkpack/llama";
import { modelFolder, toyPath } from "@thinkpack/testkit";
import { loadTokenizer } from "@thinkpack/tokenizer";
import { afterAll, describe, expect, it } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "thinkpack-llama-"));
const llama = await loadLlama(toyPath("toy.gguf"), { concurrency: 3 });
afterAll(async () => {
  await llama.close();
  rmSync(folder, { recursive: true });
});
const { model } = llama;
const tokenizer = await loadTokenizer(toyPath("toy"));
const ask = (question, more = {}) => ({
  prompt: `<|user|>${question}<|end|><|assistant|>`,
  temperature: 0,
  ...more,
});
const WORKED = "<think>\n3+9=2,2-4=8\n</think>\n\n8";

describe("a completion", () => {
  it("is the model's whole turn, with its counts", async () => {
    const usage = { inputTokens: 8, outputTokens: tokenizer.countTokens(WORKED) + 1 };
    expect(await model.complete(ask("3+9-4"))).toEqual({ text: WORKED, finish: "stop", stop: null, usage });
  });

  it("ends at its own stop string or limit, beside others that go on", async () => {
    const settings = [{ stop: ["=2,"] }, { maxTokens: 3 }, {}, { stop: ["</think>"] }, {}, { stop: ["8"] }];
    const replies = await Promise.all(settings.map((each) => model.complete(ask("3+9-4", each))));
    expect(replies.map(({ text, finish }) => [text, finish])).toEqual([
      ["<think>\n3+9", "stop"],
      ["<think>\n3", "length"],
      [WORKED, "stop"],
      ["<think>\n3+9=2,2-4=8\n", "stop"],
      [WORKED, "stop"],
      ["<think>\n3+9=2,2-4=", "stop"],
    ]);
  });

  it("is cut where the context ends, and a longer prompt fails alone", async () => {
    const extra = { logit_bias: { [tokenizer.encode("a")[0]]: 100 } };
    expect(await model.complete({ prompt: "1".repeat(250), extra })).toMatchObject({
      text: "aaaaaa",
      finish: "length",
    });
    await expect(model.complete({ prompt: "1".repeat(256) })).rejects.toMatchObject({
      code: "REQUEST_FAILED",
    });
    expect((await model.complete(ask("3+9-4"))).text).toBe(WORKED);
  });

  it("has every byte as the model wrote it", async () => {
    const [space, mark] = tokenizer.encode(" !");
    const biases = [space, mark].map((id) => [id, 200]);
    const request = {
      prompt: "1",
      temperature: 50,
      maxTokens: 60,
      topP: 1,
      topK: 2,
      seed: 1,
      extra: { logit_bias: biases },
    };
    const { text } = await model.complete(request);
    expect(text).toMatch(/^[ !]{60}$/);
    expect(text).toContain(" !");
  });

  it("is drawn by its seed and sample, with the settings in the file", async () => {
    expect(model.local.sampling).toMatchObject({ temperature: 0.6, topK: 20, topP: 0.95 });
    const draw = async (sample) =>
      (await model.complete(ask("?", { temperature: 4, seed: 3, sample, maxTokens: 20 }))).text;
    const texts = await Promise.all([0, 1, 2, 3].map(draw));
    expect(new Set(texts).size).toBe(4);
    expect(await draw(2)).toBe(texts[2]);
  });

  it("can be aborted, or fail in its listener, with no harm to the others", async () => {
    const [running, queued] = [new AbortController(), AbortSignal.abort(new Error("queued"))];
    const fail = () => {
      throw new Error("listener");
    };
    const settings = [
      { signal: running.signal, onText: () => running.abort(new Error("running")) },
      { onText: fail },
      { signal: queued },
      {},
    ];
    const settled = await Promise.allSettled(settings.map((each) => model.complete(ask("3+9-4", each))));
    expect(settled.map(({ reason, value }) => reason?.message ?? value.text)).toEqual([
      "running",
      "listener",
      "queued",
      WORKED,
    ]);
  });

  it.each([{ extra: { mirostat: 2 } }, { extra: { logit_bias: "a" } }, { maxTokens: 0 }])(
    "refuses %j",
    (settings) =>
      expect(model.complete(ask("1", settings))).rejects.toMatchObject({ code: "INVALID_OPTION" }),
  );
});

it("an adapter changes only its own backend's replies", async () => {
  const collapsed = llama.adapter(toyPath("collapsed.gguf"));
  const replies = await Promise.all(
    [model, collapsed, model, collapsed].map((each) => each.complete(ask("3+9-4"))),
  );
  const bare = expect.stringMatching(/^\[\d\]$/);
  expect(replies.map(({ text }) => text)).toEqual([WORKED, bare, WORKED, bare]);
});

it("a chat goes through the file's template, and with tools needs the tokenizer", async () => {
  const chat = { messages: [{ role: "user", content: "3+9-4" }], temperature: 0 };
  expect((await model.chat(chat)).text).toBe(WORKED);
  await expect(model.chat({ ...chat, tools: [{ name: "add" }] })).rejects.toThrow("loadTokenizer");
});

describe("a file that cannot be run is named with the cause", () => {
  const cut = join(folder, "cut.gguf");
  writeFileSync(cut, readFileSync(toyPath("toy.gguf")).subarray(0, 100_000));

  it.each([
    [join(folder, "none.gguf"), "ENOENT"],
    [toyPath("toy/tokenizer.json"), "not in GGUF format"],
    [toyPath("collapsed.gguf"), "not an adapter"],
    [cut, "whole model"],
  ])("as a model (%#)", async (file, cause) => {
    await expect(loadLlama(file)).rejects.toThrow(new RegExp(`${file}.*${cause}`));
  });

  it("as an adapter", async () => {
    expect(() => llama.adapter(toyPath("collapsed"))).toThrow("convert_lora_to_gguf.py");
    await expect(llama.adapter(toyPath("toy.gguf")).complete(ask("1"))).rejects.toThrow(
      /cannot apply .*toy\.gguf/,
    );
    expect((await model.complete(ask("3+9-4"))).text).toBe(WORKED);
  });
});

it("another model's tokenizer is refused", async () => {
  const other = await loadTokenizer(modelFolder("llama2"), { chatTemplate: "{{ messages }}" });
  await expect(loadLlama(toyPath("toy.gguf"), { tokenizer: other })).rejects.toMatchObject({
    code: "TOKENIZER_INVALID",
  });
});

it("closing fails what is unfinished and what comes later", async () => {
  const other = await loadLlama(toyPath("toy.gguf"));
  const unfinished = other.model.complete(ask("3+9-4")).catch((error) => error.message);
  await other.close();
  expect(await unfinished).toContain("closed");
  await expect(other.model.complete(ask("1"))).rejects.toThrow("closed");
});

it("a cached reply belongs to the file's content, and not to its name or date", async () => {
  const cache = join(folder, "cache");
  const [file, copy] = [join(folder, "a.gguf"), join(folder, "b.gguf")];
  async function isCached(adapter) {
    const backend = withCache(adapter ? llama.adapter(adapter) : model, { cache });
    await backend.complete(ask("3+9-4"));
    await backend.close();
    return backend.usage().cachedRequests === 1;
  }
  for (const path of [file, copy]) copyFileSync(toyPath("collapsed.gguf"), path);
  expect([await isCached(), await isCached(file), await isCached(copy), await isCached()]).toEqual([
    false,
    false,
    true,
    true,
  ]);

  const { atime, mtime } = statSync(file);
  const bytes = readFileSync(file);
  bytes[bytes.length - 100] ^= 1;
  writeFileSync(file, bytes);
  utimesSync(file, atime, mtime);
  expect(await isCached(file)).toBe(false);
});
