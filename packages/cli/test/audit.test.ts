import { toyPath } from "@thinkpack/testkit";
import { expect, it } from "vitest";
import { workspace } from "./run.js";

const TOY = ["--tokenizer", toyPath("toy")];
const RECORDS = [
  { question: "1+1", reasoning: "1+1=2", answer: "2" },
  { question: "1+2", answer: "3" },
];

function audited(masking, file = "rows.jsonl") {
  const space = workspace({ "in.jsonl": RECORDS });
  space.run(["mask", "in.jsonl", ...TOY, ...masking, "-o", file]);
  return { ...space, audit: (...flags) => space.run(["audit", file, ...TOY, ...flags]) };
}

it.each([
  [["--train-reasoning"], "safe", 0],
  [[], "risky", 0],
  [["--masked", "none"], "collapses", 3],
])("the rows of mask %j are %s, from Parquet too", (masking, verdict, status) => {
  const { stdout, ...ended } = audited(masking, "rows.parquet").audit("--json");
  expect([JSON.parse(stdout).verdict, ended.status]).toEqual([verdict, status]);
});

it("a fault is shown as spans, and in JSON under its count's name", () => {
  const { stdout, stderr } = audited(["--masked", "none"]).audit("--json");
  const text = "<|user|>1+2<|end|><|assistant|>3<|end|>";
  expect(stderr).toContain(
    `Answers trained with no block, as in rows.jsonl, row 2 (line 2):\n  masked  │ <|user|>\n  trained │ ${text.slice(8)}`,
  );
  const { examples, ...counts } = JSON.parse(stdout);
  expect([counts[examples[0].fault], examples[0].spans.map((span) => span.text).join("")]).toEqual([1, text]);
});

it("a skipped line is never safe, and a file of records is an error", () => {
  const { run, read } = audited(["--train-reasoning"]);
  const skipping = run(["audit", "-", ...TOY, "--skip-bad"], { input: `${read("rows.jsonl")}{broken\n` });
  expect(skipping.stdout).toContain("Verdict: risky. 1 of 3 rows could not be read.");
  expect(run(["audit", "in.jsonl", ...TOY])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("no input_ids"),
  });
});
