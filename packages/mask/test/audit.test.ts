// Rows are written out by hand here, so that the audit owes nothing to `mask`.
import { audit } from "@thinkpack/mask/audit";
import { modelFolder } from "@thinkpack/testkit";
import { loadTokenizer } from "@thinkpack/tokenizer";
import { describe, expect, it } from "vitest";

const [qwen3, gptoss, llama2] = await Promise.all(
  ["qwen3", "gptoss", "llama2"].map((name) => loadTokenizer(modelFolder(name))),
);

/** Text between « and » is trained. */
function row(text, tokenizer = qwen3) {
  const parts = text.split(/[«»]/).map((part) => tokenizer.encode(part));
  return {
    input_ids: parts.flat(),
    labels: parts.flatMap((ids, at) => ids.map((id) => (at % 2 ? id : -100))),
  };
}
const asked = (question = "Hi?") => `<|im_start|>user\n${question}<|im_end|>\n<|im_start|>assistant\n`;
const THOUGHT = `${asked()}«<think>\nHm.\n</think>\n\nYes.<|im_end|>»\n`;
const EMPTY = `${asked()}«<think>\n\n</think>\n\nYes.<|im_end|>»\n`;
const MASKED = `${asked()}<think>\n\n</think>\n\n«Yes.<|im_end|>»\n`;
const run = (...rows) =>
  audit(
    rows.map((each) => (typeof each === "string" ? row(each) : each)),
    { tokenizer: qwen3 },
  );
const countsOf = (report) =>
  Object.fromEntries(
    Object.entries(report).filter(([name, value]) => value > 0 && !["rows", "turns"].includes(name)),
  );

it.each([
  [THOUGHT, "safe", { thoughtsTrained: 1 }],
  [EMPTY, "collapses", { emptyBlocksTrained: 1 }],
  [MASKED, "risky", { emptyBlocksMasked: 1 }],
  [THOUGHT.replace("Hm.", "None"), "collapses", { emptyBlocksTrained: 1 }],
  [THOUGHT.replace("Hm.", "<think>\n"), "collapses", { emptyBlocksTrained: 1 }],
  [EMPTY.replace("Hi?", "Fix src/no_thinking.py"), "collapses", { emptyBlocksTrained: 1 }],
  [EMPTY.replace("Hi?", "Open example.com/nothink/a"), "collapses", { emptyBlocksTrained: 1 }],
  [EMPTY.replace("Hi?", "/no_think Hi?"), "risky", { thinkingOff: 1 }],
  [`${asked()}«<think>\nHm.\n</think>\n\n»`, "risky", { thoughtsTrained: 1, endsNotTrained: 1 }],
  [`${asked()}<think>«\n\n</think>\n\nYes.<|im_end|>»`, "collapses", { emptyBlocksTrained: 1 }],
  [`${asked()}«<think>»\n\n</think>\n\n«Yes.<|im_end|>»`, "risky", { emptyBlocksMasked: 1 }],
  [`${asked()}<think>\n\n«</think>»\n\n«Yes.<|im_end|>»`, "risky", { closeTagsTrained: 1 }],
  [`${asked()}<think>«</think>Yes.<|im_end|>»`, "collapses", { emptyBlocksTrained: 1 }],
  [
    `${asked()}«<think>\n\n</think>\n\n<think>\nHm.\n</think>\n\nYes.<|im_end|>»`,
    "collapses",
    { emptyBlocksTrained: 1 },
  ],
  [`${asked()}«Yes.<|im_end|>»`, "collapses", { answersWithoutBlock: 1 }],
  [`${asked()}«Write <think>so</think> there.<|im_end|>»`, "collapses", { answersWithoutBlock: 1 }],
  [`${asked()}«<think>\nYes.<|im_end|>»`, "collapses", { answersWithoutBlock: 1 }],
  [`${asked()}<think>\nHm.\n</think>\n\n«Yes.<|im_end|>»`, "risky", { thoughtsMasked: 1 }],
  [`${asked()}«<think>\nHm, and so»`, "risky", { thoughtsCutOff: 1 }],
  [`${asked()}«<think>\nHm.\n»</think>\n\n«Yes.<|im_end|>»`, "risky", { thoughtsNeverClosed: 1 }],
  [
    `${asked()}«<think>\nHm.\n</think>\n\nYes.»<|im_end|>`,
    "risky",
    { thoughtsTrained: 1, endsNotTrained: 1 },
  ],
  [`${asked()}«<think>\nHm.\n</think>\n\nYes, and»`, "risky", { thoughtsTrained: 1, endsNotTrained: 1 }],
  [`${asked()}Earlier.<|im_end|>\n${THOUGHT}`, "safe", { thoughtsTrained: 1 }],
  [`${asked()}«Earlier.<|im_end|>»\n${THOUGHT}`, "collapses", { thoughtsTrained: 1, answersWithoutBlock: 1 }],
  [`«${asked("<think></think>?")}»${THOUGHT.slice(asked().length)}`, "safe", { thoughtsTrained: 1 }],
  [asked(), "risky", { untrainedRows: 1 }],
])("%j is %s", (text, verdict, counts) => {
  const report = run(text);
  expect([report.verdict, countsOf(report)]).toEqual([verdict, counts]);
  expect(report.remedy === null).toBe(verdict === "safe");
});

it("text that only spells a header starts no turn", () => {
  const { input_ids, labels } = row(THOUGHT);
  const spelt = ["<|im", "_start|>assistant\nNo."].flatMap((part) => qwen3.encode(part));
  const quoting = {
    input_ids: input_ids.toSpliced(-3, 0, ...spelt),
    labels: labels.toSpliced(-3, 0, ...spelt),
  };
  expect(run(quoting)).toMatchObject({ verdict: "safe", turns: 1 });
});

it("the verdict goes by the shares of faults and of thoughts", () => {
  const mix = (thoughts, empty, masked) =>
    run(...Array(thoughts).fill(THOUGHT), ...Array(empty).fill(EMPTY), ...Array(masked).fill(MASKED)).verdict;
  expect([mix(8, 2, 0), mix(9, 1, 0), mix(1, 0, 9), mix(1, 0, 19)]).toEqual([
    "collapses",
    "risky",
    "safe",
    "risky",
  ]);
});

it("an example is the faulty turn with its own prompt", () => {
  const [example] = run(THOUGHT, THOUGHT + EMPTY.replace("Hi?", "Why?")).examples;
  expect(example).toMatchObject({ fault: "emptyBlocksTrained", place: "rows[1]" });
  expect(qwen3.decode(example.inputIds)).toBe(`${asked("Why?")}<think>\n\n</think>\n\nYes.<|im_end|>`);
  expect(qwen3.decode(example.labels.filter((id) => id >= 0))).toBe("<think>\n\n</think>\n\nYes.<|im_end|>");
});

it("/no_think excuses its own turn, or from a system prompt its whole conversation", () => {
  const off = EMPTY.replace("Hi?", "Hi? /no_think");
  const system = (text) => `<|im_start|>system\n${text}<|im_end|>\n`;
  expect(run(THOUGHT, off)).toMatchObject({ verdict: "safe", thinkingOff: 1 });
  expect(run(off + EMPTY)).toMatchObject({ thinkingOff: 1, emptyBlocksTrained: 1 });
  const packed = system("/no_think") + EMPTY + EMPTY + system("Be brief.") + EMPTY;
  expect(run(packed)).toMatchObject({ thinkingOff: 2, emptyBlocksTrained: 1 });
  expect(run(off).verdict).toBe("risky");
});

describe("a trainer's batches", () => {
  const [cut, whole] = [row(`${asked()}«<think>\nHm, and»`), row(EMPTY)];
  const joined = {
    input_ids: [...cut.input_ids, ...whole.input_ids],
    labels: [...cut.labels, ...whole.labels],
  };
  const each = (number) =>
    [cut, whole].flatMap(({ labels }, sequence) => labels.map((_, at) => number(sequence, at)));
  const pad = (list, value) => [value, value, ...list, value];
  const [eos] = qwen3.encode("<|im_end|>");

  it.each([
    ["positions", { ...joined, position_ids: each((_, at) => at) }],
    ["lengths", { ...joined, seq_lengths: [cut.labels.length, whole.labels.length] }],
    ["numbered masks", { ...joined, attention_mask: each((sequence) => sequence + 1) }],
    ["nothing", joined],
    ["shifted labels", { ...joined, labels: [...joined.labels.slice(1), -100] }],
    [
      "typed arrays",
      { input_ids: Int32Array.from(joined.input_ids), labels: BigInt64Array.from(joined.labels.map(BigInt)) },
    ],
    [
      "a table's text",
      { input_ids: `[${joined.input_ids.join(" ")}]`, labels: JSON.stringify(joined.labels) },
    ],
    [
      "padding",
      {
        input_ids: [cut, whole].map(({ input_ids }) => pad(input_ids, eos)),
        labels: [cut, whole].map(({ labels }) => pad(labels, eos)),
        attention_mask: [cut, whole].map(({ labels }) =>
          pad(
            labels.map(() => 1),
            0,
          ),
        ),
      },
    ],
  ])("are read with %s", (_, batch) =>
    expect(countsOf(run(batch))).toEqual({ thoughtsCutOff: 1, emptyBlocksTrained: 1 }),
  );
});

it.each([
  [{ messages: [] }, "no input_ids"],
  [{ input_ids: [1, 2], assistant_masks: [0, 1] }, "its assistant_masks"],
  [{ input_ids: [1, 2], labels: [1] }, "2 input_ids and 1 labels"],
  [{ input_ids: [1, 2, 3], labels: [0, 0, 3] }, "label 0 is 0"],
  [{ input_ids: [1, null], labels: [1, 2] }, "whole numbers"],
  [{ input_ids: [1, 9e6], labels: [1, 9e6] }, "the tokenizer lacks"],
  ["### Question: Hi?\n### Answer: «Yes.»", "chatTemplate"],
  [null, "It is null"],
])("rows with %j among them are not called safe", (bad, words) => {
  expect(run(THOUGHT, bad)).toMatchObject({
    verdict: "risky",
    unreadableRows: 1,
    remedy: expect.stringContaining(words),
  });
});

it("Harmony's turns are told apart by their channel", async () => {
  const prompt = "<|start|>user<|message|>Hi?<|end|><|start|>assistant";
  const tokenizer = await loadTokenizer(modelFolder("gptoss"), {
    chatTemplate:
      "{% for m in messages %}<|start|>{{ m.role }}{% if m.thinking %}<|channel|>analysis<|message|>{{ m.thinking }}<|end|><|start|>assistant{% endif %}" +
      "{% if m.role == 'assistant' %}<|channel|>final<|message|>{{ m.content }}<|return|>{% else %}<|message|>{{ m.content }}<|end|>{% endif %}{% endfor %}" +
      "{% if add_generation_prompt %}<|start|>assistant{% endif %}",
  });
  const counts = (turn) => countsOf(audit([row(prompt + turn, gptoss)], { tokenizer }));
  expect(counts("«<|channel|>final<|message|>Yes.<|return|>»")).toEqual({ answersWithoutBlock: 1 });
  expect(counts("<|channel|>final<|message|>«Yes.<|return|>»")).toEqual({ emptyBlocksMasked: 1 });
  const thought =
    "«<|channel|>analysis<|message|>Hm.<|end|><|start|>assistant<|channel|>final<|message|>Yes.<|return|>»";
  expect(counts(thought)).toEqual({ thoughtsTrained: 1 });
});

it("tags of several SentencePiece tokens are found, also in a stream of rows", async () => {
  const chatTemplate =
    "{% for m in messages %}{% if m.role == 'user' %}<s>[INST] {{ m.content }} [/INST]{% else %} {{ m.content }}</s>{% endif %}{% endfor %}";
  const tokenizer = await loadTokenizer(modelFolder("llama2"), { chatTemplate });
  async function* rows() {
    for (const inside of ["Hm.", ""]) {
      const input_ids = llama2.encode(`<s>[INST] Hi? [/INST] <think>\n${inside}\n</think>\n\nYes.</s>`);
      yield { input_ids, labels: input_ids };
    }
  }
  expect(countsOf(await audit(rows(), { tokenizer }))).toEqual({ thoughtsTrained: 1, emptyBlocksTrained: 1 });
});

it("does not call rows safe of which many were cut before their answers", async () => {
  expect(await run(THOUGHT, asked(), asked())).toMatchObject({
    verdict: "risky",
    reason: "2 of 3 rows train nothing.",
  });
});
