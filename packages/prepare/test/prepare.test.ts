import { ThinkpackError } from "@thinkpack/core";
import { distill } from "@thinkpack/distill";
import { Mask, mask } from "@thinkpack/mask";
import { audit } from "@thinkpack/mask/audit";
import { prepare } from "@thinkpack/prepare";
import {
  corpusTemplates,
  hasCorpus,
  lessonIn,
  modelFolder,
  PLAIN_LAYOUTS,
  scriptedBackend,
  scriptedTeacher,
  standInFiles,
  TOOL_LAYOUTS,
  toyPath,
} from "@thinkpack/testkit";
import { loadTokenizer } from "@thinkpack/tokenizer";
import { describe, expect, it } from "vitest";

const tokenizer = await loadTokenizer(modelFolder("qwen3"));
const MASKING = { masked: Mask.PROMPT | Mask.THINK, trainReasoning: true };
const sums = (count) =>
  Array.from({ length: count }, (_, n) => ({ question: `${n}+1?`, answer: `${n + 1}` }));
const operand = (prompt) => Number(/(\d+)\+1\?/.exec(prompt)[1]);
const trained = (row, by = tokenizer) => by.decode(row.labels.filter((label) => label >= 0));
const adder = () =>
  scriptedBackend((prompt) => `After ${operand(prompt)}.\n</think>\n\n${operand(prompt) + 1}`);

async function run(records, options = {}) {
  const warnings = [];
  const backend = options.backend ?? adder();
  const result = await prepare(records, {
    tokenizer,
    onWarning: (text) => warnings.push(text),
    ...options,
    backend,
  });
  return { ...result, warnings, backend };
}

describe("with no option", () => {
  it("gives the rows of distill and mask with the recommended settings, and no warning", async () => {
    const { rows, summary, warnings } = await run(sums(400));
    const own = distill(sums(400), { mode: "self", rationaleRate: 0.3, tokenizer, backend: adder() });
    const expected = [];
    for await (const row of mask(own, { tokenizer, ...MASKING })) expected.push(row);
    expect(rows).toEqual(expected);
    expect(summary.thoughts.own).toBe(own.summary().outcomes.accepted);
    expect(summary).toMatchObject({ rationaleRate: 0.3, emptyBlocksTrained: 0, records: 400 });
    expect(warnings).toEqual([]);
  });

  it("trains a thought with its tags and answer, and of the others only the answer", async () => {
    const texts = (await run(sums(100))).rows.map((row) => trained(row));
    for (const [n, text] of texts.entries())
      expect([`<think>\nAfter ${n}.\n</think>\n\n${n + 1}<|im_end|>`, `${n + 1}<|im_end|>`]).toContain(text);
    expect(texts.filter((text) => text.includes("After"))).toHaveLength(64);
  });

  it.each([1, 10, 64])("gives all of %i records a thought", async (count) => {
    expect((await run(sums(count))).summary.thoughts).toMatchObject({ asked: count, own: count });
  });

  it.each([
    ["an answer", ({ question, answer }, block) => ({ question, answer: block + answer })],
    ["a field", (record, block) => ({ ...record, reasoning: block })],
    [
      "a message",
      ({ question, answer }, block) => ({
        messages: [
          { role: "user", content: question },
          { role: "assistant", content: block + answer },
        ],
      }),
    ],
    [
      "each turn's key",
      ({ question, answer }, block) => ({
        messages: [question, `And ${question}`].flatMap((content) => [
          { role: "user", content },
          { role: "assistant", content: answer, reasoning_content: block },
        ]),
      }),
    ],
  ])("takes a hollow block in %s for no thought", async (_, withBlock) => {
    const { rows: expected, summary } = await run(sums(80).map((record) => withBlock(record, "")));
    expect(summary.thoughts.own).toBeGreaterThanOrEqual(64);
    for (const inside of ["", "None", "nan", "\\n", "<think>"]) {
      const block = `<think>\n${inside}\n</think>\n\n`;
      const { rows } = await run(sums(80).map((record) => withBlock(record, block)));
      expect(rows, block).toEqual(expected);
    }
  });

  it("drops an own thought that is only a null, and keeps one that starts with that word", async () => {
    const backend = scriptedBackend(
      (prompt) => `${operand(prompt) ? "None is left." : "None"}\n</think>\n\n1`,
    );
    const { rows, summary } = await run(sums(40), { backend });
    expect(summary.thoughts).toMatchObject({ asked: 40, own: 39 });
    expect(trained(rows[0])).toBe("1<|im_end|>");
  });

  it("chooses by the seed and the question, and not by the order", async () => {
    const chosen = async (records, seed) =>
      (await run(records, { seed })).backend.requests.map(({ prompt }) => operand(prompt)).sort();
    expect(await chosen(sums(150).reverse())).toEqual(await chosen(sums(150)));
    expect(await chosen(sums(150), 1)).not.toEqual(await chosen(sums(150)));
  });

  it("keeps the thoughts that the data has, and loads no model if all have one", async () => {
    const given = sums(3).map((record) => ({ ...record, reasoning: "Count on." }));
    const { rows, summary } = await run([...given, { question: "7+1?", answer: "8" }]);
    expect(rows.map((row) => /Count on|After 7/.exec(trained(row))[0])).toEqual([
      ...Array(3).fill("Count on"),
      "After 7",
    ]);
    expect(summary.thoughts).toMatchObject({ given: 3, asked: 1, own: 1 });
    const unloaded = await run(given, { backend: () => Promise.reject(new Error("It was loaded.")) });
    expect(unloaded.summary.turnsWithTrainedReasoning).toBe(3);
  });

  it("gives none where a record switches thinking off, and says so", async () => {
    const off = { ...sums(9)[8], chat_template_kwargs: { enable_thinking: false } };
    const { summary, backend } = await run([...sums(2), off]);
    expect([summary.rows, backend.requests.length]).toEqual([3, 2]);
    expect(summary.notes).toContainEqual(expect.stringMatching(/^1 record cannot take a thought/));
    await expect(run([off])).rejects.toThrow("thinking is switched off");
  });

  it("sends a server the model's own sampling settings, under those that are given", async () => {
    const toy = await loadTokenizer(toyPath("toy"));
    const { backend, summary } = await run(sums(1), {
      tokenizer: toy,
      sampling: { topK: 5, topP: undefined },
    });
    expect(backend.requests[0]).toMatchObject({ temperature: 0.6, topP: 0.95, topK: 5, seed: 0 });
    expect(summary.notes[0]).toContain("temperature 0.6, top-p 0.95 and top-k 5");
  });
});

describe("every layout", () => {
  const lesson = { ...lessonIn("Oban"), thought: "" };
  const thinker = () => scriptedBackend(() => "Hm.\n</think>\n\n");
  const cases = [
    ...Object.entries(PLAIN_LAYOUTS).map(([name, write]) => [name, write(lessonIn("Oban"))]),
    ...Object.entries(TOOL_LAYOUTS).map(([name, write]) => [`${name}, with tools`, write(lesson)]),
    ["a field that is in distill's way", { question: "Hi?", answer: "Hello.", reasoning: "off" }],
  ];

  it.each(cases)("%s has a thought in each turn, and the answers that mask trains", async (_, record) => {
    const { rows, summary } = await run([record], { backend: thinker() });
    const plain = mask([record], { tokenizer, ...MASKING, onWarning() {} });
    const answers = (all) => all.map((row) => trained(row).replace(/<think>.*?<\/think>\s*/gs, "")).join("");
    expect(summary.turnsWithTrainedReasoning).toBe(summary.turns);
    expect(answers(rows)).toBe(answers(plain));
  });

  it("with named columns keeps them, and copies the fields that are asked for", async () => {
    const record = { id: 4, ask: "1+1?", say: "2", notes: { why: "" } };
    const columns = { instruction: "ask", response: "say", reasoning: "notes.why" };
    const { rows } = await run([record], { columns, keepFields: ["id"] });
    expect(rows.map((row) => [row.id, trained(row)])).toEqual([
      [4, "<think>\nAfter 1.\n</think>\n\n2<|im_end|>"],
    ]);
  });
});

it.skipIf(!hasCorpus)(
  "trains each thought after the prompt that gave it, on every reasoning template",
  async () => {
    for (const template of corpusTemplates().filter(({ tag }) => tag)) {
      const tokenizer = await loadTokenizer(standInFiles(template));
      const backend = scriptedBackend(() => `Hm so.${template.tag.close}`);
      const { rows, summary } = await run(sums(70), { tokenizer, backend });
      const thoughtful = rows.filter((row) => trained(row, tokenizer).includes("Hm so."));
      const prompts = thoughtful.map((row) => tokenizer.decode(row.input_ids).split("Hm so.")[0]);
      expect(prompts, template.name).toEqual(backend.requests.map(({ prompt }) => prompt));
      expect(audit(rows, { tokenizer }), template.name).toMatchObject({
        verdict: "safe",
        thoughtsTrained: 64,
        turns: 70,
      });
      expect([thoughtful.length, summary.emptyBlocksTrained], template.name).toEqual([64, 0]);
    }
  },
);

describe("a row's length", () => {
  const rambler = () =>
    scriptedBackend(
      (prompt) => `${operand(prompt) ? "Hm." : "A b c d e f g h i j k l m n o p q r s t."}</think>`,
    );

  it("never cuts a thought: the record is trained without it, and that is said", async () => {
    const { rows, summary } = await run(sums(10), { backend: rambler(), maxLength: 30 });
    expect(trained(rows[0])).toBe("1<|im_end|>");
    expect(summary).toMatchObject({
      rows: 10,
      truncatedRows: 0,
      thoughts: { own: 9, dropped: { too_long: 1 } },
    });
    expect(summary.notes).toContain("Dropped thoughts: 1 too_long.");
  });

  it("drops a row whose given thought is too long, and asks nothing about one that cannot fit", async () => {
    const long = "word ".repeat(40);
    const records = [
      ...sums(2),
      { question: "5+1?", answer: "6", reasoning: long },
      { question: long, answer: "6" },
    ];
    const { summary, backend, warnings } = await run(records, { maxLength: 30 });
    expect([summary.rows, summary.droppedTooLong, backend.requests.length]).toEqual([2, 2, 2]);
    expect(warnings).toEqual(["2 rows dropped for being longer than maxLength."]);
    await expect(run(records, { maxLength: 3 })).rejects.toThrow("Every row was dropped. Raise maxLength.");
  });
});

describe("too few thoughts", () => {
  const failed = () => Promise.reject(new ThinkpackError("REQUEST_FAILED", "The server is full."));
  it.each([
    [
      "are cut off",
      () => "I go on and never end this one",
      { sampling: { maxTokens: 9 } },
      "Raise maxTokens.",
    ],
    ["are empty", () => "\n</think>\n\n1", {}, "the model that it was tuned from"],
    ["are never closed", () => "It is one.", {}, "a reasoning model"],
    ["are wrong", () => "Guess.</think>999", { grader: "number" }, "Add hint"],
    [
      "do not fit",
      () => "A b c d e f g h i j k l m n o p q r s t.</think>",
      { maxLength: 30 },
      "Raise maxLength.",
    ],
    ["fail", failed, {}, "The server is full."],
    ["are not asked for", () => "", { rationaleRate: 0 }, "Raise rationaleRate."],
  ])("fail the run where they %s, and say what to change", async (_, script, options, remedy) => {
    await expect(run(sums(20), { ...options, backend: scriptedBackend(script) })).rejects.toMatchObject({
      code: "TOO_FEW_THOUGHTS",
      message: expect.stringContaining(remedy),
    });
  });

  it("end a long run early", async () => {
    const backend = scriptedBackend(async () => new Promise((resolve) => setTimeout(resolve, 1, "</think>")));
    await expect(run(sums(2000), { backend })).rejects.toThrow("0 usable thoughts of 64");
    expect(backend.requests.length).toBeLessThan(100);
  });

  it("are only a warning where enough are left", async () => {
    const backend = scriptedBackend((prompt) => (operand(prompt) % 3 ? "Hm.</think>" : "</think>"));
    const { summary, warnings } = await run(sums(30), { backend });
    expect(summary.thoughts).toMatchObject({ asked: 30, own: 20, dropped: { empty: 10 } });
    expect(warnings).toEqual([expect.stringMatching(/^10 turns got no usable thought\. .*collapsed/)]);
    expect(summary.warnings).toEqual(warnings);
  });

  it("are a warning where the rate is below any that was tested", async () => {
    expect((await run(sums(300), { rationaleRate: 0.03 })).warnings).toEqual([
      expect.stringContaining("Raise rationaleRate"),
    ]);
  });
});

describe("a hint", () => {
  function learner(hinted) {
    const own = scriptedBackend(
      (prompt) => `Unaided.</think>${operand(prompt) % 2 ? operand(prompt) + 1 : 999}`,
    );
    const helped = scriptedTeacher(
      (prompt) => `<think>I saw it.</think><reasoning_trace>${hinted(operand(prompt) + 1)}</reasoning_trace>`,
    );
    return { complete: own.complete, chat: helped.chat, prompts: helped.prompts };
  }
  const HINT = { grader: "number", hint: true };
  const records = sums(32).slice(20);

  it("goes only to the records that the model gets wrong, and is trained after the bare question", async () => {
    const backend = learner((sum) => `I count on by one, and so I come to ${sum}.`);
    const { rows, summary } = await run(records, { ...HINT, backend });
    expect(backend.prompts().map(operand)).toEqual([20, 22, 24, 26, 28, 30]);
    expect(backend.prompts()[0]).toContain("Set the answer aside");
    expect(tokenizer.decode(rows[0].input_ids)).toBe(
      "<|im_start|>user\n20+1?<|im_end|>\n<|im_start|>assistant\n<think>\nI count on by one, and so I come to 21.\n</think>\n\n21<|im_end|>\n",
    );
    expect(summary.thoughts).toMatchObject({ own: 12, hinted: 6, earlyAnswers: { checked: 6, early: 0 } });
  });

  it("is not kept where it ends in another answer", async () => {
    const { summary } = await run(records, { ...HINT, backend: learner(() => "I count and come to 5.") });
    expect(summary.thoughts).toMatchObject({ own: 6, hinted: 0, dropped: { wrong_answer: 12 } });
  });

  it("is warned of where it starts with the answer, and the remedy drops it", async () => {
    const backend = learner((sum) => `${sum} it is, since I count on by one and so I come to ${sum}.`);
    expect((await run(records, { ...HINT, backend })).warnings).toEqual([
      expect.stringContaining("rejectEarlyAnswers"),
    ]);
    const { summary } = await run(records, { ...HINT, backend, rejectEarlyAnswers: true });
    expect(summary.thoughts).toMatchObject({ own: 6, dropped: { early_answer: 6 } });
  });

  it("needs a grader", () => expect(run(records, { hint: true })).rejects.toThrow("Add grader"));
});

describe("records", () => {
  it("are all checked, and unread fields named, before the first request", async () => {
    const backend = adder();
    await expect(run([...sums(5), { question: "?" }], { backend })).rejects.toThrow(/^records\[5\]: /);
    const asked = [];
    const context = "A long passage of text to read.";
    await run([{ ...sums(1)[0], context }], {
      backend,
      onWarning: () => asked.push(backend.requests.length),
    });
    expect(asked).toEqual([0]);
  });

  it("that are bad can be left out", async () => {
    const bad = [];
    const { summary } = await run([{ question: "?" }, ...sums(2)], {
      onBadRecord: (record) => bad.push(record),
    });
    expect([bad, summary.skippedRecords, summary.thoughts.own]).toEqual([[{ question: "?" }], 1, 2]);
  });

  it("give the same from a list, a stream and a function, with progress up to the total", async () => {
    async function* stream() {
      yield* sums(80);
    }
    const { rows } = await run(sums(80));
    expect((await run(stream())).rows).toEqual(rows);
    const [written, progress] = [[], []];
    const onRecord = (prepared) => written.push(...prepared.rows);
    const streamed = await run(stream, {
      keepRows: false,
      onRecord,
      onProgress: (each) => progress.push(each),
    });
    expect([streamed.rows, written]).toEqual([[], rows]);
    expect(progress).toEqual(Array.from({ length: 65 }, (_, done) => ({ done, total: 64 })));
  });

  it("that change between passes are refused", async () => {
    let count = 5;
    await expect(run(() => sums(count--))).rejects.toThrow("There were 5 records at first");
  });
});
