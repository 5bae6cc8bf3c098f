import { INVENTED_TEMPLATES, inventedTemplate, modelFiles, standInFiles } from "@thinkpack/testkit";
import { realTemplates } from "@thinkpack/testkit/tables";
import { beforeAll, describe, expect, it } from "vitest";
import { learnLayout, loadTokenizer } from "../src/index.js";
import { answer, call, result, TOOLS, user } from "./messages.js";

const KEEP = { keepReasoning: true };
const CHAT = [user("Ask 0?"), answer(0), user("Ask 1?"), answer(1), user("Ask 2?"), answer(2)];
const AGENT = [user("Ask 0?"), call(0), result(0), call(1), result(1), answer(2), user("Ask 3?"), answer(3)];

/** These write no header for a second call in history, so its block has no certain place. */
const LEFT_TO_TEMPLATE = { "deepseek-r1": call(1), "deepseek-r1-distill": call(1) };

/** Each assistant turn's dialogue and text, with earlier reasoning kept. */
function turnsOf(layout, messages, tools) {
  return messages.flatMap(({ role, reasoning }, index) => {
    if (role !== "assistant") return [];
    const dialogue = { messages: messages.slice(0, index + 1), tools };
    return { dialogue, reasoning, ...layout.turn(dialogue, KEEP) };
  });
}

describe.each([...INVENTED_TEMPLATES, ...realTemplates()])("keepReasoning on $name", (template) => {
  let layout;
  beforeAll(async () => {
    layout = learnLayout(await loadTokenizer(standInFiles(template)));
  });
  const conversations = [["answers", CHAT, undefined]];
  if (/\btool_calls\b/.test(template.source)) conversations.push(["tool calls", AGENT, TOOLS]);

  it.each(conversations)("shows the blocks of earlier %s as the model wrote them", (_, messages, tools) => {
    const turns = turnsOf(layout, messages, tools);
    for (const { dialogue, text, promptEnd } of turns) {
      const history = { tools, messages: dialogue.messages.slice(0, -1) };
      expect(text.slice(0, promptEnd)).toBe(layout.prompt(history, KEEP));
    }
    const last = turns.at(-1);
    const left = tools && LEFT_TO_TEMPLATE[template.name];
    const kept = turns.filter(({ reasoning }) => reasoning !== left?.reasoning);
    expect(last.text.match(/Mull \d\./g)).toEqual(kept.map(({ reasoning }) => reasoning));
    expect(last.text).not.toContain("Hz7");
    for (const { text, blockStart, responseStart } of kept) {
      expect(last.text).toContain(text.slice(blockStart, responseStart + 1));
    }
  });

  it("finds the end of the previous turn in that prompt", () => {
    const { dialogue, ...turn } = turnsOf(layout, CHAT).at(-1);
    const usual = layout.turn(dialogue);
    const end = layout.previousTurnEnd(dialogue, turn, KEEP);
    expect(turn.text.slice(0, end)).toContain("Say 1.");
    expect(turn.text.slice(end)).toBe(usual.text.slice(layout.previousTurnEnd(dialogue, usual)));
  });
});

describe("keepReasoning", () => {
  it.each([
    ["Qwen3", modelFiles("qwen3")],
    ["a template that reads no reasoning", standInFiles(inventedTemplate("prefixed-stripping"))],
  ])("makes each turn a prefix of the next prompt on %s", async (_, files) => {
    const layout = learnLayout(await loadTokenizer(files));
    const besideText = AGENT.with(1, { ...call(0), content: "Let me look." });
    for (const messages of [CHAT, AGENT, besideText]) {
      const turns = turnsOf(layout, messages, TOOLS);
      turns.slice(1).forEach(({ text, promptEnd }, at) => {
        expect(text.slice(0, promptEnd).slice(0, turns[at].text.length)).toBe(turns[at].text);
      });
    }
  });

  it("leaves a call to a template that writes it otherwise in history", async () => {
    const template = inventedTemplate("prefixed-stripping");
    const source = template.source.replace(
      "<call>",
      "{{ '<call>' if m is sameas messages[-1] else '<called>' }}",
    );
    const layout = learnLayout(await loadTokenizer(standInFiles({ ...template, source })));
    const dialogue = { tools: TOOLS, messages: AGENT.slice(0, 3) };
    expect(layout.prompt(dialogue, KEEP)).toBe(layout.prompt(dialogue));
  });
});
