import { inventedTemplate, modelFiles, standInFiles } from "@thinkpack/testkit";
import { loadTokenizer } from "@thinkpack/tokenizer";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Mask, mask, sumSummaries } from "../src/index.js";
import { assistant, invented, reported, user } from "./rows.js";

const qwen3 = await loadTokenizer(modelFiles("qwen3"));
const run = (records, options) => reported(qwen3, records, options);
const PLAIN = { instruction: "2+2?", response: "Four." };
const TRACED = { ...PLAIN, reasoning: "Add them." };

describe("the report", () => {
  it("says how the records were read, and what became of their reasoning", () => {
    const { report } = run([TRACED, { ...PLAIN, id: 7 }]);
    expect(report).toMatchObject({
      turns: 2,
      turnsWithReasoning: 1,
      turnsWithTrainedReasoning: 0,
      layouts: [{ name: "instruction/response", records: 2 }],
      unusedFields: [{ field: "id", records: 1, mayBe: null }],
      warnings: [],
    });
    expect(report.notes).toContain(
      "1 of 2 turns hold reasoning, which is masked. To train it, add trainReasoning.",
    );
    for (const options of [{ trainReasoning: true }, { masked: Mask.PROMPT }])
      expect(run([TRACED], options).report.notes).toContain("1 of 1 turns hold reasoning, which is trained.");
  });

  it("names prepare where a model always thinks and nothing trains it to close", async () => {
    const tokenizer = await invented("prefixed-stripping");
    const warnings = (records, options) => reported(tokenizer, records, options).warnings;
    expect(warnings([PLAIN])).toEqual([expect.stringContaining("Use prepare")]);
    expect(warnings([PLAIN], { trainCloseTag: true })).toEqual([]);
    expect(warnings([PLAIN, TRACED], { trainReasoning: true })).toEqual([]);
  });

  it("names a message's key only where the template does not print it", async () => {
    const template = inventedTemplate("native");
    const source = template.source.replace("<|human|>", "<|human|>{{ m.alias }}");
    const tokenizer = await loadTokenizer(standInFiles({ ...template, source }));
    const unused = (messages) =>
      reported(tokenizer, [{ messages }]).report.unusedFields.map(({ field }) => field);
    expect(unused([{ ...user("Q"), alias: "Ann" }, assistant("A")])).toEqual([]);
    expect(unused([user("Q"), { ...assistant("A"), alias: "Bot" }])).toEqual(["messages.alias"]);
  });

  it("adds up a summary that an earlier release saved", () => {
    const { turns: _, ...earlier } = run([PLAIN]).report;
    expect(sumSummaries(earlier, run([PLAIN]).report)).toMatchObject({ records: 2, turns: 1 });
  });
});

describe("the library", () => {
  function emitted() {
    const spy = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
    onTestFinished(() => spy.mockRestore());
    return () => spy.mock.calls.map(([message]) => message);
  }

  it("warns by default of what it cuts, and of options that it does not know", () => {
    const messages = emitted();
    mask([TRACED], { tokenizer: qwen3 });
    expect(messages()).toEqual([]);
    expect(mask([TRACED], { tokenizer: qwen3, maxLength: 22, max_length: 5 })[0].labels).toHaveLength(22);
    expect(messages()).toEqual([
      expect.stringMatching(/no option "max_length".*Did you mean maxLength\?/),
      expect.stringMatching(/^1 row truncated at maxLength/),
    ]);
  });

  it("warns a consumer that leaves a stream early", async () => {
    const messages = emitted();
    async function* records() {
      for (;;) yield { ...PLAIN, context: "Both are twos." };
    }
    for await (const _ of mask(records(), { tokenizer: qwen3 })) break;
    expect(messages()).toEqual([expect.stringContaining('"context" was not used')]);
  });

  it("joins Alpaca's input, as the command does", () => {
    expect(run([{ instruction: "Add.", input: "2, 2", response: "4" }]).shown[0]).toContain(
      "Add.\n\n2, 2<|im_end|>",
    );
  });

  it("copies kept fields into each row of a record", () => {
    const messages = [user("A?"), assistant("a"), user("B?"), assistant("b")];
    const { rows, report } = run([{ messages, meta: { id: 7 } }, PLAIN], { keepFields: ["meta.id"] });
    expect(rows.map((row) => row["meta.id"])).toEqual([7, 7, null]);
    expect(report.unusedFields).toEqual([]);
    expect(() => run([], { keepFields: ["labels"] })).toThrow("would replace a column");
  });

  it.each([
    [{ messages: [user("2+2?"), assistant("Four.")], question: "2+2?", answer: "4" }, "two conversations"],
    [{ ...PLAIN, output: "4" }, 'Both "response" and "output"'],
    [{ messages: [user("2+2?"), assistant("Four.")], system: { name: "tutor" } }, '"system" is an object'],
    [{ ...PLAIN, history: "none kept" }, '"history"'],
  ])("still reads its own shape in %j, and says what is doubtful", (record, doubt) => {
    expect(run([record])).toMatchObject({
      rows: run([PLAIN]).rows,
      warnings: expect.arrayContaining([expect.stringContaining(doubt)]),
    });
    expect(() => run([record], { strict: true })).toThrow(doubt);
  });

  it("does not let that leniency pass a picture or a bad answer", () => {
    expect(() => run([{ ...PLAIN, image: "sum.png" }])).toThrow('"image" holds a picture');
    expect(run([{ ...PLAIN, output: "4", label: false }]).rows).toEqual([]);
  });
});
