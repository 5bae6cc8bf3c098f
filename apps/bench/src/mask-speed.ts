import { readFileSync, rmSync } from "node:fs";
import { modelFolder } from "@thinkpack/testkit";
import { writeChinese, writePackageText, writeTraces } from "./mask-input.js";
import {
  type Measurement,
  measure,
  measureInTurn,
  printRuns,
  printTable,
  scratch,
  TOKENIZER_CACHE,
  target,
  thinkpack,
} from "./measure.js";
import { pythonPeer } from "./python.js";

export const QWEN3 = modelFolder("qwen3");
const PEERS = ["gigatoken", "tokenizers"];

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

export function maskSpeed(): void {
  const python = pythonPeer("mask_job.py", "requirements.txt", ".venv");
  const traces = writeTraces("traces.jsonl");
  const text = writePackageText("text.jsonl", 50);
  /** Each input, the format of its rows, and the most that it may take of the faster peer's time. */
  const cases: [name: string, input: string, ending: string, most: number][] = [
    ["One record", writeTraces("one.jsonl", 1), "jsonl", 0.5],
    ["5 MB of traces", traces, "jsonl", 1.2],
    ["50 MB of docs and source", text, "jsonl", 2],
    ["The same, to Parquet", text, "parquet", 2],
    ["Chinese", writeChinese("chinese.jsonl"), "jsonl", 1.5],
  ];

  const firstRuns = [1, 2, 3].map(() => {
    rmSync(TOKENIZER_CACHE, { recursive: true, force: true });
    return measure(maskCommand(traces), 1);
  });
  const results = cases.map(([name, input, ending, most]) => {
    const output = (who: string) => scratch(`${who}.${ending}`);
    const commands = [
      maskCommand(input, "-o", output("ours")),
      ...PEERS.map((peer) => [...python, peer, QWEN3, input, output(peer)]),
    ];
    const [ours, ...peers] = measureInTurn(commands, input === text ? 3 : 5) as [
      Measurement,
      ...Measurement[],
    ];
    for (const peer of ending === "jsonl" ? PEERS : []) {
      if (!readFileSync(output("ours")).equals(readFileSync(output(peer))))
        throw new Error(`${name}: the rows of ${peer} differ from ours.`);
    }
    return { name, most, ours, peers, ratio: ours.cpu / Math.min(...peers.map(({ cpu }) => cpu)) };
  });
  printTable(
    "CPU seconds of the whole process",
    ["Input", "Tokens", "thinkpack", ...PEERS, "Against the faster", "Our peak MB"],
    results.map(({ name, ours, peers, ratio }) => [
      name,
      tokensOf(ours).toLocaleString("en-US"),
      ...[ours, ...peers].map(({ cpu }) => cpu.toFixed(2)),
      `${ratio.toFixed(2)}×`,
      ours.peakMb.toFixed(0),
    ]),
  );
  for (const { name, most, ratio } of results) {
    target(`${name}: at most ${most} of the faster peer's time`, ratio.toFixed(2), ratio <= most);
  }

  // These need another version of `tokenizers`, and take too long to repeat.
  const usual = pythonPeer("usual_tools.py", "usual-requirements.txt", "out/.venv");
  const byTool = (tool: string) => measure([...usual, tool, QWEN3, text, scratch(`${tool}.parquet`)], 1);
  printRuns("Against what people run today, on 50 MB to Parquet", [
    ["thinkpack", measure(maskCommand(text, "-o", scratch("ours.parquet")))],
    ["`map(apply_chat_template)`", byTool("map")],
    ["Lukas Twist's `apply_mask`", byTool("twist")],
  ]);

  // Repeated input favours the cache, so it is used only for memory and threads.
  const [once, fourTimes, twoThreads] = [
    [],
    [text, text, text, "--threads", "1"],
    [text, text, text, "--threads", "2"],
  ].map((more) => measure(maskCommand(text, ...more), 1)) as [Measurement, Measurement, Measurement];
  printRuns("The first run, and longer ones", [
    ["5 MB, with no compiled form yet", firstRuns.sort((a, b) => a.cpu - b.cpu)[1]],
    ["200 MB, one thread", fourTimes],
    ["200 MB, two threads", twoThreads],
  ]);
  const growth = fourTimes.peakMb / once.peakMb;
  target("peak memory on 200 MB within 1.3× of that on 50 MB", `${growth.toFixed(2)}×`, growth <= 1.3);
}
