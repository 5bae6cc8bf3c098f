import { readFileSync } from "node:fs";
import { audit } from "@thinkpack/mask/audit";
import { configureTraining, placeTraining, prepare, TRAINER_NAMES } from "@thinkpack/prepare";
import {
  corpusTemplates,
  hasCorpus,
  modelFolder,
  scriptedBackend,
  standInFiles,
  toyPath,
} from "@thinkpack/testkit";
import { loadTokenizer } from "@thinkpack/tokenizer";
import { describe, expect, it } from "vitest";

const tokenizer = await loadTokenizer(modelFolder("qwen3"));
const say = (role, content) => ({ role, content });
const [QUESTION, GOOD, BAD] = [say("user", "6 x 4?"), say("assistant", "24"), say("assistant", "20")];
const PAIR = { prompt: "6 x 4?", chosen: "24", rejected: "20" };
const PROMPT = "<|im_start|>user\n6 x 4?<|im_end|>\n<|im_start|>assistant\n";
const [THOUGHT, EMPTY] = ["<think>\nSix fours.\n</think>\n\n", "<think>\n\n</think>\n\n"];
const pairs = (count) => Array.from({ length: count }, (_, n) => ({ ...PAIR, prompt: `${n} x 4?` }));

async function run(records, options = {}) {
  const warnings = [];
  const backend = options.backend ?? scriptedBackend(() => "Six fours.\n</think>\n\n24");
  const onWarning = (text) => warnings.push(text);
  return { ...(await prepare(records, { tokenizer, onWarning, ...options, backend })), warnings, backend };
}

describe("preference pairs", () => {
  it.each([
    ["texts", PAIR],
    ["other names", { question: "6 x 4?", response_chosen: "24", response_rejected: "20" }],
    ["messages after a prompt", { prompt: [QUESTION], chosen: [GOOD], rejected: [BAD] }],
    ["whole conversations", { chosen: [QUESTION, GOOD], rejected: [QUESTION, BAD] }],
    ["those beside their prompt", { prompt: "6 x 4?", chosen: [QUESTION, GOOD], rejected: [QUESTION, BAD] }],
    [
      "cells of a table",
      { chosen: JSON.stringify([QUESTION, GOOD]), rejected: JSON.stringify([QUESTION, BAD]) },
    ],
    [
      "LLaMA-Factory's layout",
      {
        conversations: [{ from: "human", value: "6 x 4?" }],
        chosen: { from: "gpt", value: "24" },
        rejected: { from: "gpt", value: "20" },
      },
    ],
    [
      "OpenAI's layout",
      { input: { messages: [QUESTION] }, preferred_output: [GOOD], non_preferred_output: [BAD] },
    ],
    ["ms-swift's layout", { messages: [QUESTION, GOOD], rejected_response: "20" }],
  ])("as %s get one own thought on both sides", async (_, record) => {
    const { rows, summary, warnings } = await run([record]);
    expect(rows).toEqual([
      { prompt: PROMPT, chosen: `${THOUGHT}24<|im_end|>`, rejected: `${THOUGHT}20<|im_end|>` },
    ]);
    expect([summary.form, warnings]).toEqual(["pairs", []]);
    expect(summary.notes.join()).toContain('loss_type=["sigmoid", "sft"]');
  });

  it("that get no thought have an empty block in their prompt, and all are safe", async () => {
    const { rows } = await run(pairs(100));
    const plain = rows.filter(({ prompt }) => prompt.endsWith(EMPTY));
    expect(plain.map(({ chosen, rejected }) => chosen + rejected)).toEqual(
      Array(36).fill("24<|im_end|>20<|im_end|>"),
    );
    expect(audit(rows, { tokenizer })).toMatchObject({
      verdict: "safe",
      thoughtsTrained: 64,
      emptyBlocksMasked: 36,
    });
  });

  it("never differ in whether they think", async () => {
    const [mine, other] = ["<think>Mine.</think>", "<think>Other.</think>"];
    const records = [
      { ...PAIR, chosen: `${mine}24`, rejected: `${other}20` },
      { ...PAIR, chosen: `${mine}24` },
      { ...PAIR, rejected: `${other}20` },
    ];
    const { rows, warnings } = await run(records, { rationaleRate: 0 });
    const thoughtIn = (text) => /Mine|Other/.exec(text)?.[0];
    expect(rows.map(({ chosen, rejected }) => [chosen, rejected].map(thoughtIn))).toEqual([
      ["Mine", "Other"],
      ["Mine", "Mine"],
      [undefined, undefined],
    ]);
    expect(warnings).toEqual([expect.stringContaining("1 pair had a thought only on the rejected side")]);
  });

  it("say where only a thought set their sides apart", async () => {
    const { warnings } = await run([{ ...PAIR, chosen: `${THOUGHT}24`, rejected: `${EMPTY}24` }]);
    expect(warnings).toEqual([expect.stringContaining("1 pair came out the same on both sides")]);
  });

  it("may have a whole rejected conversation, but not several rejected answers", async () => {
    const { rows } = await run([{ messages: [QUESTION, GOOD], rejected_messages: [QUESTION, BAD] }]);
    expect(rows).toEqual((await run([PAIR])).rows);
    await expect(run([{ ...PAIR, rejected: ["20", "21"] }])).rejects.toThrow(/2 answers in "rejected"/);
  });

  it("are dropped whole where one side is too long", async () => {
    const { rows, summary } = await run([PAIR, { ...PAIR, rejected: "no ".repeat(99) }], { maxLength: 50 });
    expect([rows.length, summary.droppedTooLong, summary.longestRow < 50]).toEqual([1, 1, true]);
  });

  it.each([
    [{ ...PAIR, rejected: null }, /records\[1\].*no answer in "rejected"/],
    [{ ...PAIR, rejected: [say("user", "Other?"), BAD] }, /records\[1\].*differ before their last answers/],
    [{ ...PAIR, rejected: "20<|im_end|>" }, /records\[1\].*text of a chat token/],
  ])("refuse %j before any request", async (record, message) => {
    const backend = scriptedBackend(() => "");
    await expect(run([PAIR, record], { backend })).rejects.toThrow(message);
    expect(backend.requests).toEqual([]);
  });

  it("give plain rows where a side is picked, as the refusal for another trainer says", async () => {
    await expect(run([PAIR], { for: "axolotl" })).rejects.toThrow(/only for TRL.*columns.response/);
    const { rows } = await run([PAIR], { for: "axolotl", columns: { response: "chosen" } });
    expect(Object.keys(rows[0])).toEqual(["input_ids", "labels", "attention_mask"]);
  });

  it("leave out a BOS that the tokenizer will add", async () => {
    const chatTemplate =
      "{{ bos_token }}{% for m in messages %}[{{ m.role }}]{{ m.content }}{{ eos_token }}{% endfor %}{% if add_generation_prompt %}[assistant]{% endif %}";
    const llama = await loadTokenizer(modelFolder("llama2"), { chatTemplate });
    const { rows } = await run([PAIR], { tokenizer: llama });
    expect(rows[0].prompt).toBe("[user]6 x 4?</s>[assistant]");
  });

  it.skipIf(!hasCorpus)("are safe on every reasoning template", async () => {
    for (const template of corpusTemplates().filter(({ tag }) => tag)) {
      const tokenizer = await loadTokenizer(standInFiles(template));
      const backend = scriptedBackend(() => `Hm so.${template.tag.close}`);
      const { rows, summary } = await run(pairs(8), { tokenizer, backend, rationaleRate: 0.5 });
      const { own } = summary.thoughts;
      expect(audit(rows, { tokenizer }), template.name).toMatchObject({
        verdict: "safe",
        thoughtsTrained: own,
        emptyBlocksMasked: 8 - own,
      });
    }
  });
});

describe("labelled answers", () => {
  const records = [
    { prompt: "6 x 4?", completion: "20", label: false },
    { prompt: "6 x 4?", completion: "24", label: "True" },
  ];

  it("get a thought only where they are good", async () => {
    expect((await run(records)).rows).toEqual([
      { prompt: PROMPT + EMPTY, completion: "20<|im_end|>", label: false },
      { prompt: PROMPT, completion: `${THOUGHT}24<|im_end|>`, label: true },
    ]);
  });

  it("must all have a label, which may instead be a weight", async () => {
    await expect(run([...records, { prompt: "Q", completion: "A" }])).rejects.toThrow(
      /records\[2\].*Label each answer/,
    );
    expect((await run(records, { columns: { weight: "label" } })).summary).toMatchObject({
      form: "tokens",
      rows: 1,
    });
  });
});

describe("for ms-swift", () => {
  const DEMO = readFileSync(toyPath("data.jsonl"), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const answer = (content, loss = true) => ({ role: "assistant", content, loss });

  it("each answer is trained once, with its block inline", async () => {
    const { rows } = await run(DEMO, { for: "ms-swift", rationaleRate: 0 });
    expect(rows[1].messages[1]).toEqual(
      answer("<think>\nSix trays of four is 6 × 4 = 24.\n</think>\n\n24 buns."),
    );
    expect(rows[6].messages.slice(2)).toEqual([answer(`${EMPTY}Neon.`)]);
    expect(rows[7].messages.slice(2)).toEqual([
      answer("Neon.", false),
      say("user", "And a heavier one?"),
      answer(`${EMPTY}Xenon.`),
    ]);
    expect(rows[8].messages.slice(1)).toEqual([
      answer(EMPTY),
      { role: "tool_call", content: '{"name":"high_tide","arguments":{"bay":"north"}}', loss: true },
    ]);
    expect(JSON.parse(rows[8].tools)).toEqual(DEMO[7].tools);
  });

  it("an empty block with other tags is a masked message of its own", async () => {
    const toy = await loadTokenizer(toyPath("toy"));
    const { rows, warnings } = await run(DEMO.slice(0, 2), {
      for: "ms-swift",
      tokenizer: toy,
      tag: "plan",
      rationaleRate: 0,
    });
    expect(rows[0].messages.slice(1)).toEqual([
      answer(expect.stringMatching(/^<plan>\s*<\/plan>\s*$/), false),
      answer("100 °C."),
    ]);
    expect(warnings.join()).toContain("Audit its batches");
  });
});

it("places a trainer's files beside a named file, or in a folder", () => {
  expect(placeTraining("axolotl", "a/rows.parquet")).toMatchObject({
    data: "a/rows.parquet",
    config: "a/rows.axolotl.yaml",
  });
  expect(placeTraining("unsloth", "out/")).toMatchObject({
    data: "out/train.jsonl",
    config: "out/train.unsloth.py",
  });
  expect(placeTraining("llama-factory", "rows.jsonl")).toMatchObject({ data: "rows", isFolder: true });
  expect(() => placeTraining("constructor", "out")).toThrow("is unknown");
});

it.each(TRAINER_NAMES)("a path stays one text in the configuration of %s", (name) => {
  const data = 'a "b"\nuse_cpu: #.jsonl';
  const { config } = configureTraining(name, {
    model: "m",
    data,
    fingerprint: "0",
    form: "tokens",
    longestRow: 9,
  });
  expect(config).toContain(JSON.stringify(data));
});

it("gives ms-swift the template variables that the rows were counted with", async () => {
  const variables = { enable_thinking: true };
  const { rows } = await run([{ messages: [QUESTION, GOOD] }], { for: "ms-swift", variables });
  expect(rows[0].chat_template_kwargs).toEqual(variables);
});
