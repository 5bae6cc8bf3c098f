// The real trainers read these files in apps/finetune/trainers.
import { appendFileSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { modelFolder, toyPath } from "@thinkpack/testkit";
import { expect, it } from "vitest";
import { rowsOf, workspace } from "./run.js";

const QWEN3 = modelFolder("qwen3");
const MODEL = ["--model", toyPath("toy.gguf"), "--tokenizer", QWEN3, "--no-cache"];
const thoughtful = (answer) => [{ question: "6 × 4?", reasoning: "Six fours.", answer }];
const prepare = (trainer, output, file = "in.jsonl") => [
  "prepare",
  file,
  ...MODEL,
  "--for",
  trainer,
  "-o",
  output,
];

it("writes a folder for LLaMA-Factory, which holds the plain rows, and replaces only its own", () => {
  const { run, read, folder } = workspace({ "in.jsonl": thoughtful("24") });
  const args = prepare("llama-factory", "out");
  expect(run(args).stderr).toContain("\n  llamafactory-cli train out/train.llama-factory.yaml\n");
  expect(read("out/train.llama-factory.yaml")).toContain(
    `model_name_or_path: ${JSON.stringify(QWEN3)}\ntokenized_path: "out/train"`,
  );
  expect(run(args).status).toBe(0);
  expect(readdirSync(join(folder, "out"))).toEqual(["train", "train.llama-factory.yaml"]);
  expect(run(["audit", "out/train", "--tokenizer", QWEN3]).stdout).toContain("Verdict: safe");

  mkdirSync(join(folder, "mine"));
  writeFileSync(join(folder, "mine/notes.txt"), "Keep.");
  expect(run(prepare("llama-factory", "mine.jsonl"))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("holds other files"),
  });
  expect(read("mine/notes.txt")).toBe("Keep.");
});

it("gives new rows a new folder in Axolotl's cache, and keeps a configuration that was edited", () => {
  const { run, read, folder } = workspace({ "in.jsonl": thoughtful("24"), "new.jsonl": thoughtful("25") });
  const cacheOf = (file) => /last_run_prepared\/\w+/.exec(read(file))[0];
  run(prepare("axolotl", "train.jsonl"));
  const first = cacheOf("train.axolotl.yaml");
  appendFileSync(join(folder, "train.axolotl.yaml"), "num_epochs: 3\n");
  expect(run(prepare("axolotl", "train.jsonl", "new.jsonl")).stderr).toContain(
    "axolotl train train.axolotl-2.yaml",
  );
  expect(read("train.axolotl.yaml")).toContain("num_epochs: 3");
  expect(cacheOf("train.axolotl-2.yaml")).not.toBe(first);
});

it.each([
  ["trl", [{ prompt: "6 × 4?", chosen: "<think>Six fours.</think>24", rejected: "20" }], "trl dpo --config"],
  ["ms-swift", thoughtful("24"), "swift sft"],
])("for %s, texts replace an earlier run's and never the user's own", (trainer, records, command) => {
  const { run, read } = workspace({ "in.jsonl": records, "mine.jsonl": records });
  for (const _ of [1, 2]) expect(run(prepare(trainer, "out.jsonl")).stderr).toContain(command);
  expect(run(prepare(trainer, "mine.jsonl")).status).toBe(2);
  expect(rowsOf(read("mine.jsonl"))).toEqual(records);
});

it.each([
  [{ text: "<|im_start|>user\nHi<|im_end|>\n<|im_start|>assistant\nHello<|im_end|>" }],
  [{ question: "What is this?", answer: "A cat.", images: ["cat.png"] }],
  [
    {
      messages: [
        { role: "user", content: [{ type: "image" }] },
        { role: "assistant", content: "A cat." },
      ],
    },
  ],
])("names protect where it refuses %j", (record) => {
  const { run } = workspace({ "in.jsonl": [record] });
  for (const args of [["mask", "in.jsonl", "--tokenizer", QWEN3], prepare("trl", "out")])
    expect(run(args)).toMatchObject({ status: 1, stderr: expect.stringContaining("protect(trainer)") });
});
