import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ENGINE, engine, LOCAL } from "./engines.js";
import { OPEN, promptFor } from "./lesson.js";
import { alone, chatAlone, metered, tokenize } from "./oracle.js";
import { startServer } from "./start-server.js";
import { connect, open } from "./under-test.js";

const models = await open({ concurrency: LOCAL ? 4 : 16 });
const { base } = models;
const BOTH = ["base", "adapter"] as const;
const thinking = { prompt: promptFor("Is ice hot?") + OPEN, temperature: 0 };

describe("base and adapter", () => {
  const prompt = "The old lighthouse keeper opened the door, looked out at the sea, and";
  const request = { prompt, temperature: 0, maxTokens: 12 };
  const expected = { base: "", adapter: "" };
  beforeAll(async () => {
    for (const weights of BOTH) expected[weights] = (await alone(weights, prompt, { maxTokens: 12 })).text;
  });

  it("write different text", () => expect(expected.adapter).not.toBe(expected.base));

  it("each score their own text above the other's, where the engine gives probabilities", async () => {
    const total = async (weights: (typeof BOTH)[number], text: string) =>
      (await models[weights].score?.({ prompt, parts: [text] }))?.[0]?.reduce((sum, score) => sum + score);
    const [own, other] = [await total("base", expected.base), await total("adapter", expected.base)];
    if (!LOCAL && ENGINE !== "vllm") return expect(own).toBeUndefined();
    expect(own).toBeGreaterThan(other as number);
    expect(await total("adapter", expected.adapter)).toBeGreaterThan(
      (await total("base", expected.adapter)) as number,
    );
  });

  it("stay apart when they take turns on one prompt", async () => {
    for (const weights of ["base", "adapter", "adapter", "base", "adapter", "base"] as const)
      expect((await models[weights].complete(request)).text, weights).toBe(expected[weights]);
  });

  it("stay apart when there are more requests at once than the server has slots", async () => {
    const order = [...BOTH, ...BOTH, ...BOTH, ...BOTH];
    const replies = await Promise.all(order.map((weights) => models[weights].complete(request)));
    expect(replies.map(({ text }) => text)).toEqual(order.map((weights) => expected[weights]));
  });

  it.runIf(ENGINE === "llama")("stay apart where the server's prompt cache would mix them", async () => {
    const shared = "Once the storm had passed, the captain climbed up on deck, counted her crew, and";
    await alone("adapter", shared, { maxTokens: 1, cache_prompt: true });
    // Taking every slot moves the adapter's state to the cache in memory, which forgets whose it was.
    for (const other of ["Red", "Green", "Blue", "Grey"])
      await alone("base", other, { maxTokens: 1, cache_prompt: true });

    const mixed = await alone("base", shared, { maxTokens: 12, cache_prompt: true });
    const reply = await base.complete({ ...request, prompt: shared });
    const clean = await alone("base", shared, { maxTokens: 12 });
    expect(mixed.text).not.toBe(clean.text);
    expect(reply.text).toBe(clean.text);
  });

  it.skipIf(LOCAL).each(engine.adapterNames)("the adapter can be named %s", async (name) => {
    expect((await connect().client.adapter("smollm2", name).complete(request)).text).toBe(expected.adapter);
  });
});

describe("how a completion ends", () => {
  it("is past 16 tokens where no limit is given, and says that the model ended it", async () => {
    const { text, usage, endedBy } = await alone("base", thinking.prompt);
    expect(endedBy).toBe("eos");
    expect(usage.outputTokens).toBeGreaterThan(16);
    expect(await base.complete(thinking)).toEqual({ text, usage, finish: "stop", stop: null });
  });

  it("names the stop string that fired, and streams none of it", async () => {
    const { text } = await alone("base", thinking.prompt);
    const parts: string[] = [];
    const stop = ["never written", "</think>", "No,"];
    const reply = await base.complete({ ...thinking, stop, onText: (part) => parts.push(part) });
    expect(reply).toMatchObject({ text: text.split("</think>")[0], finish: "stop", stop: "</think>" });
    expect(parts.length).toBeGreaterThan(1);
    expect(parts.join("")).toBe(reply.text);
  });

  it("is at a fifth stop string too", async () => {
    const { text } = await alone("base", thinking.prompt);
    const reply = await base.complete({ ...thinking, stop: ["@1", "@2", "@3", "@4", "</think>"] });
    expect(reply).toMatchObject({ text: text.split("</think>")[0], finish: "stop", stop: "</think>" });
  });

  it("is at the limit that was given", async () => {
    const { text, usage } = await alone("base", thinking.prompt, { maxTokens: 3 });
    expect(await base.complete({ ...thinking, maxTokens: 3 })).toEqual({ text, usage, finish: "length" });
  });
});

describe("a special token", async () => {
  const token = "<issue_closed>";
  const [id] = await tokenize(token);
  const request = { prompt: "One", temperature: 0, maxTokens: 2, extra: engine.forcing(id) };

  it("is dropped by the server, unless it is to be kept", async () => {
    expect((await base.complete(request)).text).toBe("");
    expect((await base.complete({ ...request, keepTokens: [token] })).text).toBe(token + token);
  });

  it("works as a stop string", async () => {
    const reply = await base.complete({ ...request, keepTokens: [token], stop: [token] });
    expect(reply).toMatchObject({ text: "", stop: token, usage: { outputTokens: 1 } });
  });
});

describe("a prompt that starts with the BOS", async () => {
  const request = { ...thinking, maxTokens: 4, bosToken: "<|im_start|>" };
  const ids = await tokenize(request.prompt);
  const adding = await startServer("--add-bos");
  afterAll(adding.stop);

  it("keeps it on a server that adds none", async () => {
    expect((await base.complete(request)).usage?.inputTokens).toBe(ids.length);
  });

  it("gets no second one from a server that adds it", async () => {
    const doubled = await alone("base", request.prompt, { maxTokens: 1 }, adding.url);
    expect(doubled.usage.inputTokens).toBe(ids.length + 1);

    const { text, usage } = await alone("base", ids, { maxTokens: 4 }, adding.url);
    expect(usage.inputTokens).toBe(ids.length);
    const { base } = await open({ baseUrl: adding.url, files: LOCAL?.addingBos });
    expect(await base.complete(request)).toMatchObject({ text, usage });
  });
});

it("chat gives each model's own reply and counts", async () => {
  const messages = [{ role: "user", content: "Describe a forest." }];
  const texts = new Set();
  for (const weights of BOTH) {
    const { message, finish_reason, usage } = await chatAlone(weights, { messages, max_tokens: 16 });
    const reply = await models[weights].chat({ messages, temperature: 0, maxTokens: 16 });
    expect(reply).toMatchObject({ text: message.content, finish: finish_reason, usage });
    texts.add(message.content);
  }
  expect(texts.size).toBe(2);
});

it("samples of one seed differ from each other, and repeat", async () => {
  const request = { prompt: "My favourite word is", temperature: 1.5, seed: 7, maxTokens: 8 };
  const draw = async (sample: number) => (await base.complete({ ...request, sample })).text;
  const first = await draw(0);
  expect(await draw(1)).not.toBe(first);
  expect(await draw(0)).toBe(first);
});

describe("failures", () => {
  const request = { prompt: "One", temperature: 0, maxTokens: 1 };

  it.skipIf(LOCAL).each(["wrong-key", undefined])("the key %s is refused", async (apiKey) => {
    await expect(connect({ apiKey }).base.complete(request)).rejects.toMatchObject({ code: "AUTH_FAILED" });
  });

  it.skipIf(LOCAL)(
    "an unknown adapter is refused before anything is generated, and the known ones are named",
    async () => {
      const backend = connect().client.adapter("smollm2", "missing");
      const { result, generated } = await metered(() => backend.complete(request).catch((error) => error));
      expect(result).toMatchObject({
        code: "MODEL_NOT_FOUND",
        message: expect.stringContaining(engine.adapterNames[0]),
      });
      expect(generated).toBe(0);
    },
  );

  it("a prompt that is too long fails alone", async () => {
    const warnings: string[] = [];
    const { base } = LOCAL ? models : connect({ onWarning: (message) => warnings.push(message) });
    const tooLong = base.complete({ ...request, prompt: "word ".repeat(2000) });
    await expect(tooLong).rejects.toMatchObject({
      code: "REQUEST_FAILED",
      message: expect.stringContaining("context"),
    });
    expect(warnings).toEqual(LOCAL ? [] : [expect.stringContaining("context")]);
    expect((await base.complete(request)).finish).toBe("length");
  });
});
