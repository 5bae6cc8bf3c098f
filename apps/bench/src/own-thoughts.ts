// Own thoughts from SmolLM2-135M with no server, against the loop or the server that a user would otherwise run.
import { execFileSync, spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { createClient } from "@thinkpack/client";
import type { Backend } from "@thinkpack/core";
import { distill } from "@thinkpack/distill";
import { loadLlama } from "@thinkpack/llama";
import { readCorpus } from "@thinkpack/testkit";
import { loadTokenizer } from "@thinkpack/tokenizer";
import { inBench, scratch } from "./measure.js";
import { wheelPython } from "./python.js";

const [RECORDS, MAX_TOKENS, ROUNDS, OUTPUTS] = [32, 32, 3, 64];
/** As in the training repo's serve.py. */
const SLOTS = { concurrency: 8, contextSize: 256 };
const template = () => readFileSync(inBench("../engine/reasoning.jinja"), "utf8");
const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1] as number;

interface Timed {
  seconds: number;
  tokens: number;
}

/** SmolLM2 is no reasoning model. After one worked example, it often closes an open block by itself. */
function lessons() {
  const problems = readCorpus<{ problem: string }>("outputs", "qwen3-8b-simpleqa.jsonl").slice(0, RECORDS);
  return problems.map(({ problem }) => ({
    messages: [
      { role: "user", content: "Can fish fly?" },
      { role: "assistant", reasoning_content: "Fish have fins and no wings.", content: "No, fish swim." },
      { role: "user", content: problem },
      { role: "assistant", content: "Ask me another." },
    ],
  }));
}

export async function ownThoughts(): Promise<void> {
  wheelPython();
  // It fetches the GGUF file before it reads its flags.
  execFileSync("bash", [inBench("../engine/serve.sh"), "--help"], { stdio: "ignore" });
  console.log(
    `\nOwn thoughts on ${RECORDS} records, greedy and of up to ${MAX_TOKENS} tokens: seconds, median of ${ROUNDS}`,
  );
  inPython();
  await inLlama();
}

function compare(engine: string, peer: string, ours: number[], theirs: number[], work: string): void {
  const [own, other] = [median(ours), median(theirs)];
  console.log(
    `${engine}: ${own.toFixed(1)} against ${other.toFixed(1)} for ${peer}, ${(own / other).toFixed(2)} times. ${work}`,
  );
}

function inPython(): void {
  const traces = readCorpus<{ model_answer: string }>("outputs", "r1-distill-qwen-32b-gsm8k.json");
  const settings = {
    ...{ model: "HuggingFaceTB/SmolLM2-135M-Instruct", template: template(), records: lessons() },
    ...{ maxTokens: MAX_TOKENS, rounds: ROUNDS },
    outputs: traces.slice(0, OUTPUTS).map((row) => row.model_answer),
  };
  writeFileSync(scratch("settings.json"), JSON.stringify(settings));
  const args = [inBench("peers/own_thoughts.py"), scratch("settings.json")];
  const printed = execFileSync(scratch("venv/bin/python"), args, { encoding: "utf8", stdio: "pipe" });
  const { seconds, thoughts } = JSON.parse(printed);
  const same = thoughts.thinkpack.filter((thought: string) => thoughts.hand.includes(thought)).length;
  compare(
    "transformers",
    "a batched generate loop",
    seconds.thinkpack,
    seconds.hand,
    `${same} of ${thoughts.thinkpack.length} thoughts are the same.`,
  );
  const [plain, withTokenizer] = [seconds.plain, seconds.tokenizer].map((all) =>
    (1000 * median(all)).toFixed(1),
  );
  console.log(
    `stats on ${OUTPUTS} outputs, from Python and warm: ${plain} ms, or ${withTokenizer} ms with a tokenizer object.`,
  );
}

async function inLlama(): Promise<void> {
  const file = inBench("../engine/out/llama/smollm2.gguf");
  const tokenizer = await loadTokenizer(inBench("../engine/out/llama/tokenizer"), {
    chatTemplate: template(),
  });
  const sampling = { temperature: 0, maxTokens: MAX_TOKENS };

  async function time(backend: Backend): Promise<Timed> {
    await backend.complete({ prompt: "Warm", maxTokens: 1 });
    const started = performance.now();
    const run = distill(lessons(), { mode: "self", backend, tokenizer, sampling });
    for await (const _ of run);
    return { seconds: (performance.now() - started) / 1000, tokens: run.summary().outputTokens };
  }

  // Each round starts both anew, since both keep the prompts that they have seen.
  const ours: Timed[] = [];
  const theirs: Timed[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const llama = await loadLlama(file, { ...SLOTS, gpu: false });
    ours.push(await time(llama.model).finally(llama.close));
    theirs.push(await withServer(file, time));
  }
  const secondsOf = (runs: Timed[]) => runs.map(({ seconds }) => seconds);
  compare(
    "llama",
    "llama-server",
    secondsOf(ours),
    secondsOf(theirs),
    `They wrote ${ours[0]?.tokens} and ${theirs[0]?.tokens} tokens.`,
  );
}

async function withServer<Result>(
  file: string,
  work: (backend: Backend) => Promise<Result>,
): Promise<Result> {
  const script = inBench("../finetune/python/experiment/serve.py");
  const server = spawn(scratch("venv/bin/python"), [script, file], { stdio: ["pipe", "pipe", "ignore"] });
  for await (const baseUrl of createInterface(server.stdout)) {
    const client = createClient({ baseUrl, concurrency: SLOTS.concurrency });
    return work(client.model("base")).finally(() => server.stdin.end());
  }
  throw new Error("llama-server did not start.");
}
