import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, it } from "vitest";
import { folder, greedyAt, rowsOf, statsOf, thinkpack, toLines } from "./command.js";
import { LOCAL, TOKENIZER_FOLDER } from "./engines.js";
import { ANSWER_TOKENS, conversation, expectedHybrid, QUESTIONS } from "./lesson.js";
import { chatAlone, metered } from "./oracle.js";
import { PAIRS, PLAIN_PROMPT, pairs, request, SMALL_MODEL_PROMPTS } from "./pairs.js";

const questions = QUESTIONS.slice(0, 2);
const records = questions.map((question, id) => ({ id, messages: conversation(question) }));
writeFileSync(join(folder, "questions.jsonl"), toLines(records));

const SERVER = greedyAt(inject("url"));
const generate = (...flags: string[]) => ["generate", "questions.jsonl", ...SERVER, ...flags];
const RAW = ["--tokenizer", TOKENIZER_FOLDER];

it("generate feeds stats, which sees that the model does not reason without an example", async () => {
  const input = toLines(questions.map((question, id) => ({ id, question })));
  const outputs = await thinkpack(["generate", "-", ...SERVER, "--max-tokens", "20"], { input });
  const expected = [];
  for (const [id, content] of questions.entries()) {
    const { message } = await chatAlone("base", { messages: [{ role: "user", content }], max_tokens: 20 });
    expected.push({ id, output: message.content });
  }
  expect(rowsOf(outputs)).toMatchObject(expected);
  expect(await statsOf(outputs)).toMatchObject({ total: 2, has_valid_reasoning: 0, has_answer: 2 });
});

it("steered, it reasons, and a second run asks the server for nothing", async () => {
  const args = generate(...RAW, "--prefix", "Well,", "--budget", "6", "--max-tokens", "8", "-n", "2");
  const outputs = await thinkpack(args);
  expect(await statsOf(outputs)).toMatchObject({ total: 4, has_valid_reasoning: 4, has_answer: 4 });
  expect(await metered(() => thinkpack(args))).toEqual({ result: outputs, generated: 0 });
});

it("hybrid writes the base model's reasoning and the adapter's answer", async () => {
  const expected = [];
  for (const [id, question] of questions.entries())
    expected.push({ id, hybrid: await expectedHybrid(question) });
  const limits = ["--max-tokens", "40", "--answer-max-tokens", String(ANSWER_TOKENS)];
  const outputs = await thinkpack([
    "hybrid",
    "questions.jsonl",
    ...SERVER,
    ...RAW,
    "--adapter",
    LOCAL?.adapter ?? "noise",
    ...limits,
  ]);
  expect(rowsOf(outputs)).toMatchObject(expected);
});

it.skipIf(LOCAL)("a bad key stops the run, with no rows and no trace of the key", async () => {
  const failure = await thinkpack(generate("--no-cache"), { key: "wrong-key" }).catch((error) => error);
  expect(failure).toMatchObject({ code: 1, stdout: "", stderr: expect.stringMatching(/\bkey\b/) });
  expect(failure.stderr).not.toContain("wrong-key");
});

it.each(["least-to-most", "tree", "adaptive"])(
  "distill --method %s runs to its end, and resumes with no request",
  async (method) => {
    const limits = ["--depth", "2", "--max-tokens", "80", ...(method === "tree" ? ["--branches", "2"] : [])];
    const args = ["distill", PAIRS, ...SERVER, "--method", method, ...limits, ...SMALL_MODEL_PROMPTS[method]];
    const { result, generated } = await metered(() => thinkpack(args));
    expect(generated).toBeGreaterThan(0);
    expect(rowsOf(result)).toMatchObject(pairs);
    expect(rowsOf(result).some(({ reasoning }) => reasoning)).toBe(true);
    expect(await metered(() => thinkpack(args))).toEqual({ result, generated: 0 });
  },
);

it("distill keeps every record, adds only traces that the server wrote, and asks nothing twice", async () => {
  const args = ["distill", PAIRS, ...SERVER, ...PLAIN_PROMPT];
  const traced = await thinkpack(args);

  const expected = [];
  for (const pair of pairs) {
    const messages = [{ role: "user", content: request(pair.instruction, pair.output) }];
    const { message } = await chatAlone("base", { messages, max_tokens: 80 });
    expected.push({ ...pair, reasoning: message.content.trim() });
  }
  expect(rowsOf(traced)).toEqual(expected);
  expect(await statsOf(traced)).toMatchObject({ total: 2, has_valid_reasoning: 2 });
  expect(await metered(() => thinkpack(args))).toEqual({ result: traced, generated: 0 });
});
