import { corpusPath, hasCorpus } from "@thinkpack/testkit";
import { describe, expect, it } from "vitest";
import { rowsOf, workspace } from "./run.js";

const [VALID, EMPTY, TRUNCATED, MISSING] = ["<think>Add.</think>4", "<think></think>4", "<think>Add", "4"];

describe("thinkpack parse", () => {
  it("adds its field, and leaves the others as they were written", () => {
    const fields = '{"id":9007199254740993,"7":NaN,"output":"Add.</think>4"';
    const { stdout } = workspace().run(["parse", "-"], { input: `${fields}}` });
    expect(stdout.slice(0, fields.length)).toBe(fields);
    expect(JSON.parse(`{${stdout.slice(fields.length + 1)}`).parsed).toMatchObject({
      reasoning: "Add.",
      answer: "4",
      has_valid_reasoning: true,
    });
  });

  it("reads a dotted path, a list of samples, and the parsing flags", () => {
    const { run } = workspace({ "in.jsonl": [{ run: { samples: ["Add", "Add]4"] } }] });
    const statuses = (...flags) =>
      rowsOf(run(["parse", "in.jsonl", "--field", "run.samples", ...flags]).stdout)[0].parsed.map(
        (sample) => sample.status,
      );
    expect(statuses("--tag", "[", "--close-tag", "]")).toEqual(["missing", "valid"]);
    expect(statuses("--tag", "[", "--close-tag", "]", "--prefixed")).toEqual(["truncated", "valid"]);
    expect(statuses("--tag", "[", "--close-tag", "]", "--no-prefixed")).toEqual(["missing", "missing"]);
  });

  it("overwrites nothing", () => {
    const { run } = workspace({ "in.jsonl": [{ output: VALID, parsed: "mine" }] });
    expect(run(["parse", "in.jsonl"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--into"),
    });
    expect(rowsOf(run(["parse", "in.jsonl", "--into", "split"]).stdout)).toMatchObject([
      { parsed: "mine", split: { answer: "4" } },
    ]);
  });
});

describe("thinkpack stats", () => {
  it("totals counts, and averages rates over tasks", () => {
    const { run } = workspace({
      "in.jsonl": [{ output: [VALID] }, { output: [VALID, EMPTY, TRUNCATED, MISSING] }],
    });
    expect(JSON.parse(run(["stats", "in.jsonl", "--json"]).stdout)).toMatchObject({
      total: 5,
      has_valid_reasoning: 2,
      vr: 0.625,
      er: 0.125,
      tr: 0.125,
      mr: 0.125,
    });
  });

  it("reports each file as a run", () => {
    const { run } = workspace({ "a.jsonl": [{ output: VALID }], "b.jsonl": [{ completion: EMPTY }] });
    expect(JSON.parse(run(["stats", "a.jsonl", "b.jsonl", "--json"]).stdout).runs).toMatchObject([
      { name: "a.jsonl", vr: 1 },
      { name: "b.jsonl", er: 1 },
    ]);
  });

  it.each([
    [[{ thought: VALID, response: "4" }], "could be in thought or response"],
    [[{ output: VALID }, { text: VALID }], 'row 2 (line 2): There is no field "output"'],
    [[{ output: null }], '"output" is null'],
  ])("refuses to guess for %j", (records, cause) => {
    const { status, stderr } = workspace({ "in.jsonl": records }).run(["stats", "in.jsonl"]);
    expect([status, stderr]).toEqual([1, expect.stringContaining(cause)]);
  });

  it.skipIf(!hasCorpus)("counts the real outputs that were cut off", () => {
    const file = corpusPath("outputs", "r1-distill-qwen-32b-math-truncated.json");
    const counts = JSON.parse(workspace().run(["stats", file, "--prefixed", "--json"]).stdout);
    expect(counts).toMatchObject({ total: 52, has_valid_reasoning: 47, has_truncated_reasoning: 5 });
  });
});

describe("--help", () => {
  it("has an example for the program and for every command", () => {
    const { run } = workspace();
    const help = run(["--help"]).stdout;
    const commands = [
      ...help
        .split("Commands:")[1]
        .split("Example")[0]
        .matchAll(/^ {2}(?!help)(\w+)/gm),
    ].map(([, name]) => name);
    expect(commands).toEqual(expect.arrayContaining(["inspect", "mask", "parse", "stats"]));
    for (const name of commands)
      expect(run([name, "--help"]).stdout).toMatch(new RegExp(`Examples?:\\n {2}thinkpack ${name}\\b`));
  });
});
