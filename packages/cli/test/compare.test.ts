import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { workspace } from "./run.js";

const [RIGHT, WRONG, EMPTY, CUT] = [
  "<think>Add.</think>4",
  "<think>Add.</think>5",
  "<think></think>4",
  "<think>4",
];
const GRADED = ["--gold", "gold", "--grader", "number"];
const rows = (outputs, fields = {}) =>
  outputs.map((output, at) => ({ question: `Q${at}`, gold: 4, output, ...fields }));

function stats(files, ...flags) {
  const { run, ...rest } = workspace(files);
  return { ...rest, ...run(["stats", ...Object.keys(files), ...flags]) };
}
const json = (files, ...flags) => JSON.parse(stats(files, "--json", ...flags).stdout);

describe("grading", () => {
  it("gives one flat object, and counts answers that were not found apart", () => {
    const run = json({ "a.jsonl": rows([[RIGHT, RIGHT, WRONG, CUT]]) }, ...GRADED);
    expect(run).toMatchObject({
      correct: 2,
      wrong: 1,
      unextracted: 1,
      pass_at_1: 0.5,
      rpass_at_1: 2 / 3,
      pass_at_4: 1,
      pass_at_4_high: 1,
      self_consistency: 1,
      agreement: 0.5,
      reasoning_length_p95: 4,
    });
    expect(
      Object.entries(run).filter(([key, value]) => /[A-Z]/.test(key) || typeof value === "object"),
    ).toEqual([]);
  });

  it("takes a pattern, and says why a pass@k is absent", () => {
    const { stdout, stderr } = stats(
      { "a.jsonl": rows([["4 of 9", "5 of 4"]]) },
      "--gold",
      "gold",
      "--pattern",
      "(\\d) of",
      "-k",
      "2,3",
      "--json",
    );
    expect(JSON.parse(stdout)).toMatchObject({ pass_at_1: 0.5, pass_at_2: 1 });
    expect(stderr).toContain("no pass@3");
  });

  it("takes verdicts from a field, but guesses at none and overrules truncated ones", () => {
    const files = { "a.jsonl": rows([[RIGHT, WRONG, CUT]], { judge: ["A", "B", "A"] }) };
    expect(stats(files, "--verdict", "judge")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/row 1.*"A".*--correct/),
    });
    const { stdout, stderr } = stats(files, "--verdict", "judge", "--correct", "A", "--json");
    expect(JSON.parse(stdout)).toMatchObject({ correct: 1, wrong: 1, overruled: 1 });
    expect(stderr).toContain("1 truncated sample correct");
  });

  it("stops at an unusable gold value, or sets its row aside", () => {
    const files = { "a.jsonl": [...rows([RIGHT]), { output: RIGHT, gold: "n/a" }] };
    expect(stats(files, ...GRADED)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/row 2.*"n\/a"/),
    });
    expect(json(files, ...GRADED, "--skip-bad")).toMatchObject({ total: 1, pass_at_1: 1 });
  });

  it("compares a 64-bit gold value exactly", () => {
    const line = (answer) => `{"gold":9007199254740993,"output":"${answer}"}\n`;
    expect(json({ "a.jsonl": line("9007199254740993") + line("9007199254740992") }, ...GRADED)).toMatchObject(
      { correct: 1, wrong: 1 },
    );
  });
});

describe("comparing", () => {
  const before = rows([...Array(7).fill(RIGHT), WRONG]);
  const after = rows([...Array(7).fill(EMPTY), WRONG]).toReversed();

  it("pairs runs by their questions, and says which way reasoning collapsed", () => {
    const files = { "a.jsonl": before, "b.jsonl": after };
    expect(json(files, ...GRADED).runs[1]).toMatchObject({
      vr_change: -0.875,
      vr_p_value: expect.closeTo(2 / 2 ** 7, 12),
      pass_at_1_p_value: 1,
      collapse: "collapsed",
      collapse_way: "empty",
    });
    expect(stats(files).stdout).toContain(
      "Reasoning has collapsed in b.jsonl: VR fell from 100.0% to 12.5%, and reasoning is empty",
    );
  });

  it("says why runs that share only some questions are not paired", () => {
    expect(stats({ "a.jsonl": before, "b.jsonl": after.slice(1) }).stderr).toContain("no paired test");
  });

  it("pairs nothing by position, or by an id that --task does not name", () => {
    const numbered = (list) => list.map(({ output }, id) => ({ id, output }));
    const files = { "a.jsonl": numbered(before), "b.jsonl": numbered(after) };
    expect(json(files).runs[1]).not.toHaveProperty("vr_p_value");
    expect(json(files, "--task", "id").runs[1]).toHaveProperty("vr_p_value");
    expect(stats({ ...files, "b.jsonl": numbered(after.slice(1)) }, "--task", "id").stderr).toContain(
      "no paired test",
    );
  });

  it("joins a task's rows only with --task, and says when it looks needed", () => {
    const files = { "a.jsonl": [...rows([RIGHT, WRONG]), ...rows([WRONG, WRONG])] };
    expect(stats(files).stderr).toContain("add --task question");
    expect(json(files, ...GRADED)).toMatchObject({ tasks: 4 });
    expect(json(files, ...GRADED, "--task", "question")).toMatchObject({ tasks: 2, pass_at_2: 0.5 });
    expect(json({ ...files, "b.jsonl": files["a.jsonl"] }).runs[1]).not.toHaveProperty("vr_p_value");
  });

  it.each([
    [
      [1000, 90, "200", "200.0"],
      ["90", "200", "1000"],
    ],
    [
      ["base", "ckpt-1000", "ckpt-90", "final"],
      ["base", "ckpt-90", "ckpt-1000", "final"],
    ],
    [
      ["math", "gsm8k", "aime24"],
      ["math", "gsm8k", "aime24"],
    ],
  ])("orders the runs %j", (values, order) => {
    const { runs } = json({ "a.jsonl": values.map((step) => ({ step, output: RIGHT })) }, "--by", "step");
    expect(runs.map((run) => run.name)).toEqual(order.map((value) => `step=${value}`));
  });

  it("does not pool two files that share a value of --by", () => {
    const { runs } = json(
      { "a.jsonl": rows([RIGHT], { set: "x" }), "b.jsonl": rows([EMPTY], { set: "x" }) },
      "--by",
      "set",
    );
    expect(runs).toMatchObject([
      { name: "a.jsonl set=x", vr: 1 },
      { name: "b.jsonl set=x", vr: 0 },
    ]);
  });

  it("keeps a run's name as text in CSV, Markdown and the terminal", () => {
    const files = {
      "a.jsonl": [...rows([RIGHT], { "=x": "a" }), ...rows([EMPTY], { "=x": '<b>|"\n\x1b[2J' })],
    };
    const print = (...flags) => stats(files, "--by", "=x", ...flags).stdout;
    const [header, , second] = print("--csv").split("\n");
    expect([header, second]).toEqual([
      expect.stringMatching(/^name,total,.*,vr_change,/),
      expect.stringMatching(/^"'=x=<b>\|"" \\u001b\[2J",1,.*,-1,/),
    ]);
    expect(print("--markdown").split("\n")[0]).toBe(String.raw`|  | =x=a | =x=\<b\>\|" \\u001b\[2J |`);
    expect(print()).not.toContain("\x1b");
  });
});

describe("the gate", () => {
  const files = {
    "a.jsonl": rows([RIGHT, RIGHT, RIGHT, RIGHT]),
    "b.jsonl": rows([RIGHT, RIGHT, RIGHT, EMPTY]),
  };

  it.each([
    [["--min-vr", "0.75"], 0],
    [["--min-vr", "76%"], 3],
    [["--max-vr-drop", "0.25"], 0],
    [["--max-vr-drop", "0.2"], 3],
  ])("with %j exits with %i, after writing everything", (flags, expected) => {
    const { status, stdout, stderr, read } = stats(files, ...flags, "--json", "--html", "report.html");
    expect([status, stderr.includes("b.jsonl fails the gate")]).toEqual([expected, expected === 3]);
    expect(JSON.parse(stdout).runs).toHaveLength(2);
    expect(read("report.html")).toMatch(/<\/html>\n$/);
  });

  it("exits with 1, not 3, where reasoning was not read", () => {
    const unread = { "a.jsonl": rows(["4"], { scratchpad: "Two and two make four." }) };
    expect(stats(unread, "--min-vr", "0.5")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("There is no verdict on a.jsonl"),
      stderr: expect.stringMatching(
        /"scratchpad".*--reasoning-field.*--ignore-field scratchpad.*cannot judge/s,
      ),
    });
    expect(stats(unread, "--min-vr", "0.5", "--reasoning-field", "scratchpad").status).toBe(0);
    expect(stats(unread, "--min-vr", "0.5", "--ignore-field", "scratchpad").status).toBe(3);
  });

  it("passes no run without samples", () => {
    const withEmpty = { "a.jsonl": rows([RIGHT], { step: 1 }), "b.jsonl": rows([[]], { step: 2 }) };
    expect(stats(withEmpty, "--min-vr", "0").status).toBe(3);
    expect(stats(withEmpty, "--min-vr", "0", "--by", "step", "--shard", "0/2").status).toBe(3);
    const allSkipped = { "a.jsonl": [...rows([RIGHT], { step: 1 }), ...rows([null], { step: 2 })] };
    expect(stats(allSkipped, "--min-vr", "0", "--by", "step", "--skip-bad").status).toBe(3);
    expect(stats({ ...withEmpty, "b.jsonl": "" }, "--min-vr", "0").status).toBe(1);
    expect(stats({ "a.jsonl": rows([RIGHT]) }, "--min-vr", "0", "--shard", "1/2").status).toBe(3);
  });
});

it.each([
  ["--min-vr 80", "from 0 to 1"],
  ["--max-vr-drop 0.1", "needs a baseline"],
  ["--gold gold", "needs --grader"],
  ["--grader number --ignore-field gold", "needs --gold"],
  ["--gold-file a.jsonl", "needs --grader"],
  ["--gold gold --grader regex", "--pattern"],
  ["--gold gold --pattern (", "JavaScript's syntax"],
  ["--verdict ok --gold gold", "cannot be used with"],
  ["--correct A", "needs --verdict"],
  ["--json --csv", "cannot be used with"],
  ["--html .", "is not a file"],
])("%s is wrong usage", (flags, cause) => {
  expect(stats({ "a.jsonl": rows([RIGHT]) }, ...flags.split(" "))).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(cause),
  });
});

it("a failed run leaves an earlier report as it was", () => {
  const { run, read, folder } = workspace({
    "a.jsonl": `{"output":"4"}\n{"out`,
    "report.html": "<html>earlier",
  });
  expect(run(["stats", "a.jsonl", "--html", "report.html"]).status).toBe(1);
  expect([read("report.html"), readdirSync(folder)]).toEqual(["<html>earlier", ["a.jsonl", "report.html"]]);
});

it.each([[["lr-0.1", "lr-0.25", "lr-0.5"]], [["v1.2", "v1.9", "v1.10"]]])("puts %j in order", (labels) => {
  const records = labels.toReversed().flatMap((run) => rows([RIGHT], { run }));
  const { runs } = json({ "a.jsonl": records }, "--by", "run");
  expect(runs.map(({ name }) => name)).toEqual(labels.map((label) => `run=${label}`));
});

describe("the output of hybrid", () => {
  const result = (status) => ({ reasoning: "Add.", answer: "4", raw: RIGHT, status });

  it("is found beside the dataset's own answer, and counted by its stored status", () => {
    const hybrid = ["valid", "empty", "truncated"].map(result);
    expect(json({ "a.jsonl": [{ response: "4", gold: 4, hybrid }] }, ...GRADED)).toMatchObject({
      total: 3,
      has_valid_reasoning: 1,
      has_empty_reasoning: 1,
      has_truncated_reasoning: 1,
      correct: 2,
    });
  });

  it("is not chosen over another model's output", () => {
    const files = { "a.jsonl": [{ hybrid: result("valid"), output: RIGHT }] };
    expect(stats(files).stderr).toContain("could be in hybrid or output");
    expect(json(files, "--field", "hybrid").vr).toBe(1);
  });

  it("is a bad record where it failed", () => {
    expect(stats({ "a.jsonl": [{ hybrid: result("failed") }] }).stderr).toContain("Hybrid decoding failed");
  });
});
