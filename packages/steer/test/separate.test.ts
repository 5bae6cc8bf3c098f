import { parse } from "@thinkpack/parse";
import {
  INVENTED_TEMPLATES,
  inventedTemplate,
  modelFiles,
  scriptedBackend,
  standInFiles,
} from "@thinkpack/testkit";
import { realTemplates } from "@thinkpack/testkit/tables";
import { learnLayout, loadTokenizer } from "@thinkpack/tokenizer";
import { describe, expect, it } from "vitest";
import { generate } from "../src/index.js";

const tokenizer = await loadTokenizer(modelFiles("qwen3"));
const QUESTION = { role: "user", content: "Hi" };
const parameters = { type: "object", properties: { port: { type: "string", description: "Where." } } };
const TOOLS = [{ type: "function", function: { name: "tide", description: "The tide.", parameters } }];
const CALL = '<tool_call>\n{"name": "tide", "arguments": {"port": "Hull"}}\n</tool_call>';
const LONG = "On and on and on and on and on and on.";

/** The model gives these replies in turn. Every result is held against its own events and its own raw text. */
async function run(replies, { tools, reportsStop, ...options }) {
  const backend = scriptedBackend(() => replies[backend.requests.length - 1] ?? replies.at(-1), {
    reportsStop,
  });
  const heard = { reasoning: "", answer: "" };
  const onEvent = ({ type, text }) => (heard[type] += text);
  const prompt = { messages: [QUESTION], tools };
  const result = await generate(prompt, { backend, tokenizer, onEvent, wrapUp: "So.", ...options });
  const { reasoning, answer, status } = result;
  expect(heard).toEqual({ reasoning, answer });
  expect(parse(result.raw)).toMatchObject({ reasoning, answer, status, hasReasoningBlock: true });
  const sent = backend.requests.map(({ prompt }) => prompt.split("<|im_start|>assistant\n")[1]);
  return { ...result, sent, requests: backend.requests };
}

describe("a thought that goes on past a forced close", () => {
  it.each(["and done.\n</think>\n\nFour.", "and done.</think>Four.", "and done. </think> </think>\nFour."])(
    "is reasoning, with no further request: %j",
    async (reply) => {
      const result = await run([LONG, reply], { budget: 6 });
      expect(result).toMatchObject({
        reasoning: "On and\n\nSo.\n\nand done.",
        answer: "Four.",
        spilled: true,
      });
      expect(result.thinkingTokens).toBeGreaterThan(6);
      expect([result.tokens, result.sent.length]).toEqual([6 + reply.length, 2]);
    },
  );

  it("is found where it ends code that the budget cut", async () => {
    const result = await run(["```py\nx = 1", " = 1\n```\n</think>\n\nOne."], { budget: 7 });
    expect(result).toMatchObject({ answer: "One.", spilled: true });
  });

  it("leaves the answer its own tokens, and is not taken for an answer", async () => {
    const cut = await run([LONG, "and done.</think>Four it is.", " it is."], {
      budget: 6,
      sampling: { maxTokens: 21 },
    });
    expect(cut).toMatchObject({ answer: "Four it is.", finish: "stop" });
    expect(await run([LONG, "and done.</think>", "Four."], { budget: 6 })).toMatchObject({ answer: "Four." });
  });

  it.each(["End it with </think> then.", "Use `</think>`.", "So:\n```\n</think>\n```", 'It is "</think>".'])(
    "is not seen in an answer that quotes the tag: %j",
    async (answer) => {
      const result = await run([LONG, answer], { budget: 6 });
      expect([result.answer, result.spilled]).toEqual([answer, undefined]);
    },
  );

  it("is not looked for where the model closed the block itself", async () => {
    expect((await run(["Hm.</think>", "A\n</think>\nB"], { budget: 50 })).answer).toBe("A\n</think>\nB");
  });
});

describe("a tool call inside the block", () => {
  it.each([20, 40, 70])("gets no wrap-up in its arguments under a budget of %i", async (budget) => {
    const written = `Look.\n${CALL}`;
    const result = await run([written, written.slice(budget)], { budget, tools: TOOLS });
    expect(result).toMatchObject({
      reasoning: "Look.",
      answer: CALL,
      reachedBudget: false,
      calledInThought: true,
    });
    expect(result.sent[1]).toBe(`<think>\nLook.\n</think>\n\n${written.slice(6, budget)}`);
  });

  it.each([true, false])("is the answer where the turn ends in it (stop named: %s)", async (reportsStop) => {
    const result = await run([`Look.\n${CALL}\n${CALL}`], { budget: 500, tools: TOOLS, reportsStop });
    expect(result).toMatchObject({ status: "valid", answer: `${CALL}\n${CALL}`, sent: ["<think>\n"] });
  });

  it("is put off like a close tag until the least thinking is done", async () => {
    const result = await run([`Look.${CALL}`, ` again.${CALL}`], { minThinking: 18, tools: TOOLS });
    expect(result).toMatchObject({ reasoning: "Look.\n\nWait again.\n\nWait again.", answer: CALL });
  });

  it.each([
    ["no tools are offered", `Look. ${CALL} ${LONG}`, undefined],
    ["the opener is only named", `Answer in <tool_call></tool_call> tags. ${LONG.repeat(3)}`, TOOLS],
    ["the thought goes on after it", `Say ${CALL} or not. ${LONG}`, TOOLS],
  ])("is thought where %s", async (_, thought, tools) => {
    const result = await run([thought, "Four."], { budget: 100, tools });
    expect(result).toMatchObject({ answer: "Four.", reachedBudget: true });
    expect(result.requests[0].stop).toEqual(["</think>"]);
  });

  it("is known where the opener holds a space, and where the prompt always has a list of tools", async () => {
    const template = inventedTemplate("native");
    const source = template.source
      .replace(/\{% if tools %\}.*?\{% endif %\}/, "<|rules|>Tools: {{ (tools or []) | tojson }}<|done|>")
      .replaceAll("call>", "tool use>");
    const layout = learnLayout(await loadTokenizer(standInFiles({ ...template, source })));
    const delimiters = (tools) =>
      layout.turnStart(layout.prompt({ messages: [QUESTION], tools })).callDelimiters;
    expect(delimiters(TOOLS)).toEqual({ open: "<tool use>", beforeName: "", close: "</tool use>" });
    expect(delimiters(undefined)).toBeUndefined();
  });

  const WITHOUT_DELIMITERS = [
    // Their prompts offer no tools, or they write no calls.
    ...[
      "deepseek-r1",
      "deepseek-r1-0528-qwen3",
      "deepseek-r1-distill",
      "deepseek-v3.1",
      "exaone-deep",
      "gemma-3",
    ],
    ...["granite-3.3", "olmo-3-think", "olmo3_think_v3", "phi-3.5", "phi-4-reasoning", "smollm3"],
    // The block's close tag also ends a message or a call.
    ...[
      "shared-close",
      "gpt-oss",
      "llm-jp-llm-jp-4.1-8b-thinking",
      "inkling",
      "muse_glimmer_v2",
      "muse_spark_v3",
      "Kimi-K3",
    ],
    // A call is bare JSON.
    "llama-3.1",
  ];

  it.each([...INVENTED_TEMPLATES, ...realTemplates()])(
    "is read from the template of $name",
    async (template) => {
      const own = await loadTokenizer(standInFiles(template));
      const layout = learnLayout(own);
      const prompt = layout.prompt({ messages: [QUESTION], tools: TOOLS });
      const { callDelimiters } = layout.turnStart(prompt);
      expect(layout.turnStart(layout.prompt({ messages: [QUESTION] })).callDelimiters).toBeUndefined();
      if (INVENTED_TEMPLATES.includes(template) && template.name !== "shared-close")
        expect(callDelimiters).toEqual({ open: "<call>", beforeName: "", close: "</call>" });
      expect(callDelimiters === undefined).toBe(WITHOUT_DELIMITERS.includes(template.name));
      if (!callDelimiters) return;

      const tool_calls = [
        { id: "call00000", type: "function", function: { name: "tide", arguments: { port: "Hull" } } },
      ];
      const turn = { role: "assistant", content: "", reasoning: "Look.", tool_calls };
      const { text, responseStart } = layout.turn({ messages: [QUESTION, turn], tools: TOOLS });
      const call = text.slice(text.indexOf(callDelimiters.open, responseStart), text.lastIndexOf("Hull"));
      const backend = scriptedBackend((sent) => (sent.endsWith(call) ? "Hull" : `Look.${call}Hull`));
      const result = await generate(prompt, { backend, tokenizer: own, budget: 5 + call.length });
      expect(result).toMatchObject({ reasoning: "Look.", calledInThought: true });
      expect(result.raw).toContain(`${call}Hull`);
    },
  );
});

describe("a block that opens after answer text", () => {
  it("gets what is left of the budget, and is shown to the model where it opened it", async () => {
    const result = await run(["Hm.</think>", "Four.\n<think>", LONG, "No, five."], { budget: 11 });
    expect(result).toMatchObject({
      raw: "<think>\nHm.\n\nOn and \n\nSo.\n</think>\n\nFour.\nNo, five.",
      thinkingTokens: 11,
      reachedBudget: true,
      reopened: true,
    });
    expect(result.requests[2].maxTokens).toBe(7);
    expect(result.sent[3]).toBe("<think>\nHm.\n</think>\n\nFour.\n<think>\nOn and \n\nSo.\n</think>\n\n");
  });

  it("is found in mid-line too, and cut to the budget afterwards", async () => {
    const replies = ["Hm.</think>", "Four, but <think>", `\n${LONG}</think>\n\nfive.`, "six."];
    expect(await run(replies, { budget: 99 })).toMatchObject({
      reasoning: `Hm.\n\n${LONG}`,
      answer: "Four, but five.",
    });
    expect(await run(replies, { budget: 14 })).toMatchObject({
      answer: "Four, but six.",
      thinkingTokens: 14,
    });
  });

  it.each([
    ["Like so:\n```\n", "\nx\n</think>\n```"],
    ["Put it between ", " and </think> tags."],
    ["There are two. ", " is the first."],
  ])("is text where it is quoted after %j", async (before, after) => {
    const result = await run(["Hm.</think>", `${before}<think>`, after], { budget: 50 });
    expect([result.answer, result.reopened]).toEqual([`${before}<think>${after}`, undefined]);
  });

  it("cannot keep the turn going for ever", async () => {
    const result = await run([LONG, "Four.\n<think>"], { budget: 6, maxRounds: 2 });
    expect([result.thinkingTokens, result.sent.length]).toEqual([6, 5]);
    expect((await run([LONG, "Four.\n<think>", "<think>"], { budget: 6 })).sent).toHaveLength(4);
  });
});

it("keeps the indentation of an answer's first line, as parsing its raw text does", async () => {
  expect((await run(["Hm.</think>", "    return 4"], { budget: 50 })).answer).toBe("    return 4");
});

describe("a character that a limit cuts", () => {
  it.each(["Tea \uFFFD\uFFFD more", "Tea  🍵 more"])(
    "is dropped from %j and from the next prompt",
    async (thought) => {
      const result = await run([thought, "Yes \uFFFD!"], { budget: 6, sampling: { maxTokens: 5 } });
      expect(result.answer).toBe("Yes");
      expect(result.sent[1]).toMatch(/^<think>\nTea +\n\nSo\.\n<\/think>\n\n$/);
    },
  );

  it("stays where the model wrote it", async () => {
    const result = await run(["A \uFFFD b \uFFFD</think>", "\uFFFD"], { budget: 50 });
    expect(result).toMatchObject({ reasoning: "A \uFFFD b \uFFFD", answer: "\uFFFD" });
  });
});
