import { writeFileSync } from "node:fs";
import { corpusPath, corpusTraces } from "@thinkpack/testkit";
import { maskCommand, tokensOf } from "./mask-speed.js";
import { measure, printTable, scratch, target } from "./measure.js";

/** Inputs on which a careless encoder or turn planner takes quadratic time. Each runs at a quarter of its size, too. */
export function maskScaling(): void {
  const traces = corpusTraces();
  const letters = traces
    .map((trace) => trace.reasoning)
    .join("")
    .replace(/[^a-z]/g, "");
  const word = (length: number) => ({ instruction: "Go on.", response: letters.slice(0, length) });
  const talk = (turns: number) => ({
    messages: traces.slice(600, 600 + turns).flatMap(({ instruction, reasoning, response }) => [
      { role: "user", content: instruction },
      { role: "assistant", content: response.slice(0, 200).trim(), reasoning: reasoning.slice(0, 200) },
    ]),
  });
  const run = (record: object, flags: string[]) => {
    writeFileSync(scratch("record.jsonl"), JSON.stringify(record));
    return measure(maskCommand(scratch("record.jsonl"), ...flags));
  };
  const keepsHistory = ["--chat-template", corpusPath("templates", "qwen3.8.jinja")];

  const cases: [string, (size: number) => object, number, string[]][] = [
    ["An answer of 1 MB with no spaces", word, 1e6, []],
    ["500 turns on Qwen3, a row for each", talk, 500, []],
    ["500 turns on Qwen3.8, one row", talk, 500, keepsHistory],
  ];
  const results = cases.map(([name, make, size, flags]) => {
    const [quarter, whole] = [run(make(size / 4), flags), run(make(size), flags)];
    return { name, whole, output: tokensOf(whole) / tokensOf(quarter), time: whole.cpu / quarter.cpu };
  });
  printTable(
    "Awkward input, against a quarter of it",
    ["Input", "Tokens written", "CPU s", "Output grows", "CPU time grows"],
    results.map(({ name, whole, output, time }) => [
      name,
      tokensOf(whole).toLocaleString("en-US"),
      whole.cpu.toFixed(2),
      `${output.toFixed(1)}×`,
      `${time.toFixed(1)}×`,
    ]),
  );
  const worst = Math.max(...results.map(({ output, time }) => time / output));
  target("time grows no faster than output", `at worst ${worst.toFixed(2)} of its growth`, worst <= 1);
}
