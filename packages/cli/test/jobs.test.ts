// A live run of the built command on the toy, which is quick enough for `npm test`.
import { readFileSync } from "node:fs";
import { toyPath } from "@thinkpack/testkit";
import { expect, it } from "vitest";
import { rowsOf, workspace } from "./run.js";

const TOKENIZER = ["--tokenizer", toyPath("toy")];
const MODEL = ["--model", toyPath("toy.gguf")];
const ADAPTER = ["--adapter", toyPath("collapsed.gguf")];
const first = (count, name) => rowsOf(readFileSync(toyPath(name), "utf8")).slice(0, count);

it("audits the rows of prepare as safe, and those of a plain mask as a collapse", () => {
  const { run } = workspace({ "data.jsonl": first(12, "toy-train.jsonl") });
  run(["prepare", "data.jsonl", ...MODEL, ...TOKENIZER, "-o", "prepared.jsonl"]);
  run(["mask", "data.jsonl", ...TOKENIZER, "--masked", "prompt", "-o", "plain.jsonl"]);
  const verdictOn = (file) => JSON.parse(run(["audit", file, ...TOKENIZER, "--json"]).stdout).verdict;
  expect(["prepared.jsonl", "plain.jsonl"].map(verdictOn)).toEqual(["safe", "collapses"]);
});

it("finds a collapsed adapter by its probabilities, and by its outputs", () => {
  const { run } = workspace({ "test.jsonl": first(8, "toy-test.jsonl") });
  expect(run(["check", "test.jsonl", ...MODEL, ...ADAPTER])).toMatchObject({
    status: 3,
    stdout: expect.stringContaining("collapsed"),
  });
  run(["generate", "test.jsonl", ...MODEL, "--temperature", "0", "-o", "before.jsonl"]);
  run(["generate", "test.jsonl", ...MODEL, ...ADAPTER, "--temperature", "0", "-o", "after.jsonl"]);
  const { runs } = JSON.parse(run(["stats", "before.jsonl", "after.jsonl", "--json"]).stdout);
  expect(runs).toMatchObject([{ vr: 1 }, { vr: 0, collapse: "collapsed" }]);
});
