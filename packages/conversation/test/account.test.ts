import { describe, expect, it } from "vitest";
import { createAccount, readConversation, toConversation } from "../src/index.js";

const user = (content, more) => ({ role: "user", content, ...more });
const assistant = (content, more) => ({ role: "assistant", content, ...more });
const QA = { question: "Which is a bird?", answer: "The wren is." };
const chat = (more) => ({ messages: [user(QA.question), assistant(QA.answer, more)] });

/** The report of a reader that has no template, so that nothing which it passes on is used. */
function report(records, options) {
  const account = createAccount();
  for (const record of records) {
    const { findings, passedOn } = readConversation(record, options);
    account.add([...findings, ...passedOn.map(({ finding }) => finding)]);
  }
  return account.describe();
}

describe("a field that was not used", () => {
  it.each([
    [{ ...QA, passage: "Wrens" }, "passage", "context", "columns.input"],
    [{ ...QA, input: "Wren, newt" }, "input", "context", "columns.input"],
    [{ ...QA, judge_reasoning: "Right." }, "judge_reasoning", "reasoning", "columns.reasoning"],
    [{ ...QA, reasoning: "It flies.", cot: "It sings." }, "cot", "reasoning", "columns.reasoning"],
    [{ ...QA, cot_v2: ["It flies.", "It sings."] }, "cot_v2", "reasoning", "columns.reasoning"],
    [{ ...QA, pensée: "Un roitelet a des plumes." }, "pensée", "prose", "columns.reasoning"],
    [{ ...QA, 思路: "鹪鹩有羽毛，所以它是鸟。" }, "思路", "prose", "columns.reasoning"],
    [{ ...QA, extra: { why: "A wren has feathers." } }, "extra.why", "prose", "columns.reasoning"],
    [{ ...QA, correct: false }, "correct", "mark", "columns.weight"],
    [{ ...QA, label: 0 }, "label", "mark", "columns.weight"],
    [{ ...QA, safety_rationale: "Harmless." }, "safety_rationale", "reasoning", "columns.reasoning"],
    [{ ...QA, skip: "yes" }, "skip", "mark", null],
    [{ ...QA, rejected: "The newt." }, "rejected", "rejected", null],
    [{ ...QA, api_list: [{ name: "look_up" }] }, "api_list", "tools", "columns.tools"],
    [chat({ weight: 0.5 }), "messages.weight", "mark", null],
    [chat({ train_detail: [{ begin_offset: 0, train: false }] }), "messages.train_detail", "spans", null],
    [chat({ toxic: true }), "messages.toxic", "mark", null],
    [chat({ edited: false }), "messages.edited", "mark", null],
    [chat({ aside: "Feathers" }), "messages.aside", "prose", "columns.reasoning"],
  ])("is a warning in %j", (record, field, mayBe, option) => {
    const { unusedFields, warnings } = report([record]);
    expect(unusedFields).toEqual([{ field, records: 1, mayBe, option }]);
    expect(warnings).toEqual([expect.stringContaining(`"${field}" was not used`)]);
    expect(report([record], { ignoreFields: [field] })).toMatchObject({ unusedFields: [], warnings: [] });
  });

  it.each([
    {
      id: "a-17",
      source: "Field notes on the birds of Yorkshire",
      category: "open qa",
      correct: true,
      cot_type: "math",
    },
    { finish_reason: "stop", prompt_id: 3, reasoning_effort: "high", thinking: true, score: 0 },
    {
      text: `Below is a question.\n\n### Question:\n${QA.question}\n\n### Answer:\n${QA.answer}`,
      context: QA.question,
    },
  ])("is only named in %j", (fields) => {
    const { unusedFields, warnings, notes } = report([{ ...QA, ...fields }]);
    expect([unusedFields.map(({ field }) => field), warnings]).toEqual([Object.keys(fields), []]);
    expect(notes.at(-1)).toMatch(/^Not used: /);
  });

  it("is not mentioned where it is empty", () => {
    expect(
      report([{ ...QA, context: "", cot: null, images: [], meta: { note: null }, tags: "[]" }]).unusedFields,
    ).toEqual([]);
  });

  it("is named once, as a warning if any record makes it one", () => {
    const { unusedFields, notes } = report([
      { ...QA, note: "ok" },
      { ...QA, note: "A wren has feathers." },
    ]);
    expect([unusedFields, notes.length]).toMatchObject([[{ field: "note", records: 2, mayBe: "prose" }], 1]);
  });

  it("is named even after more ids than the report holds", () => {
    const records = Array.from({ length: 600 }, (_, n) => ({ ...QA, [`k${n}`]: 1 }));
    const { unusedFields, warnings } = report([...records, { ...QA, context: "Wrens" }]);
    expect(unusedFields).toHaveLength(501);
    expect(warnings).toEqual([
      expect.stringContaining('"context"'),
      expect.stringContaining("more than 500"),
    ]);
  });

  it("is a warning of toConversation too", () => {
    const warnings = [];
    toConversation({ ...QA, context: "Wrens", id: 1 }, { onWarning: (warning) => warnings.push(warning) });
    expect(warnings).toEqual([expect.stringContaining('columns.input: "context"')]);
  });
});

describe("options", () => {
  const last = (record, options) => readConversation(record, options).conversation.messages.at(-1);

  it("map a key of the messages, by its path or its name", () => {
    for (const path of ["messages.aside", "aside"])
      expect(last(chat({ aside: "Feathers." }), { columns: { reasoning: path } })).toEqual(
        assistant(QA.answer, { reasoning: "Feathers." }),
      );
    expect(last(chat({ ok: false }), { columns: { weight: "messages.ok" } }).weight).toBe(0);
    const asking = { messages: [user("Q", { page: "P" })] };
    expect(last(asking, { columns: { input: "messages.page" }, promptOnly: true })).toEqual(user("Q\n\nP"));
  });

  it("map a record's mark, and an input beside messages", () => {
    expect(last({ ...QA, grade: "No" }, { columns: { weight: "grade" } }).weight).toBe(0);
    const { messages } = toConversation(
      { ...chat(), choices: ["Wren", "Newt"] },
      { columns: { input: "choices" } },
    );
    expect(messages[0].content).toBe(`${QA.question}\n\nWren\nNewt`);
  });

  it("unmap the record's own field before a message's key of that name", () => {
    const record = { ...chat({ reasoning: "It flies." }), reasoning: "Not this." };
    expect(last(record, { ignoreFields: "reasoning" }).reasoning).toBe("It flies.");
    expect(last(chat({ loss: false }), { ignoreFields: "loss" })).toEqual(assistant(QA.answer));
  });

  it("are reported where no record has their field", () => {
    const { absentFields } = report([QA, { ...QA, sys: null }], {
      columns: { system: "sys", reasoning: "wy" },
      ignoreFields: ["lable"],
    });
    expect(absentFields).toEqual([
      { field: "wy", option: "columns.reasoning" },
      { field: "lable", option: "ignoreFields" },
    ]);
  });
});

it.each([
  [
    [
      chat({
        content: [
          { type: "redacted_thinking", data: "c2VjcmV0" },
          { type: "text", text: "A" },
        ],
      }),
    ],
    "encrypted",
  ],
  [[{ messages: [...chat().messages, assistant("It sings, too.")] }], "two answers in a row"],
  [[{ ...QA, answer: "<analysis>Feathers.</analysis> The wren." }], 'starts with "<analysis>"'],
  [
    [{ ...QA, answer: "<tool_call>look(up)</tool_call>", tools: [{ name: "look" }] }],
    "spelt in an answer's text",
  ],
  [
    [{ ...QA, system: "Reply in <tool_call> tags.", tools: [{ name: "look" }] }],
    "describes a format for calls",
  ],
  [
    [{ ...QA, system: "Use <|begin_of_thought|>.", answer: "<|begin_of_thought|>R<|end_of_thought|>A" }],
    "system prompt that asks for",
  ],
  [
    ["deductive", "spatial", "deductive", "causal", "spatial"].map((reasoning) => ({ ...QA, reasoning })),
    "is one word",
  ],
  [[{ ...QA, answer: JSON.stringify([assistant("A")]) }], "text that spells messages"],
  [
    [{ prompt: [user("Q"), assistant("The sky is")], completion: [assistant(" blue.")] }],
    "two answers in a row",
  ],
  [
    [
      {
        tools: [{ name: "f" }],
        messages: [
          user("Q"),
          assistant("", { tool_calls: ["a", "b"].map((id) => ({ id, function: { name: "f" } })) }),
          ...["b", "a"].map((id) => ({ role: "tool", tool_call_id: id, content: id })),
        ],
      },
    ],
    "another order than their calls",
  ],
])("%j is doubted", (records, doubt) =>
  expect(report(records).warnings).toEqual([expect.stringContaining(doubt)]),
);
