// The model's own thoughts go from a real server, through `distill`, into the rows that `mask` writes.
import { fileURLToPath } from "node:url";
import { afterAll, expect, it } from "vitest";
import { greedyAt, rowsOf, thinkpack, toLines } from "./command.js";
import { LOCAL, TOKENIZER_FOLDER } from "./engines.js";
import { QUESTIONS } from "./lesson.js";
import { chatAlone } from "./oracle.js";
import { startServer } from "./start-server.js";
import { tokenizer } from "./under-test.js";

const { url, stop } = await startServer("--reasoning");
afterAll(stop);

const TEMPLATE = fileURLToPath(new URL("../reasoning.jinja", import.meta.url));
const MODEL = ["--tokenizer", TOKENIZER_FOLDER, "--chat-template", TEMPLATE];
const ANSWER = "Ask me another.";
const promptOf = (question: string) => [
  { role: "system", content: "Think." },
  { role: "user", content: "Can fish fly?" },
  { role: "assistant", reasoning_content: "Fish have fins and no wings.", content: "No, fish swim." },
  { role: "user", content: question },
];

// Without a server, the tokenizer is always there.
it.each<[string, string[]]>([
  ["through its template", MODEL],
  LOCAL ? ["with the model's own tokenizer", ["--chat-template", TEMPLATE]] : ["over the chat API", []],
])("a thought got %s is the server's own, and is trained with the record's answer", async (_, flags) => {
  const [question] = QUESTIONS;
  const { message } = await chatAlone("base", { messages: promptOf(question), max_tokens: 80 }, url);
  const thought = (message.reasoning ?? message.reasoning_content).trim();
  const record = { messages: [...promptOf(question), { role: "assistant", content: ANSWER }] };

  const distilling = ["distill", "-", "--mode", "self", ...greedyAt(url), "--max-tokens", "80", ...flags];
  const traced = await thinkpack(distilling, { input: toLines([record]) });
  expect(rowsOf(traced)).toEqual([{ ...record, reasoning: thought }]);

  const masking = ["mask", "-", ...MODEL, "--masked", "prompt,think", "--train-reasoning", "--turns", "last"];
  const [{ labels }] = rowsOf(await thinkpack(masking, { input: traced }));
  expect(tokenizer.decode(labels.filter((label: number) => label >= 0))).toBe(
    `${thought}\n</think>\n\n${ANSWER}<|im_end|>`,
  );
});
