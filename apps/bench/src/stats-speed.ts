import { appendFileSync, rmSync } from "node:fs";
import { corpusTraces, readCorpus } from "@thinkpack/testkit";
import {
  inBench,
  type Measurement,
  measure,
  measureInTurn,
  node,
  printRuns,
  scratch,
  target,
  thinkpack,
} from "./measure.js";

const MEGABYTE = 1e6;

/** `stats` against a process that only reads and parses the same file, and its memory at two sizes. */
export function statsSpeed(): void {
  const traces = corpusTraces().map(({ instruction, reasoning, response }) => ({
    question: instruction,
    output: `<think>\n${reasoning}\n</think>\n\n${response}`,
  }));
  const ratio = compare("all traces", traces, []);
  target("at most twice the CPU time of only reading and parsing", `${ratio.toFixed(2)}×`, ratio <= 2);
  // What grading costs at worst: the shortest rows, and the costliest built-in grader.
  const problems = readCorpus<object>("outputs", "r1-distill-qwen-32b-gsm8k.json");
  compare("GSM8K, graded", problems, ["--gold", "answer", "--grader", "number"]);
}

/** Gives the CPU time of `stats` over that of the faster reader. */
function compare(title: string, rows: object[], flags: string[]): number {
  const [small, large] = [writeRepeated(rows, 50), writeRepeated(rows, 500)];
  const readers = ["parse-lines", "parse-readline"].map((name) => node(inBench(`peers/${name}.mjs`), large));
  const [bare, usual, whole] = measureInTurn([...readers, thinkpack("stats", large, ...flags)]) as [
    Measurement,
    Measurement,
    Measurement,
  ];
  const tenth = measure(thinkpack("stats", small, ...flags));
  for (const file of [small, large]) rmSync(file);

  printRuns(`stats on ${title}`, [
    ["Cut lines as bytes, and JSON.parse", bare],
    ["node:readline, and JSON.parse", usual],
    ["thinkpack stats", whole],
    ["thinkpack stats, on 50 MB", tenth],
  ]);
  const memory = whole.peakMb / tenth.peakMb;
  target(
    "flat memory: ten times the input takes under 1.5 times as much",
    `${memory.toFixed(2)}×`,
    memory < 1.5,
  );
  return whole.cpu / Math.min(bare.cpu, usual.cpu);
}

function writeRepeated(rows: object[], megabytes: number): string {
  const path = scratch(`outputs-${megabytes}.jsonl`);
  const block = Buffer.from(rows.map((row) => `${JSON.stringify(row)}\n`).join(""));
  for (let bytes = 0; bytes < megabytes * MEGABYTE; bytes += block.length) appendFileSync(path, block);
  return path;
}
