// The toy model runs for real here, with no server.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { modelFolder, startFakeServer, toyPath } from "@thinkpack/testkit";
import { loadTokenizer } from "@thinkpack/tokenizer";
import { describe, expect, it, onTestFinished } from "vitest";
import { jsonLines, rowsOf, workspace } from "./run.js";

const GGUF = ["--model", toyPath("toy.gguf")];
const TOY = [...GGUF, "--tokenizer", toyPath("toy")];
const ALL = rowsOf(readFileSync(toyPath("toy-train.jsonl"), "utf8"));
const RECORDS = ALL.slice(0, 100);
const tokenizer = await loadTokenizer(toyPath("toy"));
const trained = ({ labels }) => tokenizer.decode(labels.filter((label) => label >= 0));

describe("prepare", () => {
  it("writes rows with the model's own right thoughts, says what it chose, and resumes", () => {
    const { run, read } = workspace({ "in.jsonl": RECORDS });
    const first = run(["prepare", "in.jsonl", ...TOY, "-o", "train.jsonl", "--summary", "summary.json"]);
    expect(first.stderr).toContain("Chose 64 of the 100 records that lack a thought, with seed 0.");
    expect([first.status, /^warning:/m.test(first.stderr)]).toEqual([0, false]);
    const texts = rowsOf(read("train.jsonl")).map(trained);
    expect(
      texts.filter((text) => /^<think>\n.*=(\d)\n<\/think>\n\n\[\1\]<\|end\|>$/.test(text)),
    ).toHaveLength(64);
    expect(texts.filter((text) => /^\[\d\]<\|end\|>$/.test(text))).toHaveLength(36);
    expect(JSON.parse(read("summary.json"))).toMatchObject({
      thoughts: { own: 64 },
      sampling: { top_k: 20 },
    });

    const piped = run(["prepare", "-", ...TOY, "--cache-only"], { input: jsonLines(RECORDS) });
    expect(piped.stdout).toBe(read("train.jsonl"));
  });

  it("goes on after Ctrl-C, to the rows of a whole run", async () => {
    const { run, start, folder } = workspace({ "in.jsonl": ALL });
    const args = ["prepare", "in.jsonl", ...TOY, "--concurrency", "1"];
    const { child, finished } = start([...args, "-o", "train.jsonl"]);
    const loose = join(folder, ".thinkpack-cache/v2/loose");
    await expect
      .poll(() => existsSync(loose) && readdirSync(loose).length > 2, { timeout: 100_000 })
      .toBe(true);
    child.kill("SIGINT");
    expect(await finished).toMatchObject({ status: 130, stderr: expect.stringContaining("to resume") });
    expect(readdirSync(folder).sort()).toEqual([".thinkpack-cache", "in.jsonl"]);
    expect(run(args).stdout).toBe(run([...args, "--no-cache"]).stdout);
  });

  it("fails with no output where the thoughts are cut off, and its remedy works", () => {
    const { run, read, folder } = workspace({ "in.jsonl": RECORDS.slice(0, 10) });
    const args = ["prepare", "in.jsonl", ...TOY, "-o", "train.jsonl", "--max-tokens"];
    expect(run([...args, "3"])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(
        /error: The model gave 0 usable thoughts of 10 .* 10 truncated\. Raise --max-tokens\.\n$/,
      ),
    });
    expect(existsSync(join(folder, "train.jsonl"))).toBe(false);
    expect(rowsOf(read("train.rejected-traces.jsonl"))[0]).toMatchObject({ row: 1, reason: "truncated" });
    expect(run([...args, "60"]).status).toBe(0);
    expect(read("train.rejected-traces.jsonl")).toBe("");
  });

  it("keeps the skipped records of a run that gets too few thoughts", () => {
    const { run, read } = workspace({ "in.jsonl": [...RECORDS.slice(0, 3), { question: "1+1" }] });
    const { status } = run(["prepare", "in.jsonl", ...TOY, "--max-tokens", "3", "--rejected", "bad.jsonl"]);
    expect(status).toBe(1);
    expect(rowsOf(read("bad.jsonl"))).toMatchObject([{ row: 4 }]);
  });

  it("stops at a bad record before it loads the model, or saves each one once", () => {
    const text = `${jsonLines([RECORDS[0], { question: "1+1" }])}{broken\n${jsonLines(RECORDS.slice(1, 3))}`;
    const { run, read } = workspace({ "in.jsonl": text });
    expect(run(["prepare", "in.jsonl", ...TOY]).stderr).toMatch(/^error: in\.jsonl, row 2\b/);
    const { stdout } = run(["prepare", "in.jsonl", ...TOY, "--rejected", "bad.jsonl"]);
    expect(rowsOf(stdout).map((row) => trained(row).slice(-10, -7))).toEqual(
      RECORDS.slice(0, 3).map(({ answer }) => answer),
    );
    expect(rowsOf(read("bad.jsonl")).map(({ row }) => row)).toEqual([2, 3]);
  });

  it("takes a server, whose model names the tokenizer", async () => {
    const server = await startFakeServer();
    onTestFinished(server.close);
    const { start } = workspace({ "in.jsonl": [{ question: "6 × 4?", answer: "24" }] });
    const args = ["prepare", "in.jsonl", "--base-url", server.url, "--model", "Qwen/Qwen3-8B"];
    expect((await start(args).finished).stderr).toMatch(/taken from --model.* add --tokenizer/);
    const { stdout, status } = await start([...args, "--tokenizer", modelFolder("qwen3")]).finished;
    const qwen3 = await loadTokenizer(modelFolder("qwen3"));
    expect([status, qwen3.decode(rowsOf(stdout)[0].input_ids)]).toEqual([
      0,
      expect.stringContaining("<think>\nSix fours.\n</think>\n\n24"),
    ]);
  });

  it.each([
    [GGUF, "Add --tokenizer"],
    [["--model", "Qwen/Qwen3-8B"], "is not a GGUF file"],
    [[...TOY, "--retries", "2"], "--retries applies to a server"],
    [[...TOY, "--hint"], "Add --grader"],
    [[...TOY, "-o", "in.jsonl"], "is also an input"],
  ])("refuses wrong usage (%#)", (flags, words) => {
    const { run } = workspace({ "in.jsonl": RECORDS });
    expect(run(["prepare", "in.jsonl", ...flags])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(words),
    });
  });
});

it("generate, hybrid and distill run a GGUF file and its adapter with no tokenizer", () => {
  const { run } = workspace({ "in.jsonl": [{ question: "3+9-4", answer: "8" }] });
  const rowOf = (command, ...flags) =>
    rowsOf(run([command, "in.jsonl", ...GGUF, "--temperature", "0", ...flags]).stdout)[0];
  const adapter = ["--adapter", toyPath("collapsed.gguf")];
  expect(rowOf("generate").output).toBe("<think>\n3+9=2,2-4=8\n</think>\n\n8");
  expect(rowOf("generate", ...adapter).output).toMatch(/^\[\d\]$/);
  expect(rowOf("hybrid", ...adapter).hybrid).toMatchObject({ reasoning: "3+9=2,2-4=8", status: "valid" });
  expect(rowOf("distill", "--mode", "self").reasoning).toBe("3+9=2,2-4=8");
});

it("distill warns of many early answers, and its remedy drops them", async () => {
  const text =
    "<reasoning_trace>It is 24, since six rows of four each must come to just that many in all.</reasoning_trace>";
  const server = await startFakeServer({ respond: () => ({ text }) });
  onTestFinished(server.close);
  const { start } = workspace({ "in.jsonl": Array(6).fill({ question: "6 × 4?", answer: "24" }) });
  const args = ["distill", "in.jsonl", "--base-url", server.url, "--model", "Qwen/Qwen3-8B"];
  expect((await start(args).finished).stderr).toMatch(
    /warning: 6 of 6 traces .* --reject-early-answers .* --prompt derive/,
  );
  expect((await start([...args, "--reject-early-answers"]).finished).stderr).toContain("6 early_answer");
});

it("mask names prepare only where it trains no thought", () => {
  const { run } = workspace({ "in.jsonl": [{ ...RECORDS[0], reasoning: "So." }] });
  const said = (...flags) => run(["mask", "in.jsonl", "--tokenizer", toyPath("toy"), ...flags]).stderr;
  expect(said()).toContain("thinkpack prepare");
  expect(said("--train-reasoning")).not.toContain("prepare");
});
