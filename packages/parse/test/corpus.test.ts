import { KNOWN_TAGS } from "@thinkpack/core";
import { parse } from "@thinkpack/parse";
import { hasCorpus, readCorpus } from "@thinkpack/testkit";
import { describe, expect, test } from "vitest";
import { chunksOf, stream } from "./stream.js";

interface Template {
  name: string;
  open: string | null;
  close: string | null;
  prefixed: boolean;
  eos_token: string;
}

function readOutputs(file: string): string[] {
  const rows = readCorpus<{ model_answer?: string; thought: string; response: string }>("outputs", file);
  return rows.map((row) => row.model_answer ?? row.thought + row.response);
}

describe.skipIf(!hasCorpus)("real outputs", () => {
  test.each([
    ["qwen3-8b-simpleqa.jsonl", undefined, { valid: 273, truncated: 27 }],
    ["r1-distill-llama-8b-simpleqa.jsonl", undefined, { valid: 292, missing: 8 }],
    ["r1-distill-llama-8b-simpleqa.jsonl", true, { valid: 292, truncated: 8 }],
    ["r1-distill-qwen-32b-gsm8k.json", undefined, { valid: 582 }],
    ["r1-distill-qwen-32b-math-truncated.json", undefined, { valid: 47, missing: 5 }],
    ["r1-distill-qwen-32b-math-truncated.json", true, { valid: 47, truncated: 5 }],
  ])("%s, prefixed: %s", (file, prefixed, expected) => {
    const counts: Record<string, number> = {};
    for (const text of readOutputs(file)) {
      const whole = parse(text, { prefixed });
      counts[whole.status] = (counts[whole.status] ?? 0) + 1;
      expect(whole.answer || whole.reasoning).not.toMatch(/<[|｜][^<>]+[|｜]>$/);
      expect(stream(chunksOf(text, 7), { prefixed }).result).toEqual(whole);
    }
    expect(counts).toEqual(expected);
  });
});

describe.skipIf(!hasCorpus)("real templates", () => {
  const templates = readCorpus<Template>("templates", "index.json");
  const renderings = readCorpus<{ template: string; probe: string; text: string }>(
    "templates",
    "renderings.jsonl",
  );

  /** What the model writes: from its reasoning, or else its answer, to the end of its turn. */
  function turnOf({ name, open, close, prefixed }: Template): string {
    const rendering = renderings.find((row) => row.template === name && row.probe === "assistant-reasoning");
    // One template always starts another turn, which a model would not.
    const text = rendering?.text.replace(/<\|START_OF_TURN_TOKEN\|><\|CHATBOT_TOKEN\|>$/, "") ?? "";
    const thought = text.indexOf("Add them.");
    // Some templates strip the reasoning that their model wrote.
    const rest =
      thought < 0 ? `Add them.\n${close}\n${text.slice(text.indexOf("It is four."))}` : text.slice(thought);
    return prefixed ? rest : `${open ?? "<think>"}\n${rest}`;
  }

  test("the corpus holds them", () => expect(templates.length).toBeGreaterThan(30));

  test.each(templates)("$name parses back", (template) => {
    const { open, close, prefixed, eos_token } = template;
    const given = open && close ? [{ open, close }] : [];
    const known = !open || KNOWN_TAGS.some((pair) => pair.open === open) ? [undefined] : [];
    for (const tag of [...given, ...known]) {
      for (const text of [turnOf(template), turnOf(template) + eos_token]) {
        const expected = { reasoning: "Add them.", answer: "It is four.", status: "valid", warnings: [] };
        expect(parse(text, { tag, prefixed })).toMatchObject(expected);
        expect(stream(text, { tag }).result).toMatchObject(expected);
      }
    }
  });
});
