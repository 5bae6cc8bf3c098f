import { corpusTraces, hasCorpus, modelFiles, rustTokenizer } from "@thinkpack/testkit";
import { loadTokenizer } from "@thinkpack/tokenizer";
import { describe, expect, it } from "vitest";
import { Mask, mask } from "../src/index.js";
import { assistant, invented, spans, user } from "./rows.js";

const files = modelFiles("qwen3");
const qwen3 = await loadTokenizer(files);
const RECORD = { instruction: "2+2?", response: "Four.", reasoning: " Add.\n" };
const PLAIN = { instruction: "2+2?", response: "Four." };
const HEAD = "<|im_start|>user\n2+2?<|im_end|>\n<|im_start|>assistant\n";

function run(records, options, tokenizer = qwen3) {
  let summary;
  const rows = mask(records, { tokenizer, ...options, onSummary: (totals) => (summary = totals) });
  return { rows, summary, shown: rows.map((row) => spans(tokenizer, row)) };
}

describe("sections", () => {
  it.each([
    [undefined, `${HEAD}«<think>\nAdd.\n</think>\n\n»Four.<|im_end|>\n`],
    [Mask.PROMPT | Mask.THINK, `«${HEAD}<think>\nAdd.\n</think>\n\n»Four.<|im_end|>«\n»`],
    [Mask.PROMPT, `«${HEAD}»<think>\nAdd.\n</think>\n\nFour.<|im_end|>«\n»`],
    [Mask.PROMPT | Mask.RESPONSE, `«${HEAD}»<think>\nAdd.\n</think>\n\n«Four.<|im_end|>\n»`],
    [Mask.NONE, `${HEAD}<think>\nAdd.\n</think>\n\nFour.<|im_end|>\n`],
    [null, `${HEAD}<think>\nAdd.\n</think>\n\nFour.<|im_end|>\n`],
  ])("masked: %s", (masked, expected) => expect(run([RECORD], { masked }).shown).toEqual([expected]));

  it("writes exactly three columns, with the ids of the template's own rendering", () => {
    const [row] = run([{ ...PLAIN, response: "\n\nFour. \n", reasoning: "Add." }], { ignoreIndex: -1 }).rows;
    const messages = [
      user("2+2?"),
      { role: "assistant", content: "\n\nFour. \n", reasoning_content: "Add." },
    ];
    const input_ids = qwen3.encode(qwen3.applyChatTemplate(messages));
    const labels = input_ids.map((id, at) => (at >= 12 && at < 18 ? -1 : id));
    expect(row).toEqual({ input_ids, labels, attention_mask: input_ids.map(() => 1) });
  });

  it("gives the response a token that holds both white space and answer", async () => {
    const { shown } = run([RECORD], {}, await invented("native"));
    expect(shown[0]).toContain("«<|muse|>Add.<|speak|>» Four.");
  });

  it("trains the close tag alone when asked", () => {
    expect(run([RECORD], { trainCloseTag: true }).shown[0]).toContain("«<think>\nAdd.\n»</think>«\n\n»Four.");
  });

  it("takes another tag", () => {
    expect(run([RECORD], { tag: "plan" }).shown[0]).toBe(
      `${HEAD}«<plan>\nAdd.\n</plan>\n\n»Four.<|im_end|>\n`,
    );
  });

  it("keeps the prompt's own ids where a token would merge across its end", async () => {
    const tokenizer = await invented("prefixed-stripping");
    const [row] = run([PLAIN], {}, tokenizer).rows;
    const prompt = "<|go|><|human|>2+2?<|done|><|bot|><scratch>\n";
    const rest = "\n</scratch>\n\nFour.<|done|>";
    expect(row.input_ids).toEqual([...tokenizer.encode(prompt), ...tokenizer.encode(rest)]);
    expect(row.input_ids).not.toEqual(tokenizer.encode(prompt + rest));
  });

  it("adds no second BOS and no stray space with a SentencePiece tokenizer", async () => {
    const llama2 = modelFiles("llama2");
    const chatTemplate =
      "{{ bos_token }}{% for m in messages %}{% if m.role == 'user' %}[INST] {{ m.content }} [/INST]" +
      "{% else %} {{ m.content }}{{ eos_token }}{% endif %}{% endfor %}";
    const { rows, shown } = run([RECORD], {}, await loadTokenizer(llama2, { chatTemplate }));
    const text = "<s>[INST] 2+2? [/INST] <think>\nAdd.\n</think>\n\nFour.</s>";
    expect(rows[0].input_ids).toEqual(await rustTokenizer(llama2.tokenizer).encode(text));
    expect(shown[0]).toContain("[/INST]« <think>\nAdd.\n</think>\n\n»Four.</s>");
  });

  it.skipIf(!hasCorpus)("gives Rust's ids for every real trace, and masks exactly the block", async () => {
    const rust = rustTokenizer(files.tokenizer);
    const traces = corpusTraces();
    const rows = mask(traces, { tokenizer: qwen3, maxLength: Number.POSITIVE_INFINITY });
    expect(rows).toHaveLength(1234);
    for (const [index, { instruction, reasoning, response }] of traces.entries()) {
      const prompt = `<|im_start|>user\n${instruction}<|im_end|>\n<|im_start|>assistant\n`;
      const block = `<think>\n${reasoning}\n</think>\n\n`;
      const { ids, offsets } = await rust.encodeWithOffsets(`${prompt}${block}${response}<|im_end|>\n`);
      const [start, end] = [[...prompt].length, [...(prompt + block)].length];
      const labels = ids.map((id, at) => (offsets[at][0] >= start && offsets[at][1] <= end ? -100 : id));
      expect(rows[index].input_ids.join(), `trace ${index}`).toBe(ids.join());
      expect(rows[index].labels.join(), `trace ${index}`).toBe(labels.join());
    }
  });
});

describe("turns without reasoning", () => {
  it("get an empty block with masking on", async () => {
    const { shown, summary } = run([PLAIN], {}, await invented("no-reasoning"));
    expect(shown[0]).toContain("<|bot|>«<think>\n\n</think>\n\n»Four.");
    expect(summary.emptyBlocksTrained).toBe(0);
  });

  it("get one with masking off only from an empty field or from the template", async () => {
    const { shown, summary } = run(
      [PLAIN, { ...PLAIN, reasoning: "" }],
      { masked: null },
      await invented("no-reasoning"),
    );
    expect(shown.map((text) => text.split("<|bot|>")[1])).toEqual([
      "Four.<|done|>",
      "<think>\n\n</think>\n\nFour.<|done|>",
    ]);
    expect(summary.emptyBlocksTrained).toBe(1);
    expect(run([PLAIN], { masked: null }).shown[0]).toContain("<think>\n\n</think>\n\nFour.");
  });

  it("keep the block that the prompt closes when thinking is switched off", () => {
    const options = { variables: { enable_thinking: false }, trainCloseTag: true };
    expect(run([PLAIN], options).shown).toEqual([`${HEAD}«<think>\n\n</think>\n\n»Four.<|im_end|>\n`]);
    expect(() => run([RECORD], options)).toThrow("thinking is switched off");
    const messages = [user("2+2?"), assistant("Four.", "Add.")];
    expect(() => run([{ messages, chat_template_kwargs: options.variables }])).toThrow(
      "thinking is switched off",
    );
  });
});

describe("a prompt that goes past the block", () => {
  it.each([
    ["shared-close", "<|done|><|bot|>«<|mind|><|done|><|bot|>»<|text|>Four.<|done|>"],
    ["named-delimiters", "<|is|><|done|><|bot|><|in|>reply<|is|>Four.<|is|><|done|>"],
  ])("gets no second one in %s", async (name, expected) => {
    const tokenizer = await invented(name);
    const variables = { thinking: false };
    expect(run([PLAIN], { variables }, tokenizer).shown).toEqual([`<|go|><|human|>2+2?${expected}`]);
    expect(() => run([RECORD], { variables }, tokenizer)).toThrow("thinking is switched off");
  });
});

describe("long rows", () => {
  const long = { ...RECORD, response: "Four. ".repeat(50) };
  const length = run([long]).rows[0].labels.length;

  it("are truncated and counted", () => {
    const { rows, summary } = run([RECORD, long], { maxLength: 30 });
    expect(rows[1].input_ids).toEqual(run([long]).rows[0].input_ids.slice(0, 30));
    expect(summary).toMatchObject({
      records: 2,
      rows: 2,
      truncatedRows: 1,
      truncatedTokens: length - 30,
      tokens: 30 + 22,
    });
    expect(run([long], { maxLength: length }).summary.truncatedRows).toBe(0);
  });

  it("are counted apart when cut before the answer", () => {
    expect([18, 19].map((maxLength) => run([long], { maxLength }).summary.truncatedBeforeAnswer)).toEqual([
      1, 0,
    ]);
  });

  it("are dropped or refused by choice", () => {
    expect(run([RECORD, long], { maxLength: 30, overflow: "drop" }).summary).toMatchObject({
      rows: 1,
      droppedTooLong: 1,
    });
    expect(() => run([RECORD, long], { maxLength: 30, overflow: "error" })).toThrow(
      `records[1]: The row has ${length} tokens`,
    );
  });

  it("are never written with nothing left to train", () => {
    const { rows, summary } = run([long], { maxLength: 15, masked: Mask.PROMPT | Mask.THINK });
    expect(rows).toEqual([]);
    expect(summary).toMatchObject({ droppedUntrained: 1, truncatedRows: 0, tokens: 0 });
  });
});

describe("calling mask", () => {
  it("streams an async iterable, one record at a time", async () => {
    let read = 0;
    async function* records() {
      for (;;) yield { ...RECORD, instruction: `Question ${read++}` };
    }
    for await (const row of mask(records(), { tokenizer: qwen3 })) {
      expect([row]).toEqual(run([{ ...RECORD, instruction: "Question 0" }]).rows);
      break;
    }
    expect(read).toBe(1);
  });

  it("takes the files that a transformers.js tokenizer keeps", () => {
    const tokenizer = {
      _tokenizerJSON: files.tokenizer,
      _tokenizerConfig: files.config,
      chat_template: files.config.chat_template,
    };
    expect(mask([RECORD], { tokenizer })).toEqual(run([RECORD]).rows);
  });

  it.each([
    { masked: "think" },
    { masked: Mask.PROMPT | Mask.THINK | Mask.RESPONSE },
    { maxLength: 0 },
    { ignoreIndex: 0.5 },
    { turns: "first" },
    { overflow: "wrap" },
    { tokenizer: "Qwen/Qwen3-8B" },
  ])("refuses %j", (options) => {
    expect(() => run([], options)).toThrow(expect.objectContaining({ code: "INVALID_OPTION" }));
  });
});
