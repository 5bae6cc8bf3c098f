import {
  corpusTemplates,
  hasCorpus,
  INVENTED_TEMPLATES,
  inventedTemplate,
  modelFiles,
  readCorpus,
  standInFiles,
} from "@thinkpack/testkit";
import { realTemplates } from "@thinkpack/testkit/tables";
import { describe, expect, it } from "vitest";
import { detectModel, loadTokenizer } from "../src/index.js";

const detect = async (template, options) => detectModel(await loadTokenizer(standInFiles(template)), options);
const withSource = (source) => ({ source, bos: null, eos: "<|done|>" });
const trapsOf = (model) => model.traps.map((trap) => trap.code);

describe("detectModel", () => {
  it.each([...INVENTED_TEMPLATES, ...realTemplates()])(
    "finds the tag, switch and end of turn of $name",
    async (template) => {
      const model = await detect(template);
      expect(model.tag).toEqual(template.tag ?? { open: "<think>", close: "</think>" });
      expect(model.warnings).toHaveLength(template.tag ? 0 : 1);
      expect(model.endOfTurn).toBe(template.endOfTurn);
      const { variable, on } = model.thinkingSwitch ?? {};
      expect(variable ? { [variable]: on } : {}).toEqual(template.thinkingOn);
    },
  );

  it.each([
    ["native", "native", false],
    ["native-prefixed", "native", true],
    ["prefixed-stripping", "prefixed", true],
    ["off-by-default", "prefixed", true],
    ["quoted-tags", "inline", false],
  ])("calls %s %s", async (name, style, prefixed) => {
    expect(await detect(inventedTemplate(name))).toMatchObject({ style, prefixed });
  });

  it.each([
    ["prefixed-stripping", "strips-reasoning"],
    ["prefixed-stripping", "thinking-only"],
    ["off-by-default", "thinking-not-default"],
    ["quoted-tags", "prompt-quotes-tags"],
    ["no-end-of-turn", "no-end-of-turn"],
    ["no-end-of-turn", "forces-empty-block"],
    ["no-end-of-turn", "strips-history"],
  ])("warns that %s has the trap %s", async (name, trap) => {
    expect(trapsOf(await detect(inventedTemplate(name)))).toContain(trap);
    expect(trapsOf(await detect(inventedTemplate("native")))).toEqual([]);
  });

  it("names the remedy for a model that always thinks, and not where there is a switch", async () => {
    const { traps } = await detect(inventedTemplate("native-prefixed"));
    expect(traps).toContainEqual({
      code: "thinking-only",
      message: expect.stringContaining("prepare prevents that"),
    });
    expect(trapsOf(await detect(inventedTemplate("off-by-default")))).not.toContain("thinking-only");
  });

  it.skipIf(!hasCorpus)("agrees with the measured facts of the corpus", async () => {
    const facts = readCorpus("templates", "index.json");
    const renderings = readCorpus("templates", "renderings.jsonl");
    const templates = corpusTemplates();
    for (const fact of facts) {
      const template = templates.find(({ name }) => name === fact.name);
      const rendering = (probe) =>
        renderings.find((row) => row.template === template.name && row.probe === probe);
      const prefixed = (rendering("generation-on") ?? rendering("generation")).text
        .trimEnd()
        .endsWith(fact.open);
      const style = fact.reasoningField ? "native" : prefixed ? "prefixed" : "inline";
      const reasoningField = fact.reasoningField === "content-parts" ? "content" : fact.reasoningField;
      const model = await detect(template);
      expect(model, template.name).toMatchObject({ style, prefixed, reasoningField });
      if (fact.promptQuotesTags) expect(trapsOf(model), template.name).toContain("prompt-quotes-tags");
      if (fact.closedByDefault) expect(trapsOf(model), template.name).toContain("thinking-not-default");
      expect(trapsOf(model).includes("strips-history"), template.name).toBe(fact.stripsHistory);
    }
  });

  it("takes a tag, unless the template's own prompt contradicts it", async () => {
    const model = await detect(inventedTemplate("no-reasoning"), { tag: "plan" });
    expect(model).toMatchObject({ tag: { open: "<plan>", close: "</plan>" }, warnings: [] });
    await expect(detect(inventedTemplate("prefixed-stripping"), { tag: "plan" })).rejects.toThrow(
      "cannot replace <scratch>",
    );
  });

  it("warns of variables that can have no effect, and of thinking that it cannot switch on", async () => {
    const template = inventedTemplate("negated-switch");
    const { warnings } = await detect(template, { variables: { no_thnik: true, no_think: "no" } });
    expect(warnings).toEqual([
      expect.stringContaining("no_thnik"),
      'no_think is "no", but the chat template expects false or true.',
    ]);
    const hidden = withSource(template.source.replace("no_think", "mode != 'deep'"));
    expect((await detect(hidden)).warnings).toEqual([expect.stringContaining("no switch for thinking")]);
  });

  it("takes a template that needs a list of tools", async () => {
    const source = `{% for tool in tools %}{% endfor %}${inventedTemplate("native").source}`;
    expect((await detect(withSource(source))).style).toBe("native");
  });

  it("asks for the close tag where nothing shows it", async () => {
    const { source } = inventedTemplate("no-reasoning");
    const opens = withSource(`${source}{% if add_generation_prompt %}<|hmm|>{% endif %}`);
    await expect(detect(opens)).rejects.toThrow("nothing shows what closes it");
    expect(await detect(opens, { tag: { open: "<|hmm|>", close: "<|ok|>" } })).toMatchObject({
      prefixed: true,
    });
  });

  it.each([
    ["ignores its messages", "Hello", "UNVERIFIABLE"],
    [
      "repeats the answer",
      "{% for m in messages %}{{ m.content }}<|a|>{{ m.content }}<|done|>{% endfor %}",
      "UNVERIFIABLE",
    ],
    ["throws", "{{ raise_exception('no') }}", "TEMPLATE_FAILED"],
    ["does not compile", "{% if %}", "TEMPLATE_FAILED"],
    ["is blank", " ", "TEMPLATE_MISSING"],
  ])("refuses a template that %s", async (_, source, code) => {
    await expect(detect(withSource(source))).rejects.toMatchObject({ code });
  });
});

describe("applyChatTemplate", () => {
  const messages = [{ role: "user", content: "Hi" }];

  it("renders a model's own template, with its special tokens", async () => {
    const tokenizer = await loadTokenizer(modelFiles("deepseek_v3"));
    expect(tokenizer.applyChatTemplate(messages, { addGenerationPrompt: true })).toBe(
      "<｜begin▁of▁sentence｜><｜User｜>Hi<｜Assistant｜>",
    );
  });

  it("chooses among named templates, and passes variables and the date", async () => {
    const chat_template = [
      { name: "default", template: "{{ mood }} {{ strftime_now('%Y') }}" },
      { name: "tool_use", template: "{{ tools | length }} tool" },
    ];
    const files = { ...modelFiles("llama2"), config: { chat_template } };
    const tokenizer = await loadTokenizer(files, { now: new Date(2020, 5, 1) });
    expect(tokenizer.applyChatTemplate(messages, { variables: { mood: "calm" } })).toBe("calm 2020");
    expect(tokenizer.applyChatTemplate(messages, { tools: [{}] })).toBe("1 tool");
    expect((await loadTokenizer(files, { chatTemplate: "own" })).applyChatTemplate(messages)).toBe("own");
  });

  it("says what to do without a template", async () => {
    const tokenizer = await loadTokenizer(modelFiles("llama2"));
    expect(() => tokenizer.applyChatTemplate(messages)).toThrow("supply a template with chatTemplate");
  });
});
