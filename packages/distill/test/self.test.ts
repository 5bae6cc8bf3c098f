import { createClient } from "@thinkpack/client";
import { createPlanner, toChat } from "@thinkpack/distill";
import { Mask, mask } from "@thinkpack/mask";
import {
  modelFolder,
  scriptedBackend,
  standInFiles,
  startFakeServer,
  TOOL_LAYOUTS,
} from "@thinkpack/testkit";
import { realTemplates } from "@thinkpack/testkit/tables";
import { loadTokenizer } from "@thinkpack/tokenizer";
import { describe, expect, it, onTestFinished } from "vitest";
import { operand, runAll, sums } from "./helpers.js";

const tokenizer = await loadTokenizer(modelFolder("qwen3"));
const SELF = { mode: "self", tokenizer };
const say = (role, content, more = {}) => ({ role, content, ...more });
const CALL = { id: "a1", type: "function", function: { name: "add", arguments: { a: 2, b: 3 } } };
const AGENT = {
  tools: [{ type: "function", function: { name: "add", parameters: { type: "object" } } }],
  messages: [
    say("system", "Be brief."),
    say("user", "Hello"),
    say("assistant", "Good day."),
    say("user", "What is 2 + 3?"),
    say("assistant", "", { tool_calls: [CALL] }),
    say("tool", "5", { tool_call_id: "a1" }),
    say("assistant", "5"),
  ],
};

/** Its thoughts are numbered, and its answer is always 5. */
function thinker(close = "\n</think>\n\n") {
  const backend = scriptedBackend(() => `Thought number ${backend.requests.length}.${close}It is 5.`);
  return backend;
}

async function trainedRows(records, options) {
  const rows = [];
  const masking = { tokenizer, masked: Mask.PROMPT | Mask.THINK, trainReasoning: true, ...options };
  for await (const { input_ids, labels } of mask(records, masking)) {
    const decode = (ids) => masking.tokenizer.decode([...ids]);
    rows.push({ text: decode(input_ids), trained: decode(labels.filter((label) => label >= 0)) });
  }
  return rows;
}

function expectTrainedAfterPrompts({ requests }, rows) {
  for (const [at, { prompt }] of requests.entries()) {
    const thought = `Thought number ${at + 1}.`;
    const row = rows.find(({ trained }) => trained.includes(thought));
    expect(row.text.slice(0, prompt.length + thought.length)).toBe(prompt + thought);
  }
}

describe("with the model's template", () => {
  it("sends the record's own prompt, stops at the close tag, and keeps the record's answer", async () => {
    const backend = thinker();
    const record = { id: 7, system: "Be kind.", question: "Where is my parcel?", answer: "On its way." };
    const { records, summary } = await runAll([record], { ...SELF, backend });
    expect(records).toEqual([{ ...record, reasoning: "Thought number 1." }]);
    expect(backend.requests).toMatchObject([
      {
        prompt:
          "<|im_start|>system\nBe kind.<|im_end|>\n<|im_start|>user\nWhere is my parcel?<|im_end|>\n<|im_start|>assistant\n<think>\n",
        stop: ["</think>"],
      },
    ]);
    expect(summary).toMatchObject({ requests: 1, outputTokens: "Thought number 1.\n".length + 1, yield: 1 });
  });

  it.each(["template", "keep"])(
    "has each thought trained after the very prompt that gave it, with history %s",
    async (history) => {
      const backend = thinker();
      const { records } = await runAll([AGENT], { ...SELF, backend, history });
      expect(records).toEqual([
        {
          ...AGENT,
          earlier_reasoning: ["Thought number 1.", "Thought number 2."],
          reasoning: "Thought number 3.",
        },
      ]);
      expectTrainedAfterPrompts(backend, await trainedRows(records, { history }));
    },
  );

  it.for(realTemplates().filter(({ tag }) => tag))(
    "does the same on the template $name",
    async (template) => {
      const tokenizer = await loadTokenizer(standInFiles(template));
      const backend = thinker(template.tag.close);
      const chat = { messages: [...AGENT.messages.slice(1, 4), say("assistant", "5")] };
      const { records } = await runAll([chat], { mode: "self", tokenizer, backend });
      expect(records[0]).toMatchObject({
        earlier_reasoning: ["Thought number 1."],
        reasoning: "Thought number 2.",
      });
      expectTrainedAfterPrompts(backend, await trainedRows(records, { tokenizer }));
    },
  );

  it.each(Object.keys(TOOL_LAYOUTS))(
    "gives every turn a thought that mask finds, in the layout %s",
    async (layout) => {
      const lesson = {
        system: "Be brief.",
        question: "Tide?",
        thought: "",
        answer: "Low.",
        port: "Hull",
        result: "low",
      };
      const backend = thinker();
      const { records, summary } = await runAll([TOOL_LAYOUTS[layout](lesson)], {
        ...SELF,
        backend,
        strict: true,
      });
      expect(summary.turns).toMatchObject({ accepted: 2, rejected: 0 });
      const trained = (await trainedRows(records)).map((row) => row.trained).join("");
      expect(trained).toMatch(/Thought number 1\..*Hull.*Thought number 2\..*Low\./s);
    },
  );

  it("leaves alone turns that have a thought, are marked against training, or are not to think", async () => {
    const turns = (first) => [
      say("user", "A"),
      say("assistant", "B", first),
      say("user", "C"),
      say("assistant", "D"),
    ];
    const given = [
      { messages: turns({ reasoning_content: "Mine." }) },
      { messages: turns({ weight: 0 }) },
      { messages: [say("assistant", "Welcome."), ...turns().slice(2)] },
      { messages: turns(), chat_template_kwargs: { enable_thinking: false } },
      { question: "Say <|im_end|>", answer: "No." },
    ];
    const backend = thinker();
    const { records, results, summary } = await runAll(given, { ...SELF, backend });
    expect(records.map(Object.keys)).toEqual([
      ...Array(3).fill(["messages", "reasoning"]),
      ...given.slice(3).map(Object.keys),
    ]);
    expect(results.at(-1).outcome).toBe("skipped");
    expect(summary.turns).toEqual({ accepted: 3, rejected: 0, ungraded: 0, unfit: 5 });
    const last = await runAll([AGENT], { ...SELF, backend, turns: "last" });
    expect(last.records).toEqual([{ ...AGENT, reasoning: "Thought number 4." }]);
  });

  it("asks only for the turns that an earlier run left, also from a table's cell", async () => {
    for (const earlier_reasoning of [["First.", ""], '["First.",""]']) {
      const backend = thinker();
      const { records } = await runAll([{ ...AGENT, earlier_reasoning, reasoning: "Last." }], {
        ...SELF,
        backend,
      });
      expect(records[0]).toMatchObject({
        earlier_reasoning: ["First.", "Thought number 1."],
        reasoning: "Last.",
      });
      expect((await runAll(records, { ...SELF, backend })).summary).toMatchObject({
        requests: 0,
        outcomes: { had_trace: 1 },
      });
      const { messages } = toChat(records[0]);
      expect(messages.flatMap((turn) => turn.reasoning_content ?? turn.reasoning ?? [])).toHaveLength(3);
    }
  });

  it.each([
    ["empty", "\n</think>\n\n5"],
    ["truncated", Array.from({ length: 900 }, (_, n) => n).join(" ")],
    ["looping", "Wait, let me check that once more. ".repeat(200)],
    ["unparsed", "It is 5, and I never close the block."],
    ["stray_tags", "So <think> again.</think>5"],
  ])("rejects a thought that is %s", async (reason, text) => {
    const backend = scriptedBackend(() => text);
    const { results } = await runAll(sums(1), { ...SELF, backend, sampling: { maxTokens: 2000 } });
    expect(results).toMatchObject([{ record: sums(1)[0], outcome: "rejected", rejections: [{ reason }] }]);
    expect(results[0].record).not.toHaveProperty("reasoning");
  });

  it("with a grader, has the model answer too, and leaves out a thought that ends elsewhere", async () => {
    const backend = scriptedBackend((prompt, { sample }) => {
      const sum = 2 * operand(prompt) + 1 + (operand(prompt) > sample ? 1 : 0);
      return `Try ${sample} gives ${sum}.</think>The answer is ${sum}.`;
    });
    const { records, summary } = await runAll(sums(3), { ...SELF, backend, grader: "number", tries: 2 });
    expect(records.map(({ reasoning }) => reasoning)).toEqual([
      "Try 0 gives 1.",
      "Try 1 gives 3.",
      undefined,
    ]);
    expect(summary).toMatchObject({ requests: 5, rejections: { wrong_answer: 3 } });
  });

  it("counts the turns that the grader cannot judge, and refuses a last answer that it cannot read", async () => {
    const options = { ...SELF, backend: thinker(), grader: "number" };
    expect((await runAll([AGENT], options)).summary.turns).toMatchObject({ accepted: 3, ungraded: 2 });
    await expect(runAll([{ question: "Hi", answer: "Hello" }], options)).rejects.toThrow(/Record 0.*Hello/);
  });

  it("keeps to the cap and the dry run's bound, and a higher rate keeps the records of a lower one", async () => {
    const priced = { ...SELF, sampling: { maxTokens: 50 }, prices: { input: 1000, output: 1000 } };
    const planner = createPlanner(priced);
    expect(planner.add(AGENT).messages[0].content).toMatch(/<\|im_start\|>assistant\n<think>\n$/);
    const { likely, most } = planner.estimate();
    const { summary } = await runAll(Array(9).fill(AGENT), {
      ...priced,
      backend: thinker(),
      maxCost: 2 * most.cost,
    });
    expect([likely.requests, most.requests]).toEqual([3, 3]);
    expect(summary.cost).toBeLessThanOrEqual(2 * most.cost);
    expect(summary.outcomes).toMatchObject({ accepted: 2, over_cap: 7 });

    const chosen = async (rationaleRate) =>
      (await runAll(sums(200), { ...SELF, backend: thinker(), rationaleRate })).records
        .filter(({ reasoning }) => reasoning)
        .map(({ instruction }) => instruction);
    const [few, more] = [await chosen(0.1), await chosen(0.5)];
    expect(few.length).toBeGreaterThan(10);
    expect(few.length).toBeLessThan(30);
    expect(more).toEqual(expect.arrayContaining(few));
  });

  it.each([
    [{ ...SELF, votes: 3 }, /Remove votes/],
    [{ ...SELF, revise: true }, /Remove revise/],
    [{ ...SELF, prompts: [{ id: "mine", user: "{{ question }}" }] }, /Remove prompts/],
    [{ mode: "self", history: "keep" }, /Add tokenizer/],
    [{ turns: "last" }, /mode: "self"/],
  ])("refuses options that it would not use (%#)", (options, message) => {
    expect(() => createPlanner(options)).toThrow(message);
  });
});

describe("over a chat API", () => {
  async function run(records, respond, options) {
    const server = await startFakeServer({ model: "base", respond });
    const client = createClient({ baseUrl: server.url });
    onTestFinished(() => client.close().then(server.close));
    const done = await runAll(records, { mode: "self", backend: client.model("base"), ...options });
    return { ...done, bodies: server.requests.map(({ body }) => body) };
  }

  it("sends history and tools, with the thoughts so far, and takes the reasoning field", async () => {
    const { records, bodies } = await run([AGENT], (_, number) => ({
      reasoning: `Thought ${number}.`,
      text: "5",
    }));
    expect(records[0]).toMatchObject({
      earlier_reasoning: ["Thought 1.", "Thought 2."],
      reasoning: "Thought 3.",
    });
    expect(bodies[2].tools).toEqual(AGENT.tools);
    expect(bodies[2].messages).toEqual([
      ...AGENT.messages.slice(0, 2),
      say("assistant", "Good day.", { reasoning_content: "Thought 1." }),
      AGENT.messages[3],
      say("assistant", "", {
        reasoning_content: "Thought 2.",
        tool_calls: [{ ...CALL, function: { name: "add", arguments: '{"a":2,"b":3}' } }],
      }),
      AGENT.messages[5],
    ]);
  });

  it.each([
    ["an inline block", { text: "<think>Add.</think>1" }, "Add."],
    ["a block that the template opened", { text: "Add.\n</think>\n1" }, "Add."],
    ["a whole thought before a cut answer", { reasoning: "Add.", text: "It", finish: "length" }, "Add."],
    ["a cut thought", { reasoning: "Add the", text: "", finish: "length" }, "truncated"],
    ["a cut thought with no tag", { text: "Add the", finish: "length" }, "truncated"],
    ["an answer alone", { text: "Add them: 1" }, "empty"],
  ])("reads %s", async (_, reply, expected) => {
    const [{ record, rejections }] = (await run(sums(1), () => reply)).results;
    expect(record.reasoning ?? rejections[0].reason).toBe(expected);
  });

  it("stops where the server hides the reasoning", async () => {
    const backend = { chat: async () => ({ text: "1", finish: "stop", reasoningHidden: true }) };
    await expect(runAll(sums(3), { mode: "self", backend })).rejects.toThrow(/hides this model's reasoning/);
  });
});
