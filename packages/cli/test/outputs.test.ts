import { extractToolCalls } from "@thinkpack/parse/tools";
import { corpusPath, hasCorpus, modelFolder } from "@thinkpack/testkit";
import { describe, expect, it } from "vitest";
import { rowsOf, workspace } from "./run.js";

const [VALID, EMPTY, TRUNCATED, MISSING] = ["<think>Add.</think>4", "<think></think>4", "<think>Add", "4"];

describe("thinkpack parse", () => {
  it("with a tokenizer, gives the calls by the syntax that inspect prints, and a provider's own", () => {
    const model = ["--tokenizer", modelFolder("qwen3")];
    const output =
      '<think>Hm.</think>Wait.\n<tool_call>\n{"name": "f", "arguments": {"timeZone": 1}}\n</tool_call>';
    const tool_calls = [{ id: "c", function: { name: "g", arguments: "{}" } }];
    const { run } = workspace({ "in.jsonl": [{ output }, { output: { role: "assistant", tool_calls } }] });
    const [written, saved] = rowsOf(run(["parse", "in.jsonl", ...model]).stdout).map(({ parsed }) => parsed);
    expect(written).toMatchObject({
      answer: "Wait.",
      tool_calls: [{ name: "f", arguments: { timeZone: 1 } }],
    });
    expect(saved).toMatchObject([{ tool_calls: [{ id: "c", name: "g", raw_arguments: "{}" }] }]);

    const { syntax } = JSON.parse(run(["inspect", "--json", ...model]).stdout);
    expect(extractToolCalls(output, { syntax }).toolCalls[0].arguments).toEqual({ timeZone: 1 });
  });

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
    expect(counts.loop_rate * 52).toBeCloseTo(7);
  });
});

describe("finding outputs", () => {
  it("reads a list of samples from a table's cell, and does not take an answer for one", () => {
    const cell = (text) => `id,output\n1,"${text.replaceAll('"', '""')}"\n`;
    const stats = (text) => workspace({ "in.csv": cell(text) }).run(["stats", "in.csv", "--json"]);
    expect(JSON.parse(stats(JSON.stringify([VALID, MISSING])).stdout)).toMatchObject({ total: 2, vr: 0.5 });
    expect(JSON.parse(stats('["red", "blue"]').stdout)).toMatchObject({ total: 1, mr: 1 });
    expect(stats(`['${VALID}', '4']`).stderr).toContain("as Python prints it");
  });

  it("does not report collapse unremarked for an absent output or for stripped tokens", () => {
    const stats = (input) => workspace().run(["stats", "-"], { input });
    expect(stats('{"output": NaN}')).toMatchObject({ status: 1, stderr: expect.stringContaining("is NaN") });
    expect(stats('{"output": "analysisAdd.assistantfinal4"}').stderr).toContain("skip_special_tokens");
  });

  const chat = (message, finish_reason = "stop") => ({ choices: [{ message, finish_reason }] });
  const measure = (rows, ...flags) => {
    const { stdout, stderr, status } = workspace({ "in.jsonl": rows }).run([
      "stats",
      "in.jsonl",
      "--json",
      ...flags,
    ]);
    return { status, stderr, ...(stdout && JSON.parse(stdout)) };
  };
  const thinking = [
    { type: "thinking", thinking: "Add." },
    { type: "text", text: "4" },
  ];
  const parts = [{ text: "Add.", thought: true }, { text: "4" }];

  it.each([
    ["a chat completion", chat({ reasoning_content: "Add.", content: "4" }), 1],
    ["one in a field", { id: 1, response: chat({ content: VALID }) }, 1],
    ["vLLM's outputs", { prompt: "2+2", outputs: [{ text: VALID }, { text: VALID }] }, 2],
    ["a message", { output: { role: "assistant", reasoning: "Add.", content: "4" } }, 1],
    [
      "Anthropic's response",
      { type: "message", role: "assistant", content: thinking, stop_reason: "end_turn" },
      1,
    ],
    [
      "Gemini's candidates",
      { candidates: [0, 1].map((index) => ({ index, content: { parts }, finishReason: "STOP" })) },
      2,
    ],
    ["Ollama's response", { model: "m", thinking: "Add.", response: "4", done: true }, 1],
    [
      "a Batch line",
      { custom_id: "a", response: { status_code: 200, body: chat({ content: VALID }) }, error: null },
      1,
    ],
    ["reasoning beside its answer", { reasoning: "Add.", response: "4" }, 1],
    ["text beside multiple-choice options", { choices: [{ label: "A", text: "4" }], output: VALID }, 1],
  ])("reads %s", (_, row, total) => {
    expect(measure([row])).toMatchObject({ total, tasks: 1, vr: 1, answer_length_mean: 1 });
  });

  it.each([
    [
      { custom_id: "a", response: { status_code: 429, body: { error: { message: "Slow down" } } } },
      "failed (Slow down)",
    ],
    [{ custom_id: "a", response: null, error: { code: "batch_expired" } }, "failed (batch_expired)"],
    [
      {
        output: [
          { role: "user", content: "2+2" },
          { role: "assistant", content: VALID },
        ],
      },
      "messages, not samples",
    ],
  ])("does not count %j as missing reasoning", (row, cause) => {
    expect(measure([row])).toEqual({ status: 1, stderr: expect.stringContaining(cause) });
  });

  it("joins text that is split over two fields, with or without its tags", () => {
    const rows = [
      ["<think>Add.</think>", "4"],
      ["Add.</think>", "4"],
      ["Add.", "4"],
      ["<think>", "</think>4"],
      ["<think>Add", ""],
      ["Add", null],
      [null, "4"],
    ].map(([thought, response]) => ({ thought, response }));
    expect(measure(rows, "--reasoning-field", "thought")).toMatchObject({
      has_valid_reasoning: 3,
      has_empty_reasoning: 1,
      has_truncated_reasoning: 2,
      has_missing_reasoning: 1,
    });
    expect(measure(rows.slice(0, 3), "--field", "response").stderr).toContain('If it is in "thought"');
  });

  it("names --prefixed where most outputs have only a close tag, unless a flag settles it", () => {
    const rows = ["Add.</think>4", "Add.</think>4", VALID, "Add"].map((output) => ({ output }));
    expect(measure(rows)).toMatchObject({
      mr: 0.25,
      stderr: expect.stringMatching(/probably truncated.*--prefixed/),
    });
    expect(measure(rows.slice(1)).stderr).toBe("");
    expect(measure(rows, "--prefixed")).toMatchObject({ tr: 0.25, stderr: "" });
  });

  it("takes from a tokenizer whether the prompt opens the block, and lengths in tokens", () => {
    const { run } = workspace({
      "in.jsonl": [{ output: "Add the two numbers" }],
      "opens.jinja":
        "{% for m in messages %}<|im_start|>{{ m.role }}\n{{ m.content }}<|im_end|>\n{% endfor %}{% if add_generation_prompt %}<|im_start|>assistant\n<think>\n{% endif %}",
    });
    const measureWith = (...flags) =>
      JSON.parse(run(["stats", "in.jsonl", "--json", "--tokenizer", modelFolder("qwen3"), ...flags]).stdout);
    expect(measureWith()).toMatchObject({ mr: 1, length_unit: "tokens", answer_length_mean: 4 });
    expect(measureWith("--chat-template", "opens.jinja")).toMatchObject({ tr: 1, reasoning_length_mean: 4 });
  });

  it.skipIf(!hasCorpus).each([
    ["qwen3-8b-simpleqa.jsonl", 27],
    ["r1-distill-llama-8b-simpleqa.jsonl", 8],
  ])("reads and scores %s", (name, unclosed) => {
    const flags = ["--reasoning-field", "thought", "--verdict", "grading", "--correct", "A", "--json"];
    expect(
      JSON.parse(workspace().run(["stats", corpusPath("outputs", name), ...flags]).stdout),
    ).toMatchObject({ has_valid_reasoning: 300 - unclosed, has_truncated_reasoning: unclosed, correct: 8 });
  });
});

describe("--help", () => {
  it("has an example for the program and for every command", () => {
    const { run } = workspace();
    const help = run(["--help"]).stdout;
    const commands = [
      ...help
        .split("The four jobs:")[1]
        .split("Example")[0]
        .matchAll(/^ {2}(?!help)(\w+)/gm),
    ].map(([, name]) => name);
    expect(commands.slice(0, 4)).toEqual(["prepare", "audit", "check", "repair"]);
    expect(commands).toEqual(expect.arrayContaining(["inspect", "mask", "parse", "stats"]));
    for (const name of commands)
      expect(run([name, "--help"]).stdout).toMatch(new RegExp(`Examples?:\\n {2}thinkpack ${name}\\b`));
  });
});
