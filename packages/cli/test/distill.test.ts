import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { corpusPath, hasCorpus, modelFolder, readCorpus, startFakeServer } from "@thinkpack/testkit";
import { loadTokenizer } from "@thinkpack/tokenizer";
import { describe, expect, it, onTestFinished } from "vitest";
import { jsonLines, rowsOf, workspace } from "./run.js";

const sums = (count) =>
  Array.from({ length: count }, (_, n) => ({ id: n, question: `What is ${n} + 1?`, answer: String(n + 1) }));
const promptOf = (body) => body.messages.at(-1).content;
const operand = (body) => Number([...promptOf(body).matchAll(/What is (\d+) \+/g)].at(-1)[1]);
const tagged = (trace) => `<reasoning_trace>${trace}</reasoning_trace>`;
const explains = (body) => ({ reasoning: "Own.", text: tagged(`Count on from ${operand(body)}.`) });
const traced = (count) =>
  sums(count).map((record) => ({ ...record, reasoning: `Count on from ${record.id}.` }));
const solves = (body, offBy = 0) => ({ text: `Count on.\nAnswer: ${operand(body) + 1 + offBy}` });
const PRICES = ["--input-price", "1000", "--output-price", "2000"];

async function setUp(respond = explains, files = { "qa.jsonl": sums(4) }) {
  const server = await startFakeServer({ model: "teacher", respond });
  onTestFinished(server.close);
  const space = workspace(files);
  const start = (command, ...flags) =>
    space.start([command, Object.keys(files)[0], "--base-url", server.url, "--model", "teacher", ...flags]);
  const has = (name) => existsSync(join(space.folder, name));
  return { ...space, space, server, has, start, ask: (...args) => start(...args).finished };
}

describe("distill --mode self", () => {
  const MODEL = ["--mode", "self", "--tokenizer", modelFolder("qwen3")];
  const turns = (...texts) => texts.map((content, at) => ({ role: at % 2 ? "assistant" : "user", content }));
  const CHAT = { messages: turns("Hello", "Good day.", "What is 1 + 1?", "2") };

  it.each(["out.jsonl", "out.parquet"])(
    "gives each turn a thought that mask trains, through %s",
    async (file) => {
      const respond = ({ prompt }) => ({
        text: `Seen ${prompt.split("user\n").length - 1}.\n</think>\n\nNo.`,
      });
      const { ask, server, space } = await setUp(respond, { "chat.jsonl": [CHAT] });
      const first = await ask("distill", ...MODEL, "-o", file);
      expect(first.stderr).toMatch(/^Added 2 traces to 1 record\. Yield: 100\.0% of 2\.\nUsed 2 requests/);
      expect((await ask("distill", ...MODEL, "-o", file)).stderr).toContain("this run sent none");
      expect(server.requests.map(({ body }) => body.stop)).toEqual([["</think>"], ["</think>"]]);

      const masking = ["mask", file, ...MODEL.slice(2), "--masked", "prompt,think", "--train-reasoning"];
      const { stdout, stderr } = await space.start(masking).finished;
      const tokenizer = await loadTokenizer(modelFolder("qwen3"));
      expect(
        rowsOf(stdout).map(({ labels }) => tokenizer.decode(labels.filter((label) => label >= 0))),
      ).toEqual([
        "<think>\nSeen 1.\n</think>\n\nGood day.<|im_end|>",
        "<think>\nSeen 2.\n</think>\n\n2<|im_end|>",
      ]);
      expect(stderr).not.toContain("warning");
    },
  );

  it("shows the templated prompt in a dry run, and refuses flags that it would not use", async () => {
    const { ask, server } = await setUp(explains, { "chat.jsonl": [CHAT] });
    expect((await ask("distill", ...MODEL, "--dry-run")).stdout).toMatch(
      /Hello<\|im_end\|>.*<think>.*2 requests/s,
    );
    for (const [flags, remedy] of [
      [[...MODEL, "--votes", "3"], "Remove --votes"],
      [[...MODEL, "--write-batch", "batch.jsonl"], "Remove --tokenizer"],
      [["--turns", "last"], "add --mode self"],
    ])
      expect(await ask("distill", ...flags)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(remedy),
      });
    expect(server.requests).toEqual([]);
  });
});

describe("distill", () => {
  it("asks for a trace between --tag and --close-tag, and finds it there", async () => {
    const { ask, server } = await setUp((body) => ({ text: `[[Count on from ${operand(body)}.]]` }));
    expect(rowsOf((await ask("distill", "--tag", "[[", "--close-tag", "]]")).stdout)).toEqual(traced(4));
    expect(promptOf(server.requests[0].body)).toMatch(/\[\[.*\]\]/s);
    expect((await ask("distill", "--close-tag", "]]")).status).toBe(2);
  });

  it("adds traces, records each rejection, and sends nothing when run again", async () => {
    const leaks = (body) =>
      operand(body) === 1 ? { text: tagged("The given answer is 2.") } : explains(body);
    const records = [...sums(3), { ...sums(4)[3], reasoning: "Mine." }];
    const { ask, read, server } = await setUp(leaks, { "qa.jsonl": records });
    const first = await ask("distill", "-o", "out.jsonl", ...PRICES);
    expect(first.status).toBe(0);
    expect(first.stderr).toMatch(
      /^Added 2 traces to 4 records\. Yield: 66\.7% of 3\.\nRejected tries: 1 admits_answer\..*\n1 record had a trace already\.\nUsed 3 requests, \d+ tokens in, \d+ out, cost 0\.\d{3}\.\n$/,
    );
    const output = read("out.jsonl");
    expect(rowsOf(output)).toEqual([traced(3)[0], records[1], traced(3)[2], records[3]]);
    expect(rowsOf(read("out.rejected-traces.jsonl"))).toEqual([
      {
        file: "qa.jsonl",
        row: 2,
        line: 2,
        outcome: "rejected",
        reason: "admits_answer",
        prompt: "explain",
        text: "The given answer is 2.",
      },
    ]);

    const sent = server.requests.length + server.lookups.length;
    const second = await ask("distill", "-o", "out.jsonl", ...PRICES);
    expect(second.stderr).toBe(
      `${first.stderr}The cache answered 3; this run sent none. If the server has new weights under that name, give a new --cache-scope.\n`,
    );
    expect([read("out.jsonl"), server.requests.length + server.lookups.length]).toEqual([output, sent]);
  });

  it("resumes to the same output after it is killed", async () => {
    let running;
    const respond = (body, number) =>
      number === 12 && running.child.kill("SIGKILL") ? { stall: true } : explains(body);
    const { start, ask, read, has, server } = await setUp(respond, { "qa.jsonl": sums(30) });
    running = start("distill", "-o", "out.jsonl", "--concurrency", "2");
    expect([(await running.finished).status, has("out.jsonl")]).toEqual([null, false]);
    expect((await ask("distill", "-o", "out.jsonl")).status).toBe(0);
    expect(read("out.jsonl")).toBe(jsonLines(traced(30)));
    expect(server.requests.length).toBeLessThanOrEqual(32);
  });

  it("stops at the cap with every record written, and goes on from there under a higher one", async () => {
    const { ask, server } = await setUp(explains, { "qa.jsonl": sums(30) });
    const capped = (cap) => ask("distill", ...PRICES, "--max-tokens", "50", "--max-cost", cap);
    const { status, stdout, stderr } = await capped("2");
    const done = server.requests.length;
    expect([status, rowsOf(stdout)]).toEqual([0, [...traced(done), ...sums(30).slice(done)]]);
    expect(stderr).toContain(`${30 - done} records not reached under --max-cost`);
    expect(Number(/cost (\d+\.\d+)/.exec(stderr)[1])).toBeLessThanOrEqual(2);
    expect([(await capped("2")).stdout, server.requests.length]).toEqual([stdout, done]);
    expect([rowsOf((await capped("99")).stdout), server.requests.length]).toEqual([traced(30), 30]);
  });

  it("shows prompts and an estimate with no server, as plain text", () => {
    const { run } = workspace({ "qa.jsonl": [{ question: "Why\u001b[2J?", answer: "So." }, ...sums(3)] });
    const { status, stdout } = run([
      "distill",
      "qa.jsonl",
      "--show",
      "1",
      ...PRICES,
      "--max-tokens",
      "100",
      "--tries",
      "2",
    ]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^--- qa.jsonl, row 1 \(line 1\): prompt explain, user ---\n.*Why\\u001b\[2J\?/s);
    expect(stdout).not.toContain("What is");
    expect(stdout).toMatch(
      /4 of 4 records.*\nLikely: 4 requests, .* 400 out, cost .*\nAt most: 8 requests, .* 800 out, cost /,
    );
  });

  it("finds a missing variable in the last record before any request, or skips that record", async () => {
    const records = sums(200).map((record) => (record.id < 199 ? { ...record, topic: "sums" } : record));
    const prompt = Buffer.from('\ufeffuser: "{{ topic }}: {{ question }} {{ answer }}"', "utf16le");
    const { ask, server } = await setUp(explains, { "qa.jsonl": records, "p.yaml": prompt });
    const { status, stderr } = await ask("distill", "--prompt", "p.yaml");
    expect([status, server.requests]).toEqual([1, []]);
    expect(stderr).toMatch(/qa.jsonl, row 200 \(line 200\): The prompt "p" uses "topic"/);
    expect(rowsOf((await ask("distill", "--prompt", "p.yaml", "--skip-bad")).stdout)).toHaveLength(199);
  });

  it("keeps a record whose request failed, and says so by its exit code", async () => {
    const { ask, read } = await setUp((body) =>
      operand(body) ? explains(body) : { status: 400, body: { error: "Bad." } },
    );
    const { status, stderr } = await ask("distill", "-o", "out.jsonl");
    expect([status, rowsOf(read("out.jsonl"))]).toEqual([1, [sums(1)[0], ...traced(4).slice(1)]]);
    expect(stderr).toMatch(/1 record got no trace.*row 1.*Bad\..*Run the same command/);
  });

  it("labels a table by vote, with a mix and examples, and writes both training forms", async () => {
    const files = {
      "qa.csv": "question,answer\nWhat is 7 + 1?,\n",
      "pool.jsonl": traced(9),
      "p.yaml": "extends: solve\nsystem: Be brief.",
    };
    const { ask, server } = await setUp((body) => solves(body, Number(body.seed === 0)), files);
    const flags = [
      "--mode",
      "solve",
      "--grader",
      "number",
      "--votes",
      "3",
      "--seed",
      "0",
      "--prompt",
      "p.yaml=2",
      "--prompt",
      "solve=0",
    ];
    const rows = async (...more) =>
      rowsOf(
        (await ask("distill", ...flags, "--examples", "pool.jsonl", "--example-select", "similar", ...more))
          .stdout,
      );
    expect(await rows()).toEqual([{ question: "What is 7 + 1?", answer: "8", reasoning: "Count on." }]);
    expect(server.requests[0].body.messages[0]).toEqual({ role: "system", content: "Be brief." });
    expect(promptOf(server.requests[0].body).match(/What is \d/g)).toEqual([
      "What is 1",
      "What is 0",
      "What is 2",
      "What is 7",
    ]);
    expect((await rows("--layout", "two-task")).map(({ response }) => response)).toEqual(["8", "Count on."]);
    expect((await rows("--layout", "chat"))[0].messages[1]).toEqual({
      role: "assistant",
      content: "8",
      reasoning_content: "Count on.",
    });
  });

  it("names a file of examples that holds none", async () => {
    const { ask, server } = await setUp(explains, { "qa.jsonl": sums(1), "pool.csv": "question,answer\n" });
    const { status, stderr } = await ask("distill", "--examples", "pool.csv");
    expect([status, server.requests.length]).toEqual([1, 0]);
    expect(stderr).toContain("pool.csv: no usable record");
  });

  it("goes through Batch files, a round for each try", () => {
    const { run, read, folder } = workspace({ "qa.jsonl": sums(4) });
    const distill = (...flags) =>
      run(["distill", "qa.jsonl", "--model", "teacher", "--tries", "2", ...flags]);
    const answer = (from, to, text) => {
      const results = rowsOf(read(from)).map(({ custom_id, body }) => {
        const choices = [{ message: { role: "assistant", content: text(body) }, finish_reason: "stop" }];
        return {
          custom_id,
          response: {
            status_code: 200,
            body: { choices, usage: { prompt_tokens: 1, completion_tokens: 2 } },
          },
          error: null,
        };
      });
      writeFileSync(join(folder, to), jsonLines(results.reverse()));
    };
    expect(distill("--write-batch", "b1.jsonl")).toMatchObject({
      status: 0,
      stdout: "",
      stderr: expect.stringMatching(/^Wrote 4 requests to b1.jsonl/),
    });
    answer("b1.jsonl", "r1.jsonl", (body) => (operand(body) === 2 ? "No." : explains(body).text));
    expect(distill("--read-batch", "r1.jsonl")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/1 record got no trace.*--write-batch/),
    });
    expect(distill("--read-batch", "r1.jsonl", "--write-batch", "b2.jsonl").stderr).toContain(
      "Wrote 1 request to b2.jsonl",
    );
    answer("b2.jsonl", "r2.jsonl", (body) => explains(body).text);
    const { status, stdout, stderr } = distill("--read-batch", "r2.jsonl", "--read-batch", "r1.jsonl");
    expect([status, rowsOf(stdout)]).toEqual([0, traced(4)]);
    expect(stderr).toContain("Used 5 requests, 5 tokens in, 10 out.");
    expect(distill("--read-batch", "r1.jsonl", "--temperature", "1").stderr).toContain(
      "4 results matched no request",
    );
  });

  it.each([
    [["--mode", "solve"], /--mode solve needs --grader/],
    [["--grader", "number"], /Add --mode solve/],
    [["--max-cost", "1"], /--max-cost needs .*--max-tokens/],
    [["--input-price", "1"], /both/],
    [["--example-count", "2"], /needs --examples/],
    [["--rejected-traces", "qa.jsonl"], /also an input/],
    [["--write-batch", "b.json"], /\.jsonl/],
  ])("refuses %j", async (flags, message) => {
    expect(await (await setUp()).ask("distill", ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

describe("distill, mask and stats", () => {
  const alpaca = sums(6).map(({ question, answer }) => ({
    instruction: question,
    input: "",
    output: answer,
  }));
  const chain = async (file, files) => {
    const respond = (body) => ({
      text: /<answer>\n[14]/.test(promptOf(body)) ? "No." : tagged("Think it over."),
    });
    const { server, run, space } = await setUp(respond, files);
    const teacher = ["--base-url", server.url, "--model", "teacher", "--no-cache"];
    expect((await space.start(["distill", file, ...teacher, "-o", "traced.jsonl"]).finished).status).toBe(0);
    const rows = rowsOf(
      run([
        "mask",
        "traced.jsonl",
        "--tokenizer",
        modelFolder("qwen3"),
        "--masked",
        "prompt,think",
        "--train-reasoning",
      ]).stdout,
    );
    const tokenizer = await loadTokenizer(modelFolder("qwen3"));
    const trained = rows.map(({ labels }) => tokenizer.decode(labels.filter((id) => id >= 0)));
    return { trained, stats: JSON.parse(run(["stats", "traced.jsonl", "--json"]).stdout) };
  };

  it("chain with no glue, and train real traces but no empty block", async () => {
    const { trained, stats } = await chain("a.json", { "a.json": JSON.stringify(alpaca) });
    expect(trained.slice(0, 2)).toEqual(["1<|im_end|>", "<think>\nThink it over.\n</think>\n\n2<|im_end|>"]);
    expect(stats).toMatchObject({
      total: 6,
      has_valid_reasoning: 4,
      has_missing_reasoning: 2,
      has_answer: 6,
    });
  });

  it("count the traces of conversations", async () => {
    const chats = sums(3).map(({ question, answer }) => ({
      conversations: [
        { from: "human", value: question },
        { from: "gpt", value: answer },
      ],
    }));
    const { ask, run } = await setUp((body) => (operand(body) ? explains(body) : { text: "No." }), {
      "qa.jsonl": chats,
    });
    for (const layout of ["records", "chat"]) {
      const { stdout: input } = await ask("distill", "--layout", layout);
      expect(JSON.parse(run(["stats", "-", "--json"], { input }).stdout)).toMatchObject({
        total: 3,
        has_valid_reasoning: 2,
        has_answer: 3,
      });
    }
  });

  it("do not take a judge's note for the reasoning of outputs that have blocks", () => {
    const judged = ["<think>Six fours.</think>24", "24"].map((output) => ({ output, reasoning: "Right." }));
    const stats = (rows) => workspace().run(["stats", "-", "--json"], { input: jsonLines(rows) });
    expect(JSON.parse(stats(judged).stdout).vr).toBe(0.5);
    expect(JSON.parse(stats(judged.toReversed()).stdout).vr).toBe(0.5);
  });

  it.skipIf(!hasCorpus)("chain on a real Alpaca file", async () => {
    const { trained, stats } = await chain(corpusPath("datasets", "alpaca-instruction-data.json"), {});
    const records = readCorpus("datasets", "alpaca-instruction-data.json");
    const getsTrace = records.map(({ output }) => !/^[14]/.test(output));
    expect(stats).toMatchObject({
      total: records.length,
      has_valid_reasoning: getsTrace.filter(Boolean).length,
    });
    expect(trained.map((text) => text.startsWith("<think>\nThink it over."))).toEqual(getsTrace);
  });
});

describe("choosing a prompt", () => {
  const files = {
    "qa.jsonl": sums(60),
    "planted.yaml": "extends: solve\nvariables: { guidance: Count with care. }",
    "hasty.yaml": "extends: solve\nvariables: { guidance: Guess. }",
  };
  const respond = (body) => {
    if (promptOf(body).includes("<tried")) return { text: "<guidance>Count with care.</guidance>" };
    return solves(body, promptOf(body).includes("with care") ? 0 : operand(body) % 2);
  };

  it("experiment picks the planted template, saves its trials, and scores again with no request", async () => {
    const { ask, read, server } = await setUp(respond, files);
    const flags = [
      "--prompt",
      "hasty.yaml",
      "--prompt",
      "planted.yaml",
      "--prompt",
      "solve",
      "--size",
      "40",
      ...PRICES,
    ];
    const first = await ask("experiment", ...flags, "--grader", "number");
    expect(first.stdout).toMatch(
      /^Prompt +Accuracy +Paired +Yield +Unparsed +Chars +Latency +In +Out +Cost\nplanted +100\.0% \(91\.2-100\.0\) +- .*\nhasty .*p<0\.001.*\nsolve .*\nBest on 40 records: planted\.\n$/,
    );
    const [best] = rowsOf(read("experiment.jsonl"));
    expect(best).toMatchObject({
      format: 1,
      id: "planted",
      accuracy: 1,
      prompt: { variables: { guidance: "Count with care." } },
    });
    expect(best.trials.map(({ row, label }) => row - Number(label))).toEqual(Array(40).fill(0));

    await server.close();
    expect((await ask("experiment", ...flags, "--grader", "number", "--cache-only")).stdout).toBe(
      first.stdout,
    );
    const regraded = await ask("experiment", ...flags, "--pattern", "Result: (.*)", "--cache-only", "--json");
    expect(JSON.parse(regraded.stdout).scores.map((score) => score.parse_failures)).toEqual([40, 40, 40]);
    const more = await ask("experiment", ...flags, "--grader", "number", "--cache-only", "--size", "41");
    expect(more).toMatchObject({ status: 1, stderr: expect.stringMatching(/has no result for a request/) });
  });

  it("optimize writes a prompt that distill takes", async () => {
    const { ask } = await setUp(respond, files);
    const { stdout } = await ask("optimize", "--grader", "number", "-o", "best.yaml");
    expect(stdout).toMatch(/\nsolve-optimized +100\.0%.*\nConfirmed: the winner is better on 40 records/);
    expect(
      (await ask("distill", "--mode", "solve", "--grader", "number", "--prompt", "best.yaml")).stderr,
    ).toContain("Yield: 100.0% of 60");
    const overwriting = await ask(
      "optimize",
      "--grader",
      "number",
      "--prompt",
      "best.yaml",
      "-o",
      "best.yaml",
    );
    expect(overwriting).toMatchObject({ status: 2, stderr: expect.stringMatching(/also an input/) });
  });
});
