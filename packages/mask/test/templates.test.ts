import { parse } from "@thinkpack/parse";
import { INVENTED_TEMPLATES, readCorpus, rustTokenizer, standInFiles } from "@thinkpack/testkit";
import { realTemplates } from "@thinkpack/testkit/tables";
import { detectModel, loadTokenizer } from "@thinkpack/tokenizer";
import { beforeAll, describe, expect, it } from "vitest";
import { Mask, mask } from "../src/index.js";
import { assistant, calling, spans, TOOLS, user } from "./rows.js";

const RENDERINGS = readCorpus("templates", "renderings.jsonl");

describe.each([...INVENTED_TEMPLATES, ...realTemplates()])("$name", (template) => {
  const { open, close } = template.tag ?? { open: "<think>", close: "</think>" };
  let tokenizer;
  let rust;
  beforeAll(async () => {
    const files = standInFiles(template);
    tokenizer = await loadTokenizer(files);
    rust = rustTokenizer(files.tokenizer);
  });

  /** The template's own prompt. Earlier reasoning is offered as a client would send it back. */
  function inferencePrompt(history) {
    const field = detectModel(tokenizer).reasoningField;
    const messages = history.map(({ reasoning, ...message }) => {
      if (!reasoning || !field) return message;
      if (field !== "content") return { ...message, [field]: reasoning };
      const parts = [
        { type: "thinking", thinking: reasoning },
        { type: "text", text: message.content },
      ];
      const blocks = [
        { type: "thoughts", text: reasoning },
        { type: "response", text: message.content },
      ];
      return { ...message, content: template.source.includes("content.blocks") ? { blocks } : parts };
    });
    return tokenizer.applyChatTemplate(messages, {
      addGenerationPrompt: true,
      variables: template.thinkingOn,
    });
  }

  it.each([
    ["one turn", [user("What is 2+2?"), assistant("It is four.", "Add them.")]],
    ["no reasoning", [user("What is 2+2?"), assistant("It is four.")]],
    ['the answer "end"', [user("Say end."), assistant("end", "They want the word end.")]],
    [
      "a question that quotes the tag",
      [user(`What do ${open} and ${close} mean?`), assistant("Thought.", "Explain.")],
    ],
    [
      "a system prompt",
      [{ role: "system", content: "Be brief." }, user("Hi"), assistant("Hello.", "Greet.")],
    ],
    [
      "two turns",
      [user("2+2?"), assistant("Four.", "Add them."), user("3+3?"), assistant("Six.", "Double three.")],
    ],
  ])("masks exactly the block for %s", async (_, messages) => {
    const turn = messages.at(-1);
    const options = { tokenizer, turns: "last", specialTokens: "keep" };
    const [row, ...more] = mask([{ messages }], options);
    expect(more).toEqual([]);

    const prompt = inferencePrompt(messages.slice(0, -1));
    const promptIds = await rust.encode(prompt);
    expect(row.input_ids.slice(0, promptIds.length)).toEqual(promptIds);
    const text = tokenizer.decode(row.input_ids);
    const written = text.slice(prompt.length);
    const whole = await rust.encode(text);
    const mergesAcrossPrompt = promptIds.some((id, at) => id !== whole[at]);
    expect(row.input_ids).toEqual(
      mergesAcrossPrompt ? [...promptIds, ...(await rust.encode(written))] : whole,
    );

    const prefixed = prompt.trimEnd().endsWith(open);
    // Earlier turns are masked as history, which ends before this turn's question.
    const [, history = "", current] = /^(?:«([^»]*Four\.[^»]*)»)?(.*)$/s.exec(spans(tokenizer, row));
    expect([history !== "", history.includes("3+3")]).toEqual([messages.length === 4, false]);
    const [question, masked, after, ...otherRuns] = current.split(/[«»]/);
    const before = history + question;
    expect(otherRuns).toEqual([]);
    expect(before.trim()).toBe((prefixed ? prompt.trimEnd().slice(0, -open.length) : prompt).trim());
    // The space before an opener that starts with a word is part of that word's token.
    const block = /^\w/.test(open) ? masked.replace(/^ /, "") : masked;
    expect(block.startsWith(open) && block.trimEnd().endsWith(close)).toBe(true);
    expect(block.trimEnd().slice(open.length, -close.length).trim()).toBe(turn.reasoning ?? "");
    const unwrapped = (text) => {
      const wrapped = (template.wrapper ?? ["", ""]).join(turn.content);
      expect(text).toContain(wrapped);
      return text.replace(wrapped, turn.content);
    };
    // A server stops at the end of turn and leaves it out.
    const served = (text) => unwrapped(text).trimEnd().slice(0, -template.endOfTurn.length);
    const answer = served(after);
    expect([answer.includes(open), answer.includes(close), answer.includes(turn.content)]).toEqual([
      false,
      false,
      true,
    ]);

    const [responseOnly] = mask([{ messages }], { ...options, masked: Mask.PROMPT | Mask.THINK });
    const trained = tokenizer.decode(responseOnly.labels.filter((label) => label !== -100));
    expect(trained).toBe(after.trimEnd());
    expect(trained.endsWith(template.endOfTurn)).toBe(true);

    expect(parse(served(written), { tag: { open, close }, prefixed })).toMatchObject({
      reasoning: turn.reasoning ?? "",
      answer: turn.content,
      status: turn.reasoning ? "valid" : "empty",
    });
  });

  it.each([3, 20])("trains each of %i turns once, after its own prompt", (count) => {
    const messages = Array.from({ length: count }, (_, n) => [
      user(`Ask ${n}?`),
      assistant(`Say ${n}.`, `Mull ${n}.`),
    ]).flat();
    const trained = [];
    const onRow = (row, source) => {
      for (const index of source.messages) {
        const prompt = tokenizer.encode(inferencePrompt(messages.slice(0, index)));
        expect(row.input_ids.slice(0, prompt.length)).toEqual(prompt);
      }
      trained.push(tokenizer.decode(row.labels.filter((label) => label !== -100)));
    };
    mask([{ messages }], { tokenizer, onRow });
    expect(trained.join("").match(/(Ask|Say|Mull) \d+/g)).toEqual(
      messages.map(({ content }) => content.slice(0, -1)),
    );
  });

  it("trains tool calls and not their results, or refuses them", () => {
    const record = (args) => ({
      tools: TOOLS,
      messages: [
        user("Tide?"),
        calling(args, { reasoning: "Look it up." }),
        { role: "tool", content: "At dusk" },
        assistant("Dusk."),
      ],
    });
    const run = (args) => mask([record(args)], { tokenizer, masked: Mask.PROMPT | Mask.THINK });
    if (!/\btool_calls\b/.test(template.source)) {
      expect(() => run({ bay: "north" })).toThrow("drops tool calls");
      return;
    }
    const rows = run({ bay: "north" });
    expect(run('{"bay":"north"}')).toEqual(rows);
    const trained = rows
      .map((row) => tokenizer.decode(row.labels.filter((label) => label !== -100)))
      .join("");
    expect(trained.match(/tide|north|Dusk|At dusk|Look it up|'bay'|\\"/g)).toEqual([
      ...(template.repeatsName ? ["tide"] : []),
      "tide",
      "north",
      "Dusk",
    ]);
    expect(tokenizer.decode(rows[0].input_ids)).toContain("Look it up.");
    expect(tokenizer.decode(rows.at(-1).input_ids)).toContain("At dusk");
  });

  const rendered = (probe) => RENDERINGS.find((row) => row.template === template.name && row.probe === probe);
  const generation = rendered("generation-on") ?? rendered("generation");
  if (generation && !generation.dated) {
    it("starts with the prompt that Python renders", () => {
      const [row] = mask([{ instruction: "What is 2+2?", response: "It is four.", reasoning: "Add them." }], {
        tokenizer,
      });
      expect(tokenizer.decode(row.input_ids).slice(0, generation.text.length)).toBe(generation.text);
    });
  }
});
