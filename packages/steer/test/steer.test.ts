import { mask } from "@thinkpack/mask";
import { INVENTED_TEMPLATES, inventedTemplate, modelFiles, standInFiles } from "@thinkpack/testkit";
import { realTemplates } from "@thinkpack/testkit/tables";
import { detectModel, learnLayout, loadTokenizer } from "@thinkpack/tokenizer";
import { beforeAll, describe, expect, it } from "vitest";
import { applySteerTemplate, SimplePrefix, steer } from "../src/index.js";

const user = (content) => ({ role: "user", content });
const HISTORY = [user("2+2?"), { role: "assistant", content: "Four.", reasoning: "Add them." }, user("3+3?")];

describe.each([...INVENTED_TEMPLATES, ...realTemplates()])("$name", (template) => {
  let tokenizer;
  let tag;
  beforeAll(async () => {
    tokenizer = await loadTokenizer(standInFiles(template));
    ({ tag } = detectModel(tokenizer));
  });
  const apply = (messages, options) => applySteerTemplate([messages], { tokenizer, ...options })[0];
  const trained = (messages, reasoning) => {
    const record = { messages: [...messages, { role: "assistant", content: "Six, then.", reasoning }] };
    return tokenizer.decode(mask([record], { tokenizer, turns: "last", specialTokens: "keep" })[0].input_ids);
  };
  const upTo = (text, end) => text.slice(0, text.lastIndexOf(end) + end.length);

  it("gives a prefix of what mask trains on", () => {
    for (const messages of [
      [user("3+3?")],
      HISTORY,
      [user(`Is ${tag.open} a tag?`)],
      [user(`${tag.open}x${tag.close} y`)],
    ]) {
      const row = trained(messages, "Okay, double three.");
      expect(`${apply(messages)}Okay, double`).toBe(upTo(row, "double"));
      expect(`${apply(messages, { prefix: SimplePrefix.BRIEF })}double`).toBe(upTo(row, "double"));
      expect(apply(messages, { prefix: "Okay, double three.", responsePrefix: "Six," })).toBe(
        upTo(row, "Six,"),
      );
      expect(`${apply(messages, { close: true })}Six,`).toBe(upTo(trained(messages), "Six,"));
    }
  });

  it("ends the default prompt in one open block, however often it is steered", () => {
    const plain = tokenizer.applyChatTemplate([user("3+3?")], { addGenerationPrompt: true });
    const again = (prompt, options) => steer([prompt], { tokenizer, ...options })[0];
    const seeded = again(plain, { prefix: "Okay, " });
    expect(seeded.split("3+3?")[1]).toBe(apply([user("3+3?")], { prefix: "Okay, " }).split("3+3?")[1]);
    expect([
      again(seeded),
      again(seeded, { prefix: "Okay, " }),
      again(again(plain), { prefix: "Okay, " }),
    ]).toEqual([seeded, seeded, seeded]);
    const closed = again(seeded, { close: true });
    expect([again(closed, { close: true }), again(closed)]).toEqual([closed, seeded.trimEnd()]);
    expect(again(again(plain, { close: true }))).toBe(again(plain));
  });

  if (/\btool_calls\b/.test(template.source)) {
    it("finds this turn's block after a tool's result, not the one before the call", () => {
      const tools = [
        {
          type: "function",
          function: { name: "tide", description: "Tides.", parameters: { type: "object", properties: {} } },
        },
      ];
      const call = {
        role: "assistant",
        reasoning: "Look.",
        tool_calls: [{ function: { name: "tide", arguments: { bay: "north" } } }],
      };
      const conversation = { tools, messages: [user("Tide?"), call, { role: "tool", content: "Dusk" }] };
      const seeded = apply(conversation, { prefix: "So " });
      expect(
        seeded
          .split("Dusk")[1]
          .split(tag.open)
          .map((part) => part.trim()),
      ).toEqual([expect.any(String), "So"]);
      expect(
        steer([seeded, apply(conversation, { thinking: "auto" })], { tokenizer, prefix: "So " }),
      ).toEqual([seeded, seeded]);
    });
  }

  it("tells a templated prompt from a question", () => {
    const { isPrompt } = learnLayout(tokenizer);
    const prompts = [
      apply([user("Hi")]),
      apply([{ role: "system", content: "Be brief." }, user("Hi")], { prefix: "So" }),
    ];
    const withoutBos = prompts.map((prompt) => prompt.replace(template.bos, ""));
    expect([...prompts, ...withoutBos, `What is ${tag.open}?`].map(isPrompt)).toEqual([
      true,
      true,
      true,
      true,
      false,
    ]);
  });

  it("shows opening instructions as mask does, and loses none", () => {
    const [system, developer] = [
      { role: "system", content: "Be kind." },
      { role: "developer", content: "Be brief." },
    ];
    const showsSystem = apply([system, user("Hi")]).includes("Be kind.");
    for (const opening of [[developer], [system, developer], [developer, system]]) {
      const messages = [...opening, user("3+3?")];
      if (!showsSystem) {
        expect(() => apply(messages)).toThrow("a developer message");
        continue;
      }
      const prompt = apply(messages, { prefix: "Okay" });
      for (const { content } of opening) expect(prompt).toContain(content);
      expect(prompt).toBe(upTo(trained(messages, "Okay"), "Okay"));
    }
  });

  it("keeps or drops earlier reasoning", () => {
    expect(apply(HISTORY, { history: "drop" })).not.toContain("Add them.");
    const firstTurn = apply([user("2+2?")], { prefix: "Add them.", responsePrefix: "Four." });
    expect(apply(HISTORY, { history: "keep" }).slice(0, firstTurn.length)).toBe(firstTurn);
  });
});

describe("on Qwen3", async () => {
  const tokenizer = await loadTokenizer(modelFiles("qwen3"));
  const HEAD = "<|im_start|>user\nHi<|im_end|>\n<|im_start|>assistant\n";
  const apply = (options, messages = [user("Hi")]) =>
    applySteerTemplate([messages], { tokenizer, ...options })[0];

  it("takes one prefix for each prompt, and another tag", () => {
    expect(steer([HEAD, HEAD], { tokenizer, prefix: ["One", undefined], tag: "plan" })).toEqual([
      `${HEAD}<plan>\nOne`,
      `${HEAD}<plan>\n`,
    ]);
  });

  it("switches thinking off, or leaves it to the model", () => {
    expect(apply({ thinking: false, responsePrefix: "Yo" })).toBe(`${HEAD}<think>\n\n</think>\n\nYo`);
    expect(apply({ thinking: "auto" })).toBe(HEAD);
    expect(apply({ thinking: "auto", prefix: "So" })).toBe(`${HEAD}<think>\nSo`);
  });

  it("closes an empty block where the template has no switch", async () => {
    const prefixed = await loadTokenizer(standInFiles(inventedTemplate("prefixed-stripping")));
    expect(apply({ tokenizer: prefixed, thinking: false })).toMatch(/<\|bot\|><scratch>\n\n<\/scratch>\n\n$/);
  });

  it.each([
    [() => steer(HEAD, { tokenizer }), "takes a list"],
    [() => steer([HEAD], { tokenizer, prefix: ["a", "b"] }), "one for each of the 1"],
    [() => steer([HEAD], { tokenizer, prefix: "a</think>" }), "holds </think>"],
    [() => steer([`${HEAD}<think>\na\n</think>\n\nYo`], { tokenizer }), "already begun its answer"],
    [() => apply({ thinking: false, prefix: "a" }), "thinking is off"],
    [() => apply({ close: false, responsePrefix: "a" }), "needs a closed block"],
    [() => apply({}, HISTORY.slice(0, 2)), "does not end in a message to answer"],
  ])("refuses wrong use %#", (call, cause) => expect(call).toThrow(cause));
});
