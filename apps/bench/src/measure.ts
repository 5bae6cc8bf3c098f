import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export interface Measurement {
  /** User and system time of all threads, in seconds. */
  cpu: number;
  wall: number;
  peakMb: number;
  stderr: string;
}

export const inBench = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const scratchFolder = mkdtempSync(join(tmpdir(), "thinkpack-bench-"));
process.on("exit", () => rmSync(scratchFolder, { recursive: true, force: true }));
export const scratch = (name: string) => join(scratchFolder, name);

export const TOKENIZER_CACHE = scratch("tokenizers");

export const node = (...args: string[]) => [
  process.execPath,
  "--require",
  inBench("peers/report-usage.cjs"),
  ...args,
];
export const thinkpack = (...args: string[]) =>
  node(inBench("../../packages/cli/dist/thinkpack.js"), ...args);

/** Runs whole processes in turn, several times over, so that a machine's slow spells fall on all alike. Gives medians. */
export function measureInTurn(commands: string[][], rounds = 3): Measurement[] {
  const results = Array.from({ length: rounds }, () => commands.map(runOnce));
  return commands.map((_, index) => {
    const runs = results.map((round) => round[index] as Measurement);
    const median = (key: "cpu" | "wall" | "peakMb") =>
      runs.map((run) => run[key]).sort((a, b) => a - b)[rounds >> 1] as number;
    return {
      cpu: median("cpu"),
      wall: median("wall"),
      peakMb: median("peakMb"),
      stderr: runs[0]?.stderr ?? "",
    };
  });
}

export const measure = (command: string[], rounds?: number) =>
  measureInTurn([command], rounds)[0] as Measurement;

function runOnce([program = "", ...args]: string[]): Measurement {
  const env = {
    ...process.env,
    USAGE_FILE: scratch("usage.json"),
    THINKPACK_TOKENIZER_CACHE: TOKENIZER_CACHE,
    // Node 20 reads these at every start, which takes longer than masking a record.
    NODE_EXTRA_CA_CERTS: undefined,
    HF_HUB_OFFLINE: "1",
    HF_HUB_DISABLE_TELEMETRY: "1",
  };
  const started = performance.now();
  const { status, stderr } = spawnSync(program, args, {
    env,
    encoding: "utf8",
    stdio: ["ignore", "ignore", "pipe"],
  });
  const wall = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${stderr}`);
  const { cpu, peakKb } = JSON.parse(readFileSync(env.USAGE_FILE, "utf8"));
  return { cpu, wall, peakMb: peakKb / 1024, stderr };
}

export function printTable(title: string, header: string[], rows: (string | number)[][]): void {
  const lines = [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n### ${title}\n\n${lines.join("\n")}`);
}

/** Processes side by side, each against the first. One that could not be run is left out. */
export function printRuns(title: string, runs: [name: string, run: Measurement | undefined][]): void {
  const first = runs[0]?.[1] as Measurement;
  const cells = ({ cpu, wall, peakMb }: Measurement) => [
    cpu.toFixed(2),
    `${(cpu / first.cpu).toFixed(1)}×`,
    wall.toFixed(2),
    peakMb.toFixed(0),
  ];
  const rows = runs.flatMap(([name, run]) => (run ? [[name, ...cells(run)]] : []));
  printTable(title, ["Process", "CPU s", "Against the first", "Wall s", "Peak MB"], rows);
}

/** Prints a figure beside its goal. Timings vary with the machine, so none fails the run. */
export function target(description: string, figure: string, met: boolean): void {
  console.log(
    `\nGoal: ${description}. The figure is ${figure}, ${met ? "which meets it" : "which does not"}.`,
  );
}
