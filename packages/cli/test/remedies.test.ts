// What the command advises is followed as it is printed, and must lead to the right result.
import { readFileSync } from "node:fs";
import { modelFolder, toyPath } from "@thinkpack/testkit";
import { describe, expect, it } from "vitest";
import { jsonLines, rowsOf, workspace } from "./run.js";

const QWEN3 = ["--tokenizer", modelFolder("qwen3")];
const THOUGHT = "Okay, so I need to add four to itself six times, which gives 24.";
const CASES = rowsOf(readFileSync(new URL("fixtures/outputs.jsonl", import.meta.url), "utf8"));
const several = (write) => Array.from({ length: 6 }, (_, n) => write(n));

/** Each flag that a text advises together with its value. */
const advised = (text) =>
  [...text.matchAll(/(--[a-z-]*field) (?:'([^']+)'|([\w.]*\w)(?=[,.]?(?: or|\s*$)|[,.] ))/gm)].map(
    ([, flag, quoted, bare]) => [flag, quoted ?? bare],
  );

describe("stats", () => {
  const figures = (records, flags = []) => {
    const { status, stdout, stderr } = workspace({ "in.jsonl": records }).run([
      "stats",
      "in.jsonl",
      "--json",
      ...flags,
    ]);
    return { status, stderr, ...(stdout && JSON.parse(stdout)) };
  };

  it.each(CASES.filter(({ id }) => id !== "reference-read-as-output"))("reads $id", ({ records, right }) => {
    const first = figures(records);
    expect(
      first.status === 0 ? first : figures(records, advised(first.stderr)[0]),
      first.stderr,
    ).toMatchObject(right);
  });

  it("does not take the reference beside a collapsed model's prediction for its output", () => {
    const { records, right } = CASES.find(({ id }) => id === "reference-read-as-output");
    expect(figures(records)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("output or predict"),
    });
    expect(figures(records, ["--field", "predict"])).toMatchObject(right);
  });

  it.each(["task_text", "user_query", "problem_statement"])(
    "gives no advice that makes a collapsed model's prompt in %s its reasoning",
    (field) => {
      const records = several((n) => ({
        [field]: `A farmer has ${n} sheep and buys four more at the market. How many sheep does she have now?`,
        output: `She has ${n + 4}.`,
      }));
      const first = figures(records);
      const followed = advised(first.stderr).map((flags) => figures(records, flags));
      expect(new Set([first, ...followed].map(({ vr }) => vr))).toEqual(new Set([0]));
    },
  );

  it("leads to no reasoning from a reference conversation beside the prediction", () => {
    const records = several((n) => ({
      messages: [
        { role: "user", content: `Q${n}` },
        { role: "assistant", content: `<think>${THOUGHT}</think>It is 24.` },
      ],
      response: "It is 24.",
    }));
    const advice = advised(figures(records).stderr);
    expect(advice.map((flags) => figures(records, flags).vr)).toEqual([0]);
  });

  it("names a field of reasoning that it did not read, and then counts it", () => {
    const records = several((n) => ({ question: `Q${n}`, work: `${THOUGHT} ${n}`, output: "24" }));
    expect(figures(records, advised(figures(records).stderr)[0]).vr).toBe(1);
  });
});

it.each([
  [{ instruction: "Who?", context: "The porter keeps it.", response: "He." }, "The porter keeps it."],
  [{ question: "6 x 4?", answer: "24", "my notes": THOUGHT }, THOUGHT],
  [
    {
      message: [
        { role: "user", content: "6 x 4?" },
        { role: "assistant", content: "It is 24." },
      ],
    },
    "It is 24.",
  ],
])("mask reads %j once its advice is followed", (record, text) => {
  const { run } = workspace({ "in.jsonl": [record] });
  const [flags] = advised(run(["mask", "in.jsonl", ...QWEN3]).stderr);
  const { status, stdout, stderr } = run(["mask", "in.jsonl", ...QWEN3, ...flags, "--show", "1"]);
  expect([status, stdout + stderr]).toEqual([0, expect.stringContaining(text)]);
  expect(stderr).not.toContain("was not used");
});

describe("a flag that writes", () => {
  const DATA = jsonLines(several((n) => ({ question: `Q${n}`, answer: "A" })));
  const OUTPUTS = several((n) => ({ id: n, output: "<think>Six fours.</think>24" }));

  it.each([
    [["stats", "after.jsonl"], "--html", "report.html"],
    [["stats", "after.jsonl"], "--save-state", "state.json"],
    [["mask", "in.jsonl", ...QWEN3], "--summary", "summary.json"],
    [["mask", "in.jsonl", ...QWEN3], "-o", "rows.jsonl"],
  ])("in %j, %s spares a data file and replaces its own output", (command, flag, own) => {
    const { run, read } = workspace({ "in.jsonl": DATA, "mine.jsonl": DATA, "after.jsonl": OUTPUTS });
    expect(run([...command, flag, "mine.jsonl"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Name a new file"),
    });
    expect(read("mine.jsonl")).toBe(DATA);
    expect([1, 2].map(() => run([...command, flag, own]).status)).toEqual([0, 0]);
  });

  it.each([
    [["mask", "in.jsonl", ...QWEN3, "-o"], "mine.jsonl", '{"q":"1+1","a":"2"}\n'],
    [["mask", "in.jsonl", ...QWEN3, "-o"], "config.json", '{\n  "eos_token": "</s>"\n}\n'],
    [["parse", "after.jsonl", "-o"], "mine.jsonl", '{"instruction":"Add.","input":"1 1","output":"2"}\n'],
    [
      ["generate", "in.jsonl", "--model", "none.gguf", "-o"],
      "mine.jsonl",
      '{"instruction":"Add.","input":"1 1","output":"2"}\n',
    ],
    [["steer", "in.jsonl", ...QWEN3, "-o"], "mine.jsonl", '{"prompt":"1+1","completion":"2"}\n'],
    [["distill", "in.jsonl", "--model", "none.gguf", "-o"], "mine.jsonl", DATA],
    [
      ["distill", "in.jsonl", "--model", "none.gguf", "--rejected-traces", "why.jsonl", "-o"],
      "mine.jsonl",
      DATA,
    ],
    [["stats", "after.jsonl", "--html"], "index.html", "<!doctype html><title>Home</title>"],
  ])("in %j, spares %s with %j", (command, name, text) => {
    const { run, read } = workspace({
      "in.jsonl": DATA,
      [name]: text,
      "after.jsonl": OUTPUTS,
      "why.jsonl": [{ file: "in.jsonl", row: 1 }],
    });
    expect([run([...command, name]).stderr, read(name)]).toEqual([
      expect.stringContaining("Name a new file"),
      text,
    ]);
  });

  it.each([
    ["--layout", "chat"],
    ["--layout", "two-task"],
    ["--max-tokens", "2"],
  ])("in distill with %s %s, replaces its own output", (...flags) => {
    const { run } = workspace({ "in.jsonl": [{ question: "3+5", answer: "8" }] });
    const command = ["distill", "in.jsonl", "--mode", "self", "--model", toyPath("toy.gguf"), ...flags];
    const [first, second] = [1, 2].map(() =>
      run([...command, "--tokenizer", toyPath("toy"), "-o", "out.jsonl"]),
    );
    expect([first.stderr, second.stderr]).toEqual([
      expect.stringMatching(/^Added /m),
      expect.stringMatching(/^Added /m),
    ]);
  });
});
