// One answer gives one result, whichever layout holds it and whichever command or library reads it.
import { readFileSync } from "node:fs";
import { toConversation } from "@thinkpack/conversation";
import { mask } from "@thinkpack/mask";
import { measure } from "@thinkpack/measure";
import { readResponse } from "@thinkpack/parse/providers";
import { lessonIn, modelFolder, PLAIN_LAYOUTS, TOOL_LAYOUTS } from "@thinkpack/testkit";
import { loadTokenizer } from "@thinkpack/tokenizer";
import { describe, expect, it } from "vitest";
import { rowsOf, workspace } from "./run.js";

const QWEN3 = modelFolder("qwen3");
const tokenizer = await loadTokenizer(QWEN3);
const quiet = { onWarning() {} };
const LESSONS = ["Hull", "Brest", "Cádiz"].map(lessonIn);
const statsOf = async (rows, options = {}) =>
  (await measure({ run: rows }, { ...quiet, ...options })).runs[0].stats;
const casesIn = (name) => rowsOf(readFileSync(new URL(`fixtures/${name}.jsonl`, import.meta.url), "utf8"));

describe.each([
  ["plain", PLAIN_LAYOUTS],
  ["tool", TOOL_LAYOUTS],
])("a %s layout", (_, layouts) => {
  const options = { tokenizer, trainReasoning: true, ...quiet };
  const reference = LESSONS.map(layouts.openai);
  const CHATS = ["messages", "conversations", "contents"];

  it.each(Object.entries(layouts))("%s gives the reference's rows and rates", async (_, write) => {
    const records = LESSONS.map(write);
    expect(mask(records, options)).toEqual(mask(reference, options));
    const { total, vr, mr } = await statsOf(reference);
    const normalised = records.map((record) => ({ messages: toConversation(record, quiet).messages }));
    expect(await statsOf(normalised)).toMatchObject({ total, vr, mr });
    // The other layouts keep a dataset's answer in columns, which a log's reader must not take for an output.
    if (CHATS.some((name) => name in records[0]) && !("reasoning" in records[0]))
      expect(await statsOf(records)).toMatchObject({ total, vr, mr });
  });
});

describe("a finish reason", () => {
  const DRAFT = "Perhaps it is 24, but let me see";
  const rowsEnding = (reason) => [
    ...[1, 2].map((id) => ({ id, gold: "24", output: "Six fours.</think>24", finish_reason: "stop" })),
    ...[3, 4, 5].map((id) => ({ id, gold: "24", output: DRAFT, finish_reason: reason })),
  ];

  it.each([
    ...["length", "max_tokens", "MAX_TOKENS", "repetition", "model_context_window_exceeded"],
    ...["abort", "content_filter", "SAFETY", "timeout"],
  ])("%s marks a draft as cut off for parse and for stats", async (reason) => {
    const response = { choices: [{ message: { role: "assistant", content: DRAFT }, finish_reason: reason }] };
    expect((await readResponse(response, { prefixed: true })).hasTruncatedReasoning).toBe(true);
    expect(await statsOf(rowsEnding(reason), { grader: "number" })).toMatchObject({ tr: 0.6, passAt1: 0.4 });
  });

  it("gives the command the library's figures", () => {
    const { run } = workspace({ "in.jsonl": rowsEnding("repetition") });
    const { stdout } = run(["stats", "in.jsonl", "--grader", "number", "--json"]);
    expect(JSON.parse(stdout)).toMatchObject({ tr: 0.6, pass_at_1: 0.4 });
  });
});

it("a misspelt column is an error in the library, as in the command", () => {
  const records = [{ instruction: "Q", response: "A", context: "C" }];
  expect(() => mask(records, { tokenizer, columns: { input: "contxt" }, ...quiet })).toThrow(
    'No record has the field "contxt"',
  );
});

describe("datasets from public reports", () => {
  const EXPECTED = {
    "prompt-already-templated": { status: 1, said: /template/ },
    "later-block-trained": { said: /warning: 1 later think block/ },
    "reasoning-list-of-steps": { trained: /Five sevens make 35\.\s+One more seven makes 42\.\n<\/think>/ },
    "call-without-content": { text: /Look it up\.\n<\/think>/, trained: /"arguments": \{"port": "Hull"\}/ },
    "tools-on-a-message": { text: /Tide height\./ },
    "unused-keys-flood": { said: /Not used: "links"\./ },
    "conversation-wrong-remedy": { status: 1, said: /--messages-field/ },
  };

  it.each(casesIn("datasets"))("$id", ({ id, command, input }) => {
    const { status = 0, ...patterns } = EXPECTED[id];
    const args = command.split(" ").map((arg) => ({ FILE: "in.jsonl", QWEN3 })[arg] ?? arg);
    const result = workspace({ "in.jsonl": input }).run(args);
    const decode = (key) =>
      tokenizer.decode(rowsOf(result.stdout).flatMap((row) => row[key].filter((id) => id >= 0)));
    const seen = { said: result.stderr, text: decode("input_ids"), trained: decode("labels") };
    expect(result.status, result.stderr).toBe(status);
    for (const [name, pattern] of Object.entries(patterns)) expect(seen[name]).toMatch(pattern);
  });
});
