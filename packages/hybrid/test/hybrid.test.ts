import { ThinkpackError } from "@thinkpack/core";
import { mask } from "@thinkpack/mask";
import { applySteerTemplate } from "@thinkpack/steer";
import { INVENTED_TEMPLATES, modelFiles, scriptedBackend, standInFiles } from "@thinkpack/testkit";
import { realTemplates } from "@thinkpack/testkit/tables";
import { detectModel, loadTokenizer } from "@thinkpack/tokenizer";
import { describe, expect, it } from "vitest";
import { hybridGenerate, hybridStream } from "../src/index.js";

const tokenizer = await loadTokenizer(modelFiles("qwen3"));
const ask = (question) => `<|im_start|>user\n${question}<|im_end|>\n<|im_start|>assistant\n`;
const models = (thinks = () => "add.\n</think>\n\nBase answer.", answers = () => "Four.") => ({
  tokenizer,
  base: scriptedBackend(thinks),
  adapter: scriptedBackend(answers),
});

it.each([...INVENTED_TEMPLATES, ...realTemplates()])(
  "gives the adapter what mask would train it on, for $name",
  async (template) => {
    const own = await loadTokenizer(standInFiles(template));
    const options = { ...models(() => `add.${detectModel(own).tag.close}Base answer.`), tokenizer: own };
    const [prompt] = applySteerTemplate([[{ role: "user", content: "2+2?" }]], {
      tokenizer: own,
      thinking: "auto",
    });
    const [result] = await hybridGenerate([prompt], { ...options, prefix: "Okay, " });
    const row = own.decode(
      mask([{ instruction: "2+2?", reasoning: "Okay, add.", response: "Four." }], { tokenizer: own })[0]
        .input_ids,
    );
    expect(options.adapter.requests.map((request) => request.prompt)).toEqual([
      row.slice(0, row.lastIndexOf("Four.")),
    ]);
    expect(result).toMatchObject({ reasoning: "Okay, add.", answer: "Four.", status: "valid" });
  },
);

describe("hybridGenerate", () => {
  it("takes conversations and records, and opens their block", async () => {
    const options = models();
    const messages = [{ role: "user", content: "2+2?" }];
    const results = await hybridGenerate([messages, { question: "2+2?", answer: "4" }], options);
    expect(results).toMatchObject(Array(2).fill({ status: "valid", answer: "Four." }));
    expect(results[0]).not.toHaveProperty("forcedOpen");
    expect(options.base.requests.map(({ prompt }) => prompt)).toEqual(
      Array(2).fill(`${ask("2+2?")}<think>\n`),
    );
    await expect(hybridGenerate(messages, options)).rejects.toThrow("a single message");
    await expect(hybridGenerate({ messages }, options)).rejects.toThrow("Give a list of prompts");
  });

  it("takes prompts that are steered or not, and samples each phase in its own way", async () => {
    const options = {
      ...models(),
      reasoning: { temperature: 0.6, stop: ["d"] },
      answer: { temperature: 0, stop: ["."] },
    };
    const prompts = [
      "",
      "<think>\n",
      "<think>\n\n</think>\n\n",
      "<think>\nOkay, ",
      "<think>\nGiven.\n</think>\n\n",
    ].map((end) => ask("Q") + end);
    const results = await hybridGenerate(prompts, options);
    const thoughts = ["add.", "add.", "add.", "Okay, add.", "Given."];
    expect(results.map(({ raw }) => raw)).toEqual(
      thoughts.map((thought) => `<think>\n${thought}\n</think>\n\nFour`),
    );
    expect(options.base.requests).toMatchObject(Array(4).fill({ temperature: 0.6, stop: ["</think>"] }));
    expect(options.adapter.requests).toMatchObject(Array(5).fill({ temperature: 0, stop: ["."] }));
  });

  it("draws several samples, and streams their text", async () => {
    const heard = ["", ""];
    const onEvent = ({ prompt, sample, text }) => (heard[sample] += prompt === 0 ? text : "");
    const options = models((_, { sample }) => `try ${sample}</think>`);
    const results = await hybridGenerate([ask("A"), ask("B")], {
      ...options,
      n: 2,
      prefix: ["a ", "b "],
      onEvent,
    });
    expect(results.map((samples) => samples.map(({ reasoning }) => reasoning))).toEqual([
      ["a try 0", "a try 1"],
      ["b try 0", "b try 1"],
    ]);
    expect(heard).toEqual(["a try 0Four.", "a try 1Four."]);
  });

  it.each([
    ["On and on", {}, { status: "truncated", answer: "", raw: "<think>\nOn and on" }],
    [
      "On and on",
      { onTruncated: "answer", wrapUp: "So." },
      { status: "truncated", answer: "Four.", reasoning: "On and on\n\nSo." },
    ],
    [
      "On and on",
      { onTruncated: "fail" },
      { status: "failed", error: "The base model's reasoning is truncated." },
    ],
    ["On and on", { budget: 2 }, { status: "valid", answer: "Four.", reachedBudget: true }],
    ["\n</think>", {}, { status: "empty", answer: "Four." }],
    ["\n</think>", { prefix: "Okay, " }, { status: "empty", reasoning: "Okay,", answer: "Four." }],
    ["\n</think>", { onEmpty: "skip" }, { status: "empty", answer: "" }],
  ])("shows what became of %j under %j", async (thought, policy, expected) => {
    expect(await hybridGenerate([ask("Q")], { ...models(() => thought), ...policy })).toMatchObject([
      expected,
    ]);
  });

  it("keeps stop strings out of a block that the adapter opens", async () => {
    const whole = "<think>\n\n</think>\n\nFour.\n\nMore.";
    const answers = (prompt) => whole.slice(prompt.split("add.\n</think>\n\n")[1].length);
    const results = await hybridGenerate([ask("Q")], {
      ...models(undefined, answers),
      answer: { stop: ["\n\n"] },
    });
    expect(results).toMatchObject([{ reasoning: "add.", answer: "Four." }]);
  });

  it("answers one prompt while another is still being thought about", async () => {
    let release;
    const answered = new Promise((resolve) => (release = resolve));
    const thinks = async (prompt) => `${prompt.includes("slow") ? await answered : "quick"}</think>`;
    const options = models(thinks, () => release("late") ?? "Four.");
    const thoughts = [];
    for await (const { reasoning } of hybridStream([ask("slow"), ask("fast")], options))
      thoughts.push(reasoning);
    expect(thoughts).toEqual(["late", "quick"]);
  });

  it("loses no row to a failed one, and stops for a bad key", async () => {
    const failing = (code) =>
      models(undefined, (prompt) =>
        prompt.includes("bad") ? Promise.reject(new ThinkpackError(code, "No.")) : "Four.",
      );
    const prompts = [ask("bad"), ask("good")];
    expect(await hybridGenerate(prompts, failing("REQUEST_FAILED"))).toMatchObject([
      { status: "failed", error: "No.", reasoning: "add." },
      { status: "valid" },
    ]);
    await expect(hybridGenerate(prompts, failing("AUTH_FAILED"))).rejects.toMatchObject({
      code: "AUTH_FAILED",
    });
  });

  it.each([{ n: 0 }, { adapter: "tuned" }, { onEmpty: "retry" }, { prefix: ["a", "b"] }])(
    "refuses %j",
    async (options) => {
      await expect(hybridGenerate([ask("Q")], { ...models(), ...options })).rejects.toMatchObject({
        code: "INVALID_OPTION",
      });
    },
  );
});

it.each([
  ["add.", "<think>\nMine.\n</think>\n\nFour.", "Four."],
  ["add.", "<think>\nMine.", ""],
  ["", "<think>\nMine.\n</think>\n\nFour.", "Four."],
])("keeps the reasoning %j apart from the adapter's own block in %j", async (reasoning, written, answer) => {
  const heard = { reasoning: "", answer: "" };
  const [result] = await hybridGenerate([ask("Q")], {
    ...models(
      () => `${reasoning}\n</think>`,
      () => written,
    ),
    onEvent: ({ type, text }) => (heard[type] += text),
  });
  expect(result).toMatchObject({ reasoning, answer, raw: expect.stringContaining(written) });
  expect(heard).toEqual({ reasoning, answer });
});

describe("under a budget", () => {
  const LONG = "On and on and on and on and on and on.";
  async function run(thought, replies, settings, prompt = ask("Q")) {
    const heard = { reasoning: "", answer: "" };
    const options = models(
      () => thought,
      () => replies[options.adapter.requests.length - 1] ?? replies.at(-1),
    );
    const onEvent = ({ type, text }) => (heard[type] += text);
    const [result] = await hybridGenerate([prompt], { ...options, wrapUp: "So.", onEvent, ...settings });
    expect(heard).toEqual({ reasoning: result.reasoning, answer: result.answer });
    return { ...result, requests: options.adapter.requests };
  }

  it("takes the adapter's end of a cut thought for reasoning", async () => {
    const replies = ["on.\n</think>\n\nFour."];
    expect(await run(LONG, replies, { budget: 6 })).toMatchObject({
      reasoning: "On and\n\nSo.\n\non.",
      answer: "Four.",
      spilled: true,
    });
    expect(await run(LONG, replies, { budget: 0 })).toMatchObject({ status: "valid", reasoning: "on." });
  });

  it("counts the adapter's own block, and asks again where that runs over", async () => {
    const replies = [`<think>\n${LONG}\n</think>\n\nFive.`, "Four."];
    const within = await run("add.</think>", replies, { budget: 99 });
    expect(within).toMatchObject({
      reasoning: "add.",
      answer: "Five.",
      reopened: true,
      reachedBudget: false,
    });
    expect(within.thinkingTokens).toBeGreaterThan(30);
    const over = await run("add.</think>", replies, { budget: 15 });
    expect(over).toMatchObject({
      reasoning: "add.",
      answer: "Four.",
      thinkingTokens: 15,
      reachedBudget: true,
    });
    expect(over.raw).toMatch(/^<think>\nadd\.\n\nOn and( on)?\n\nSo\.\n<\/think>\n\nFour\.$/);
    expect(over.requests.map(({ stop }) => stop)).toEqual([[], ["<think>"]]);
  });

  it("passes over the adapter's empty block, also once the budget is spent", async () => {
    const result = await run(LONG, ["<think>\n\n</think>\n\nFour."], { budget: 6 });
    expect([result.answer, result.reopened, result.requests.length]).toEqual(["Four.", undefined, 1]);
  });

  it("closes the block where the base model starts a call, and leaves the call to the adapter", async () => {
    const prompt = { messages: [{ role: "user", content: "Q" }], tools: [{ name: "tide" }] };
    const result = await run('Look.\n<tool_call>\n{"name": "tide"', ["Mine."], { budget: 25 }, prompt);
    expect(result).toMatchObject({ raw: "<think>\nLook.\n</think>\n\nMine.", calledInThought: true });
  });
});
