import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { modelFolder } from "@thinkpack/testkit";
import { bytesOfResults, bytesOnDisk } from "./cache-files.js";
import { inBench, type Measurement, measure, printTable, scratch, target, thinkpack } from "./measure.js";

const [FEW, MANY] = [10_000, 100_000];
const COMMANDS = {
  distill: [],
  generate: [],
  hybrid: ["--adapter", "tuned", "--tokenizer", modelFolder("qwen3")],
};
type Command = keyof typeof COMMANDS;

function writeRows(count: number): void {
  const row = (_: unknown, id: number) =>
    `${JSON.stringify({ id, instruction: `Shop ${id} has six boxes of four pencils. How many pencils is that?`, response: "24" })}\n`;
  writeFileSync(scratch(`rows-${count}.jsonl`), Array.from({ length: count }, row).join(""));
}

function measureCommand(command: Command, url: string) {
  const [cache, output] = [scratch("cache"), scratch("out.jsonl")];
  const args = (rows: number) => [
    ...[command, scratch(`rows-${rows}.jsonl`), ...COMMANDS[command], "-o", output, "--cache", cache],
    ...["--base-url", url, "--model", "base", "--max-tokens", "512", "--concurrency", "64"],
  ];
  const runAfresh = (rows: number) => {
    rmSync(cache, { recursive: true, force: true });
    return measure(thinkpack(...args(rows)), 1);
  };
  const [few, many] = [runAfresh(FEW), runAfresh(MANY)];
  const written = readFileSync(output);
  const resumed = measure(thinkpack(...args(MANY), "--cache-only"), 1);
  if (!readFileSync(output).equals(written)) throw new Error(`A resumed ${command} wrote other rows.`);
  return { command, few, many, resumed, disk: bytesOnDisk(cache), results: bytesOfResults(cache) };
}

function report({ command, few, many, resumed, disk, results }: ReturnType<typeof measureCommand>): void {
  const megabytes = (bytes: number) => (bytes / 2 ** 20).toFixed(0);
  const row = (name: string, { cpu, peakMb }: Measurement, bytes?: number) => [
    name,
    cpu.toFixed(1),
    peakMb.toFixed(0),
    bytes === undefined ? "-" : megabytes(bytes),
  ];
  printTable(
    `${command}, with ${megabytes(results)} MB of results for 100,000 rows`,
    ["Run", "CPU s", "Peak MB", "Cache MB"],
    [row("10,000 rows", few), row("100,000 rows", many, disk), row("Resumed", resumed)],
  );
  const atMost = (description: string, ratio: number, limit: number) =>
    target(description, `${ratio.toFixed(2)}×`, ratio <= limit);
  atMost("ten times the rows take at most 1.3 times the memory", many.peakMb / few.peakMb, 1.3);
  atMost("the cache takes at most twice the size of its results", disk / results, 2);
}

/** Memory, disk and the time to resume, for a command that generates. */
export async function longRun(command: Command): Promise<void> {
  const server = fork(inBench("src/long-run-server.ts"));
  try {
    const [url] = await once(server, "message");
    for (const count of [FEW, MANY]) writeRows(count);
    report(measureCommand(command, url));
  } finally {
    server.kill();
  }
}
