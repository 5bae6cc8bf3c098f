import { hybridGenerate } from "@thinkpack/hybrid";
import { describe, expect, it } from "vitest";
import { engine } from "./engines.js";
import { ANSWER_TOKENS, answerFrom, expectedHybrid, OPEN, promptFor, QUESTIONS } from "./lesson.js";
import { alone, metered, tokenize } from "./oracle.js";
import { open, tokenizer } from "./under-test.js";

const reasoning = { temperature: 0, maxTokens: 40 };
const answer = { temperature: 0, maxTokens: ANSWER_TOKENS };
const options = { ...(await open({ concurrency: 1 })), tokenizer, reasoning, answer };

describe("the base model's reasoning and the adapter's answer", async () => {
  const prompts = QUESTIONS.map(promptFor);
  const expected = [];
  for (const question of QUESTIONS) expected.push(await expectedHybrid(question));

  it("are not what the other model would write", async () => {
    const swapped = [];
    for (const [index, question] of QUESTIONS.entries()) {
      const thought = await alone("adapter", promptFor(question) + OPEN, { stop: ["</think>"] });
      const reply = await answerFrom("base", question, expected[index].reasoning);
      swapped.push({ reasoning: thought.text.trim(), answer: reply.text.trim() });
    }
    for (const part of ["reasoning", "answer"]) {
      expect(expected.map((each) => each[part])).not.toContain("");
      expect(swapped.map((each) => each[part])).not.toEqual(expected.map((each) => each[part]));
    }
  });

  it("come back with one request at a time", async () => {
    expect(await hybridGenerate(prompts, options)).toMatchObject(expected);
  });

  it("come back with both phases running at once, from prompts that are steered or not", async () => {
    const steered = prompts.map((prompt) => prompt + OPEN);
    expect(
      await hybridGenerate([...prompts, ...steered], { ...options, ...(await open({ concurrency: 4 })) }),
    ).toMatchObject([...expected, ...expected]);
  });
});

it("the prefix is part of the reasoning that the adapter sees, and the events join up", async () => {
  const expected = await expectedHybrid("Is ice hot?", "Ice is frozen");
  const streamed = { reasoning: "", answer: "" };
  const [result] = await hybridGenerate([promptFor("Is ice hot?")], {
    ...options,
    prefix: "Ice is frozen",
    onEvent(event) {
      if (event.type !== "reclassify") streamed[event.type] += event.text;
    },
  });
  expect(result).toMatchObject(expected);
  expect(streamed).toEqual({ reasoning: expected.reasoning, answer: expected.answer });
});

it("no token is spent on the base model's answer", async () => {
  const [question] = QUESTIONS;
  const thought = await alone("base", promptFor(question) + OPEN, { stop: ["</think>"] });
  const reply = await answerFrom("adapter", question, thought.text.trim());
  const { generated } = await metered(() => hybridGenerate([promptFor(question)], options));
  expect(generated).toBe(thought.usage.outputTokens + reply.usage.outputTokens);
});

it("truncated reasoning is not sent to the adapter", async () => {
  const cut = { ...options, reasoning: { ...reasoning, maxTokens: 2 } };
  const { result, generated } = await metered(() => hybridGenerate([promptFor(QUESTIONS[0])], cut));
  expect(result).toMatchObject([{ status: "truncated", answer: "" }]);
  expect(generated).toBe(2);
});

it("a close tag that is a special token ends the reasoning", async () => {
  const tag = { open: "<issue_start>", close: "<issue_closed>" };
  const [id] = await tokenize(tag.close);
  const [result] = await hybridGenerate([promptFor("Is ice hot?")], {
    ...options,
    tag,
    prefix: "Ice is cold.",
    // SmolLM2 would never write this token by itself.
    reasoning: { ...reasoning, extra: engine.forcing(id) },
  });
  // The model added nothing to the prefix. Had the server dropped the token, this would be truncated.
  expect(result).toMatchObject({ reasoning: "Ice is cold.", status: "empty" });
  expect(result.raw).toContain(tag.close);
});
