import { createBackend } from "@thinkpack/core/engine";
import { loadLlama } from "@thinkpack/llama";
import { check, compare, readBaseline, recordBaseline } from "@thinkpack/probe";
import { applySteerTemplate } from "@thinkpack/steer";
import { corpusTemplates, hasCorpus, modelFolder, standInFiles, toyPath } from "@thinkpack/testkit";
import { learnLayout, loadTokenizer } from "@thinkpack/tokenizer";
import { afterAll, describe, expect, it } from "vitest";

describe("on the toy", async () => {
  const llama = await loadLlama(toyPath("toy.gguf"));
  afterAll(llama.close);
  const tokenizer = await loadTokenizer(toyPath("toy"));
  const [base, collapsed] = [llama.model, llama.adapter(toyPath("collapsed.gguf"))];
  const prompts = [
    "3+9-4",
    "1+1",
    { question: "7-2+8+8", answer: "1" },
    [{ role: "user", content: "5+8-4" }],
  ];
  const baseline = await recordBaseline(prompts, { base, tokenizer });

  it("a model's scores are highest for what it writes, and are the same in any parts", async () => {
    const prompt = "<|user|>3+9-4<|end|><|assistant|>";
    const [[right], [wrong]] = await Promise.all(
      ["2", "3"].map((digit) => base.score({ prompt: `${prompt}<think>\n3+9=`, parts: [digit] })),
    );
    expect(Math.exp(right[0])).toBeGreaterThan(0.9);
    expect(Math.exp(wrong[0])).toBeLessThan(0.1);
    const parts = await base.score({ prompt, parts: ["<think>", "", "\n3+9=", "3"] });
    expect(parts.map((part) => part.length)).toEqual([1, 0, 5, 1]);
    expect(parts[3][0]).toBeCloseTo(wrong[0], 1);
    await expect(base.score({ prompt, parts: ["1".repeat(300)] })).rejects.toThrow("no room in a context");
  });

  it("finds the collapse, names it, and confirms it by samples", async () => {
    const report = await compare(JSON.parse(JSON.stringify(baseline)), { tuned: collapsed, tokenizer });
    expect(report).toMatchObject({ verdict: "collapsed", failure: "skips_block", warnings: [] });
    expect(report.tuned.sampled).toEqual({ valid: 0, empty: 0, truncated: 0, missing: 16 });
    expect(report.base.reading.goesOn).toBeGreaterThan(0.95);
    expect(report.tuned.reading.opens).toBeLessThan(0.05);
  });

  it("takes no sample of a healthy model", async () => {
    const tuned = { ...base, complete: () => Promise.reject(new Error("It sampled.")) };
    expect(await compare(baseline, { tuned, tokenizer })).toMatchObject({ verdict: "healthy" });
  });

  it.each([undefined, async () => undefined])("falls back on samples, and says so", async (score) => {
    const report = await check(prompts, { base, tuned: { ...collapsed, score }, tokenizer });
    expect(report).toMatchObject({ verdict: "collapsed", failure: "skips_block", kept: undefined });
    expect(report.warnings).toEqual([expect.stringContaining("rests on 16 samples alone")]);
  });

  it("refuses what gives nothing to compare with", async () => {
    await expect(check(prompts, { base: collapsed, tuned: base, tokenizer })).rejects.toThrow(
      "as it was before",
    );
    const sampling = { maxTokens: 3 };
    await expect(check(prompts, { base, tuned: base, tokenizer, sampling })).rejects.toThrow(
      "Raise maxTokens",
    );
    await expect(check([], { base, tuned: base, tokenizer })).rejects.toThrow("no prompts");
    const other = await loadTokenizer(modelFolder("qwen3"));
    await expect(compare(baseline, { tuned: base, tokenizer: other })).rejects.toThrow(
      "another chat template",
    );
    expect(() => readBaseline({ ...baseline, version: 2 })).toThrow("not a baseline of version 1");
  });
});

/** A model on a real tokenizer that writes one text. It gives 0.999 to each token of that, and 0.001 to a step aside. */
function writing(tokenizer, prompt, text, scored = []) {
  const whole = prompt + text;
  const replies = async () => ({ text, finish: "stop", stop: null });
  const { score } = createBackend({
    contextSize: 1e6,
    encode: tokenizer.encode,
    async score(ids, from) {
      scored.push(ids.length - from);
      let before = tokenizer.decode(ids.slice(0, from));
      return ids.slice(from).map((id) => {
        const wasOnCourse = whole.startsWith(before);
        before += tokenizer.decode([id]);
        // After a step aside it follows the rest, so that each failure shows in one reading.
        return Math.log(wasOnCourse && !whole.startsWith(before) ? 0.001 : 0.999999);
      });
    },
  });
  return { complete: replies, chat: replies, score };
}

const OPENING =
  "{% for m in messages %}<|im_start|>{{ m.role }}\n{{ m.content }}<|im_end|>\n{% endfor %}{% if add_generation_prompt %}<|im_start|>assistant\n<think>\n{% endif %}";

describe.each([
  ["the model opens", undefined],
  ["the prompt opens", OPENING],
])("with a long thought, in a block that %s", async (_, chatTemplate) => {
  const tokenizer = await loadTokenizer(modelFolder("qwen3"), { chatTemplate });
  const layout = learnLayout(tokenizer);
  const { tag, prefixed } = layout.model;
  const prompt = tokenizer.applyChatTemplate([{ role: "user", content: "Why?" }], {
    addGenerationPrompt: true,
  });
  const [opener, gap] = [prefixed ? "" : "<think>\n", "\n"];
  const thought = `Okay, ${"let me think this over. ".repeat(600)}Done.`;
  const good = `${opener}${thought}${gap}${tag.close}Because.`;
  const scored = [];
  const baseline = await recordBaseline([prompt], {
    base: writing(tokenizer, prompt, good, scored),
    tokenizer,
  });

  it("scores only its ends", () => {
    expect(tokenizer.countTokens(thought)).toBeGreaterThan(3000);
    expect(Math.max(...scored)).toBeLessThan(150);
    expect(baseline.reading.goesOn).toBeGreaterThan(0.99);
  });

  it.each([
    ["healthy", undefined, good],
    ["collapsed", "empty_block", `${opener}${gap}${tag.close}Because.`],
    ["collapsed", "never_closes", `${opener}${thought} Because.`],
    ["drifted", "other_thoughts", good.replace("Okay", "Well")],
    ...(prefixed ? [] : [["collapsed", "skips_block", "Because."]]),
  ])("is %s (%s)", async (verdict, failure, text) => {
    const report = await compare(baseline, { tuned: writing(tokenizer, prompt, text), tokenizer });
    expect([report.verdict, report.failure, report.suspected]).toEqual([verdict, failure, failure]);
  });

  it("counts a sample whose block holds only a null as empty", async () => {
    const tuned = writing(tokenizer, prompt, `${opener}None${gap}${tag.close}Because.`);
    const report = await compare(baseline, { tuned, tokenizer });
    expect(report).toMatchObject({ verdict: "collapsed", failure: "empty_block" });
    expect(report.tuned.sampled.valid).toBe(0);
  });
});

describe.skipIf(!hasCorpus)("every real template", () => {
  it("tells a healthy model from one with an empty block", async () => {
    for (const template of corpusTemplates().filter(({ tag }) => tag)) {
      const tokenizer = await loadTokenizer(standInFiles(template));
      const layout = learnLayout(tokenizer);
      const { open, close } = layout.model.tag;
      const [prompt] = applySteerTemplate([[{ role: "user", content: "Why?" }]], {
        tokenizer,
        thinking: "auto",
      });
      const opener = layout.turnStart(prompt).reasoning === undefined ? open : "";
      const [good, empty] = ["Let me see.", ""].map((thought) =>
        writing(tokenizer, prompt, `${opener}${thought}${close}Because.`),
      );
      const failures = [];
      for (const tuned of [good, empty]) {
        const report = await check([prompt], { base: good, tuned, tokenizer });
        failures.push(report.suspected, report.failure);
      }
      expect(failures, template.name).toEqual([undefined, undefined, "empty_block", "empty_block"]);
    }
  });
});
