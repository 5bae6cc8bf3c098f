import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { Mask, mask } from "@thinkpack/mask";
import { corpusPath, hasCorpus, inventedTemplate, modelFolder } from "@thinkpack/testkit";
import { loadTokenizer } from "@thinkpack/tokenizer";
import { describe, expect, it } from "vitest";
import { CLI, jsonLines, rowsOf, workspace } from "./run.js";

const QWEN3 = ["--tokenizer", modelFolder("qwen3")];
const tokenizer = await loadTokenizer(modelFolder("qwen3"));
const RECORDS = [
  { instruction: "2+2?", response: "Four.", reasoning: "Add." },
  { instruction: "3+3?", response: "Six, or so they say in these parts, where they count with care." },
];

describe("thinkpack mask", () => {
  it("writes the library's rows to standard output, and the summary apart", () => {
    const { status, stdout, stderr } = workspace().run(["mask", "-", ...QWEN3], {
      input: jsonLines(RECORDS),
    });
    expect([status, stdout]).toEqual([0, jsonLines(mask(RECORDS, { tokenizer }))]);
    expect(stderr).toBe(
      "Masked 2 records into 2 rows: 56 tokens, 46 trained (82.1%).\n" +
        'Read as instruction/response, from "instruction", "response" and "reasoning".\n' +
        "1 of 2 turns hold reasoning, which is masked. To train it, add --train-reasoning.\n" +
        "No thought is trained, and a mask alone can fail. thinkpack prepare adds the model's own thoughts.\n",
    );
  });

  it("passes its flags on, and reports what was cut", () => {
    const { run, read } = workspace({ "in.jsonl": RECORDS });
    const flags =
      "--masked prompt,think --ignore-index -1 --train-close-tag --tag plan --max-length 30 -o out.jsonl";
    const { stderr } = run(["mask", "in.jsonl", ...QWEN3, ...flags.split(" ")]);
    const options = {
      masked: Mask.PROMPT | Mask.THINK,
      ignoreIndex: -1,
      trainCloseTag: true,
      tag: "plan",
      maxLength: 30,
    };
    expect(rowsOf(read("out.jsonl"))).toEqual(mask(RECORDS, { tokenizer, ...options }));
    expect(stderr).toMatch(/1 row truncated at --max-length, losing \d+ tokens/);
  });

  it("shows spans in words, adds colour on request, and never passes on an escape sequence", () => {
    const { run } = workspace({ "in.jsonl": [{ ...RECORDS[0], response: "Four\x1b[2J" }, RECORDS[1]] });
    const args = ["mask", "in.jsonl", ...QWEN3, "-o", "out.jsonl", "--show", "1"];
    const { stderr } = run(args);
    expect(stderr).toContain(
      "  masked  │ Add.↵\n  masked  │ </think>↵\n  masked  │ ↵\n  trained │ Four\\u001b[2J<|im_end|>↵\n",
    );
    expect(stderr).not.toContain("\x1b");
    expect(stderr).not.toContain("3+3");
    expect(run(args, { env: { FORCE_COLOR: "1" } }).stderr).toContain("\x1b[2m  masked  │ Add.↵\x1b[0m");
  });

  it("traces rows to records, also within a shard", () => {
    const messages = ["user", "assistant", "user", "assistant"].map((role) => ({ role, content: "Hi" }));
    const { run, read } = workspace({
      "a.jsonl": [RECORDS[0]],
      "b.jsonl": `\n${jsonLines([{ messages }, RECORDS[1]])}`,
    });
    run(["mask", "a.jsonl", "b.jsonl", ...QWEN3, "--shard", "1/2", "--trace", "trace.jsonl"]);
    const source = { file: "b.jsonl", row: 1, line: 2, truncated_tokens: 0 };
    expect(rowsOf(read("trace.jsonl"))).toEqual([
      { index: 0, ...source, messages: [1] },
      { index: 1, ...source, messages: [3] },
    ]);
  });

  it("gives the same rows, in order, on several threads", () => {
    const call = (n) =>
      `{"role":"assistant","tool_calls":[{"function":{"name":"f","arguments":{"b":${n}.0,"2":1}}}]}`;
    const lines = Array.from({ length: 900 }, (_, n) =>
      n === 70 ? "{}" : `{"messages":[{"role":"user","content":"Q"},${call(n)}]}`,
    );
    const { run, read } = workspace({ "in.jsonl": lines.join("\n") });
    const [one, three] = ["1", "3"].map((threads) =>
      run(["mask", "in.jsonl", ...QWEN3, "--threads", threads, "--rejected", "bad.jsonl"]),
    );
    expect(rowsOf(one.stdout)).toHaveLength(899);
    expect([three.stdout, three.stderr]).toEqual([one.stdout, one.stderr]);
    expect(rowsOf(read("bad.jsonl"))).toMatchObject([{ row: 71, text: "{}" }]);
  });

  it("maps columns, and refuses one that no record has", () => {
    const { run } = workspace({ "in.csv": "Ask;Why;Say\r\n2+2?;Add.;Four.\r\n" });
    const args = [
      "mask",
      "in.csv",
      ...QWEN3,
      "--instruction-field",
      "Ask",
      "--response-field",
      "Say",
      "--reasoning-field",
    ];
    expect(rowsOf(run([...args, "Why"]).stdout)).toEqual(mask([RECORDS[0]], { tokenizer }));
    expect(run([...args, "Wy"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('No record has the field "Wy"'),
    });
  });

  it("takes a template saved with a byte-order mark, and variables in Python's spelling", () => {
    const source = `{% if loud %}!{% endif %}${inventedTemplate("no-reasoning").source}`;
    const { run } = workspace({ "in.jsonl": RECORDS, "t.jinja": `\ufeff${source}` });
    const { stdout, stderr } = run([
      "mask",
      "in.jsonl",
      ...QWEN3,
      "--chat-template",
      "t.jinja",
      "--var",
      "loud=False",
    ]);
    expect(tokenizer.decode(rowsOf(stdout)[0].input_ids)).toMatch(/^<\|human\|>2\+2\?/);
    expect(stderr).toContain("warning: The chat template shows no reasoning");
  });

  it.skipIf(!hasCorpus).each([
    ["alpaca-instruction-data.json", "1,100"],
    ["openai-messages-stock-toolcalls.jsonl", "86"],
    ["sharegpt-glaive-toolcalls.json", "300"],
  ])("masks %s with no layout flags", (file, records) => {
    const { status, stderr } = workspace().run([
      "mask",
      corpusPath("datasets", file),
      ...QWEN3,
      "-o",
      "out.parquet",
    ]);
    expect([status, stderr]).toEqual([0, expect.stringContaining(`Masked ${records} records`)]);
  });
});

describe("when something is wrong", () => {
  const BROKEN = `${jsonLines(RECORDS)}{"instruction": "cut\n${jsonLines([{ instruction: "No answer" }, RECORDS[0]])}`;

  it("names the file, row and cause, and leaves the old output as it was", () => {
    const { run, read, folder } = workspace({
      "in.jsonl": BROKEN,
      "out.jsonl": "old",
      "bare.jsonl": [{ instruction: "Q" }],
    });
    const { status, stderr } = run(["mask", "in.jsonl", ...QWEN3, "-o", "out.jsonl"]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: in\.jsonl, row 3\b.*\n$/)]);
    expect([read("out.jsonl"), readdirSync(folder).length]).toEqual(["old", 3]);
    expect(run(["mask", "bare.jsonl", ...QWEN3]).stderr).toMatch(/bare\.jsonl, row 1.*response/);
  });

  it("goes on with --skip-bad, and saves each rejected row", () => {
    const { run, read } = workspace({ "in.jsonl": BROKEN });
    const { status, stderr } = run(["mask", "in.jsonl", ...QWEN3, "-o", "out.jsonl", "--skip-bad"]);
    expect([status, rowsOf(read("out.jsonl")).length]).toEqual([0, 3]);
    expect(stderr).toContain("Skipped 2 records, saved in out.rejected.jsonl");
    expect(rowsOf(read("out.rejected.jsonl"))).toMatchObject([
      { row: 3, text: '{"instruction": "cut', reason: expect.stringContaining("JSON") },
      { row: 4, text: '{"instruction":"No answer"}', reason: expect.stringContaining("response") },
    ]);
  });

  it.each([
    [["--masked", "answer"], 2],
    [["--masked", "prompt,think,response"], 2],
    [["--shard", "2/2"], 2],
    [["--max-length", "1e3"], 2],
    [["-o", "out.xlsx"], 2],
    [["-o", "./in.jsonl"], 2],
    [["--trace", "t.jsonl", "--rejected", "t.jsonl"], 2],
    [["--close-tag", "]"], 2],
    [["--max-length", "20", "--overflow", "error"], 1],
    [["--max-length", "5", "--overflow", "drop"], 1],
    [["--chat-template", "absent.jinja"], 1],
    [["--tokenizer", "./absent"], 1],
    [["absent.jsonl", "-o", "out.jsonl"], 1],
  ])("%j exits with %i and no stack trace", (flags, code) => {
    const { status, stdout, stderr } = workspace({ "in.jsonl": RECORDS }).run([
      "mask",
      "in.jsonl",
      ...QWEN3,
      ...flags,
    ]);
    expect([status, stdout]).toEqual([code, ""]);
    expect(stderr).toMatch(/^error: (?!Unexpected)/m);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  it("leaves no file behind when interrupted", async () => {
    const { folder } = workspace();
    const child = spawn(process.execPath, [CLI, "mask", "-", ...QWEN3, "-o", "out.jsonl", "--show", "1"], {
      cwd: folder,
    });
    child.stdin.on("error", () => {}).write(jsonLines(RECORDS).repeat(2000));
    await once(child.stderr, "data");
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([130, null]);
    expect(readdirSync(folder)).toEqual([]);
  });

  it("ends quietly when its reader leaves", async () => {
    const { folder } = workspace({ "in.jsonl": jsonLines(RECORDS).repeat(5000) });
    const child = spawn(process.execPath, [CLI, "mask", "in.jsonl", ...QWEN3], { cwd: folder });
    await once(child.stdout, "data");
    child.stdout.destroy();
    expect(await once(child, "exit")).toEqual([0, null]);
  });
});

describe("thinkpack inspect", () => {
  it("reports the model as JSON in snake case", () => {
    const report = JSON.parse(workspace().run(["inspect", ...QWEN3, "--json"]).stdout);
    expect(report).toMatchObject({
      style: "native",
      prefixed: false,
      reasoning_field: "reasoning_content",
      end_of_turn: "<|im_end|>",
    });
    expect(report.example[1]).toEqual({ trained: false, text: "<think>\n\n</think>\n\n" });
  });

  it("names what mends a trap", () => {
    const space = workspace({ "chat.jinja": inventedTemplate("native-prefixed").source });
    const { stdout } = space.run([
      "inspect",
      "--tokenizer",
      modelFolder("qwen3"),
      "--chat-template",
      "chat.jinja",
    ]);
    expect(stdout).toContain("prepare prevents that");
  });

  it("says what to do for a tokenizer without a template", () => {
    const { status, stderr } = workspace().run(["inspect", "--tokenizer", modelFolder("llama2")]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("--chat-template FILE")]);
  });
});
