import { appendFileSync, writeFileSync } from "node:fs";
import { corpusTraces, modelFolder } from "@thinkpack/testkit";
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
import { pythonPeers } from "./python.js";

export const QWEN3 = modelFolder("qwen3");

export const maskCommand = (file: string, ...flags: string[]) =>
  thinkpack(
    "mask",
    file,
    "--tokenizer",
    QWEN3,
    "--max-length",
    "100000000",
    "-o",
    scratch("rows.jsonl"),
    ...flags,
  );

export const tokensOf = ({ stderr }: Measurement) =>
  Number(/([\d,]+) tokens/.exec(stderr)?.[1]?.replaceAll(",", ""));

/** Real traces, repeated up to a size: as records, and as the text that Qwen3's template makes of them. */
function writeTraces(megabytes: number): { records: string; texts: string } {
  // A trace that was cut off has no answer to train, so its reasoning stands in and its text still counts.
  const traces = corpusTraces().map((trace) => ({
    ...trace,
    response: trace.response || trace.reasoning.slice(-200).trim(),
  }));
  const files = {
    records: scratch(`records-${megabytes}.jsonl`),
    texts: scratch(`texts-${megabytes}.jsonl`),
  };
  for (const file of Object.values(files)) writeFileSync(file, "");
  for (let bytes = 0, index = 0; bytes < megabytes * 1e6; index++) {
    const trace = traces[index % traces.length] as (typeof traces)[number];
    const text =
      `<|im_start|>user\n${trace.instruction}<|im_end|>\n<|im_start|>assistant\n` +
      `<think>\n${trace.reasoning}\n</think>\n\n${trace.response}<|im_end|>\n`;
    appendFileSync(files.records, `${JSON.stringify(trace)}\n`);
    appendFileSync(files.texts, `${JSON.stringify(text)}\n`);
    bytes += Buffer.byteLength(text);
  }
  return files;
}

function compare(megabytes: number, python: string[] | undefined): { ours: Measurement; rust: Measurement } {
  const { records, texts } = writeTraces(megabytes);
  const commands = [maskCommand(records), node(inBench("peers/encode.mjs"), "rust", QWEN3, texts)];
  if (python) commands.push([...python, "encode", QWEN3, texts]);
  const [ours, rust, rustFromPython] = measureInTurn(commands, 5) as [Measurement, Measurement, Measurement?];
  if (tokensOf(ours) !== tokensOf(rust))
    throw new Error(`${tokensOf(ours)} tokens, but Rust gives ${tokensOf(rust)}.`);

  const results: [string, Measurement | undefined][] = [
    ["`thinkpack mask`, the whole job", ours],
    ["Rust `tokenizers` from npm, encoding only", rust],
    ["Rust `tokenizers` from PyPI, `encode_batch_fast` only", rustFromPython],
    [
      "`@huggingface/tokenizers`, encoding only",
      measure(node(inBench("peers/encode.mjs"), "stock", QWEN3, texts), 1),
    ],
    [
      "Python thinkpack 0.2.5, the whole job",
      python && measure([...python, "mask", QWEN3, records, scratch("py.jsonl")], 1),
    ],
  ];
  printRuns(`${megabytes} MB of traces, ${tokensOf(ours).toLocaleString("en-US")} tokens`, results);
  return { ours, rust };
}

export function maskSpeed(): void {
  const python = pythonPeers();
  compare(5, python);
  const { ours, rust } = compare(20, python);
  target(
    "at most a third of Rust's CPU time on 20 MB",
    `1/${(rust.cpu / ours.cpu).toFixed(1)}`,
    3 * ours.cpu <= rust.cpu,
  );

  const { records } = writeTraces(200);
  const large = measure(maskCommand(records));
  printRuns("200 MB of traces", [
    ["`thinkpack mask`", large],
    ["`thinkpack mask --threads 2`", measure(maskCommand(records, "--threads", "2"))],
  ]);
  const growth = large.peakMb / ours.peakMb;
  target("peak memory on 200 MB within 1.3× of that on 20 MB", `${growth.toFixed(2)}×`, growth <= 1.3);
}
