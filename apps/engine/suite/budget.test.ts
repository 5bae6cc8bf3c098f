import { type GenerateOptions, generate } from "@thinkpack/steer";
import { describe, expect, it } from "vitest";
import { ANSWER_TOKENS, answerFrom, OPEN, promptFor } from "./lesson.js";
import { alone, metered, tokenize } from "./oracle.js";
import { open, tokenizer } from "./under-test.js";

const QUESTION = "Is the sun a star?";
const prompt = promptFor(QUESTION);
const { base } = await open();
const sampling = { temperature: 0, maxTokens: ANSWER_TOKENS };
const run = (options: Partial<GenerateOptions>) =>
  metered(() => generate(prompt, { backend: base, tokenizer, sampling, wrapUp: "Enough.", ...options }));

const thinkOn = (from: string, limit = 40) =>
  alone("base", prompt + OPEN + from, { stop: ["</think>"], maxTokens: limit });
const natural = await thinkOn("");
const naturalTokens = natural.usage.outputTokens;

it("the model closes its block by itself, later than the budgets below", () => {
  expect(natural.endedBy).toBe("word");
  expect(naturalTokens).toBeGreaterThan(8);
});

describe("the largest number of thinking tokens", () => {
  it.each([0, 1, 5])("holds at %i, and the answer gets its own allowance", async (budget) => {
    const reasoning = budget ? `${(await thinkOn("", budget)).text}\n\nEnough.` : "";
    const answer = await answerFrom("base", QUESTION, reasoning);
    const { result, generated } = await run({ budget });
    expect(result).toMatchObject({ reasoning, answer: answer.text.trim(), reachedBudget: true });
    expect(result).toMatchObject({ thinkingTokens: budget, tokens: generated });
    expect(generated).toBe(budget + answer.usage.outputTokens);
  });

  it("leaves a shorter thought alone", async () => {
    const { result, generated } = await run({ budget: 40 });
    expect(result).toMatchObject({ reasoning: natural.text.trim(), status: "valid", reachedBudget: false });
    expect(result).toMatchObject({ thinkingTokens: naturalTokens, tokens: generated });
  });

  it("leaves no part of the close tag in a thought that is cut inside it", async () => {
    const { result } = await run({ budget: naturalTokens - 1 });
    expect(result.reasoning).toBe(`${natural.text.trim()}\n\nEnough.`);
  });
});

describe("the smallest number", () => {
  it("sends the thought on where the model closed it", async () => {
    const minThinking = naturalTokens + 1;
    const sentOn = `${natural.text.trim()}\n\nWait`;
    const second = await thinkOn(sentOn);
    const { result, generated } = await run({ minThinking, budget: 80 });
    expect(result.reasoning.startsWith((sentOn + second.text).trim()), result.reasoning).toBe(true);
    expect(result.tokens).toBe(generated);

    const ownWords = result.reasoning.split("\n\nWait").map((part) => `${part}\n`);
    expect((await Promise.all(ownWords.map(tokenize))).flat().length).toBeGreaterThanOrEqual(minThinking);
  });

  it("holds together with the largest", async () => {
    const budget = naturalTokens + 2;
    const { result, generated } = await run({ minThinking: budget, budget });
    const answer = await answerFrom("base", QUESTION, result.reasoning);
    expect(result.reasoning).toContain("Wait");
    expect(result).toMatchObject({ answer: answer.text.trim(), reachedBudget: true });
    expect(generated - answer.usage.outputTokens).toBe(budget);
  });

  it("gives up after its rounds", async () => {
    const { result } = await run({ minThinking: 200, budget: 200, maxRounds: 1 });
    expect(result.reasoning.split("\n\nWait")).toHaveLength(2);
    expect(result.thinkingTokens).toBeLessThan(200);
  });
});

it("the user's stop string ends the answer and not the thought", async () => {
  const reasoning = natural.text.trim();
  const { text } = await answerFrom("base", QUESTION, reasoning);
  const stop = "s ";
  expect([reasoning, text]).toEqual([expect.stringContaining(stop), expect.stringContaining(stop)]);
  const { result } = await run({ budget: 40, sampling: { ...sampling, stop: [stop] } });
  expect(result).toMatchObject({ reasoning, answer: text.split(stop)[0].trim() });
});
