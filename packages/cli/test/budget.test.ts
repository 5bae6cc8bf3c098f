import { cpSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { modelFolder, startFakeServer } from "@thinkpack/testkit";
import { describe, expect, it, onTestFinished } from "vitest";
import { rowsOf, workspace } from "./run.js";

const MODEL = ["--model", "Qwen/Qwen3-8B", "--tokenizer", modelFolder("qwen3")];
const COMMANDS = { generate: ["generate"], hybrid: ["hybrid", "--adapter", "tuned"] };
const CALL = '<tool_call>\n{"name": "tide", "arguments": {"port": "Hull"}}\n</tool_call>';
const LONG = "One two three four five six seven eight nine ten.";
const turnOf = ({ prompt }) => prompt.split("<|im_start|>assistant\n")[1];

describe.each(Object.entries(COMMANDS))("thinkpack %s", (name, command) => {
  /** Runs one record, and reads the row back as `parse` and `stats` do. */
  async function ask(serverOptions, flags, record = { question: "6×4?" }) {
    const server = await startFakeServer(serverOptions);
    onTestFinished(server.close);
    const { start, run } = workspace({ "in.jsonl": [record] });
    const args = [
      ...command,
      "in.jsonl",
      "--base-url",
      server.url,
      ...MODEL,
      "--wrap-up",
      "So.",
      "-o",
      "out.jsonl",
    ];
    const { status, stderr } = await start([...args, ...flags]).finished;
    expect(status, stderr).toBe(0);
    expect(JSON.parse(run(["stats", "out.jsonl", "--json"]).stdout)).toMatchObject({ total: 1, vr: 1 });
    const [{ parsed }] = rowsOf(run(["parse", "out.jsonl"]).stdout);
    return { ...[parsed].flat()[0], stderr, sent: server.requests.map(({ body }) => turnOf(body)) };
  }

  it("keeps a thought that runs past the forced close out of the answer, and counts it", async () => {
    const respond = (body) => ({ text: turnOf(body).includes("</think>") ? "four.\n</think>\n\n24." : LONG });
    expect(await ask({ flavour: "llama.cpp", respond }, ["--budget", "3"])).toMatchObject({
      reasoning: "One two three\n\nSo.\n\nfour.",
      answer: "24.",
      stderr: expect.stringMatching(
        /1 output reached the budget.*\nwarning: 1 output thought on past the forced close/,
      ),
    });
  });

  it("closes the block at a tool call, and counts it", async () => {
    const respond = (body) => {
      const [, begun] = turnOf(body).split("</think>\n\n");
      return { text: begun === undefined ? `Look.\n${CALL}` : CALL.slice(begun.length) };
    };
    const record = { messages: [{ role: "user", content: "Tide?" }], tools: [{ name: "tide" }] };
    expect(await ask({ respond }, ["--budget", "8"], record)).toMatchObject({
      reasoning: "Look.",
      answer: CALL,
      stderr: expect.stringContaining("1 output began a tool call inside the block"),
    });
  });

  it("holds a block in mid-answer to the budget, and counts it", async () => {
    const whole = `Say 25.\n<think>\n${LONG}\n</think>\n\nNo, 26.`;
    const respond = (body, number) => {
      if (turnOf(body).includes("So.")) return { text: "No, 24." };
      return { text: ["Hm.</think>", whole, LONG][number - 1] };
    };
    const result = await ask({ respond }, ["--budget", "6"]);
    expect(result.answer).toBe("Say 25.\nNo, 24.");
    expect(result.stderr).toContain("1 output opened another block");
    expect(result.sent.at(-1)).not.toContain("five");
  });

  it("counts only the kept text where the server ignores stop strings", async () => {
    const respond = (body) => {
      body.options.stop = [];
      return { text: turnOf(body).includes("</think>") ? "24." : ` so far</think>\n\n${LONG.repeat(9)}` };
    };
    const result = await ask({ flavour: "ollama", respond }, ["--min-thinking", "5"]);
    expect(result).toMatchObject({ reasoning: "so far\n\nWait so far\n\nWait so far", answer: "24." });
  });

  it("drops a character that the budget cuts", async () => {
    const respond = (body) => ({ text: turnOf(body).includes("</think>") ? "24." : "Six \uFFFD fours" });
    const { sent } = await ask({ respond }, ["--budget", "2"]);
    expect(sent[1]).toBe("<think>\nSix \n\nSo.\n</think>\n\n");
  });

  it("is answered in full by a cache from commit c8a18fc", async () => {
    const { folder, start, read } = workspace();
    cpSync(fileURLToPath(new URL("fixtures/first-release-budget", import.meta.url)), join(folder), {
      recursive: true,
    });
    const cache = [
      "--base-url",
      "http://127.0.0.1:9",
      "--cache",
      "cache",
      "--cache-scope",
      "first",
      "--cache-only",
    ];
    const budget = ["--budget", "8", "--min-thinking", "4"];
    const { stdout, stderr } = await start([...command, "in.jsonl", ...MODEL, ...cache, ...budget]).finished;
    expect(stdout, stderr).toBe(read(`${name}.jsonl`));
  });
});
