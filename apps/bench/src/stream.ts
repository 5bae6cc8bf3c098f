import { corpusTraces } from "@thinkpack/testkit";
import { printTable, target } from "./measure.js";
import { CONTENDERS, type Contender, chunksOf, pushAll } from "./stream-contenders.js";

const ROUNDS = 5;

export async function stream(): Promise<void> {
  await chunkRates();
  await hostileInput();
}

async function chunkRates(): Promise<void> {
  const traces = corpusTraces().filter((_, index) => index % 3 === 0);
  const outputs = traces.map(({ reasoning, response }) => chunksOf(`<think>${reasoning}</think>${response}`));
  const chunks = outputs.reduce((sum, output) => sum + output.length, 0);
  const expected = traces.reduce((sum, { reasoning }) => sum + reasoning.length, 0);

  const runOf = (name: string, contender: Contender) => async () => {
    let found = 0;
    for (const output of outputs) found += await contender(output);
    if (found !== expected) {
      throw new Error(`${name} found ${found} characters of reasoning, and there are ${expected}.`);
    }
  };
  const names = Object.keys(CONTENDERS);
  const seconds = await cpuInTurn(Object.entries(CONTENDERS).map(([name, run]) => runOf(name, run)));
  const [peer = 0, ours = 0] = seconds;
  printTable(
    `${traces.length} traces in ${chunks.toLocaleString("en-US")} chunks`,
    ["Reader", "Million chunks a CPU second", "Against the first"],
    seconds.map((cpu, index) => [
      names[index] ?? "",
      (chunks / cpu / 1e6).toFixed(2),
      `${(peer / cpu).toFixed(1)}×`,
    ]),
  );
  target(
    "createParser has 20× the middleware's chunk rate",
    `${(peer / ours).toFixed(1)}×`,
    peer / ours >= 20,
  );
  const lead =
    peer / (seconds[names.findIndex((name) => name.includes("`reasoningMiddleware"))] ?? Number.NaN);
  target("our middleware is level with the AI SDK's, or ahead", `${lead.toFixed(2)}×`, lead >= 1);
}

/** Input on which a parser that rescans what it holds takes quadratic time. */
async function hostileInput(): Promise<void> {
  const rows: string[][] = [];
  let worst = 0;
  for (const unit of ["<", "<think>", "</thin"]) {
    const inputs = [2.5e6, 10e6].map((size) => chunksOf(unit.repeat(size / unit.length)));
    const [quarter = 0, whole = 0] = await cpuInTurn(inputs.map((chunks) => () => pushAll(chunks)));
    rows.push([`\`${unit}\``, quarter.toFixed(2), whole.toFixed(2), `${(whole / quarter).toFixed(1)}×`]);
    worst = Math.max(worst, whole / quarter);
  }
  printTable("createParser on repeated markup", ["Input", "CPU s, 2.5 MB", "CPU s, 10 MB", "Grows"], rows);
  target("four times the input takes under 6× the time; quadratic is 16×", `${worst.toFixed(1)}×`, worst < 6);
}

/** Median CPU seconds of each run. They take turns, so that a machine's slow spells fall on all alike. */
async function cpuInTurn(runs: (() => unknown)[]): Promise<number[]> {
  const times = runs.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, run] of runs.entries()) {
      const before = process.cpuUsage();
      await run();
      const { user, system } = process.cpuUsage(before);
      times[index]?.push((user + system) / 1e6);
    }
  }
  return times.map((seconds) => seconds.sort((a, b) => a - b)[ROUNDS >> 1] as number);
}
