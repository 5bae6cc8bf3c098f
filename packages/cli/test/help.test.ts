import { modelFolder } from "@thinkpack/testkit";
import { expect, it } from "vitest";
import { createProgram } from "../src/program.js";
import { workspace } from "./run.js";

const QWEN3 = ["--tokenizer", modelFolder("qwen3")];

it("states every default in one way", async () => {
  const help = (await createProgram()).commands
    .map((command) => command.helpInformation().replace(/\s+/g, " "))
    .join("\n");
  expect(help).not.toMatch(/by default|default: "|, default:/);
  expect(help).toContain("the rows to write (default: records). One of records, chat, two-task");
  expect(help).toContain("the assistant turns to train (default: all). One of all, last");
});

it.each([
  [["mask", ...QWEN3], { text: "Q" }, "Name the right field with --instruction-field."],
  [
    ["mask", ...QWEN3],
    { question: "Q", answer: { a: [] }, system: { a: 1 } },
    "an option such as --instruction-field.",
  ],
  [["steer", ...QWEN3], { text: "Q" }, "Name the right field with --field."],
  [
    ["distill", "--dry-run"],
    { question: "Q" },
    "with --response-field. For records without an answer, add --votes.",
  ],
  [["parse", "-o", "new/out.jsonl"], { output: "A" }, "its folder does not exist. Create it"],
])("%j names the remedy for %j", (args, record, remedy) => {
  const { status, stderr } = workspace({ "in.jsonl": [record] }).run([...args, "in.jsonl"]);
  expect([status, stderr]).toEqual([1, expect.stringContaining(remedy)]);
});
