import { ExactNumber, ThinkpackError } from "@thinkpack/core";
import { camelCase } from "@thinkpack/core/internal";
import { readRecords } from "@thinkpack/dataset";
import { formatMeasured, type Measured, type MeasureOptions, measure, mergeStates } from "@thinkpack/measure";
import type { ReportOptions } from "@thinkpack/measure/report";
import { GateNotMet, usage } from "../errors.js";
import { type CommandSpec, type FlagsOf, flag, pick, text, toggle } from "../flags/declare.js";
import { READING } from "../flags/flags.js";
import { graderFrom, grading } from "../flags/grader-flags.js";
import { count, share } from "../flags/parsers.js";
import { checkPaths } from "../io/paths.js";
import { readText, writeText } from "../io/text-files.js";
import { caller } from "../python/caller.js";
import { say } from "../terminal/say.js";
import { paintFor } from "../terminal/text.js";
import { loadOutputModel } from "./load-output-model.js";
import { PARSING, withReadingOptions } from "./parsing.js";

const sizes = (list: string) => list.split(",").map((size) => count(size.trim()));

const GRADING = {
  gold: flag(
    "path",
    text,
    "the field that holds the right answer, or a list of right answers (default: detected)",
  ),
  goldFile: flag("file", text, "the dataset that holds the right answers, if the outputs' rows do not"),
  goldTask: flag("path", text, "the field that names the task in that dataset (default: detected)"),
  verdict: flag("path", text, "a field that already holds true, false, 1 or 0, in place of a grader", {
    conflicts: ["gold", "grader"],
  }),
  correct: flag("value", text, "the verdict that means correct, such as A; all others are then wrong", {
    takesBoolean: true,
  }),
  k: flag("list", sizes, "the k of each pass@k, such as 5,10 (default: powers of two, and all samples)", {
    commas: true,
  }),
};

const COMPARING = {
  by: flag("path", text, "make a run of each value of this field, such as step (default: of each file)"),
  task: flag("path", text, "the field that names a task: joins its rows, and pairs it across runs"),
  minVr: flag(
    "share",
    share,
    "exit with 3 if a run's rate of valid reasoning (VR) is below this, such as 0.8",
  ),
  maxVrDrop: flag("share", share, "exit with 3 if a run's VR is more than this below the first run's"),
};

export const spec = {
  examples: [
    "thinkpack stats before.jsonl after.jsonl --gold answer --grader number",
    "thinkpack stats batch-output.jsonl --gold-file test.jsonl --grader math",
    "thinkpack stats evals.jsonl --by step --html report.html --min-vr 0.8",
    "thinkpack stats evals.jsonl --shard 0/8 --save-state state-0.json",
    "thinkpack stats --merge state-*.json --json",
  ],
  common: ["--gold", "--grader", "--by", "--min-vr", "--html", "--json"],
  groups: {
    "Parsing:": PARSING,
    "Reading:": READING,
    "Grading:": { ...grading("how to compare answers with the gold value"), ...GRADING },
    "Comparing:": COMPARING,
    "Writing:": {
      json: toggle("print JSON", { conflicts: ["csv", "markdown"] }),
      csv: toggle("print CSV, a row for each run", { conflicts: ["markdown"] }),
      markdown: toggle("print the table as Markdown"),
      html: flag("file", text, "also write a report with charts and failures to read, as one offline file", {
        writes: "report",
      }),
      audit: flag("file", text, "show in the report what audit --json said of the training's labels"),
      probes: flag("file", text, "draw in the report the probes.jsonl that CollapseCallback wrote"),
    },
    "Shards:": {
      saveState: flag("file", text, "also save what was counted, for --merge", { writes: "state" }),
      merge: toggle("the files are the saved states of all shards; report the whole run", {
        conflicts: ["shard", "saveState", "rejected"],
      }),
    },
  },
} satisfies CommandSpec;

type StatsFlags = FlagsOf<typeof spec>;

export async function run(files: string[], flags: StatsFlags): Promise<void> {
  const { goldFile, html } = flags;
  if (goldFile !== undefined) checkPaths([goldFile], flags);
  const training = await readTraining(flags);
  const own = {
    ...pick(flags, { ...GRADING, ...COMPARING }),
    grader: graderFrom(flags),
    settings: { tokenizer: flags.tokenizer, revision: flags.revision, chatTemplate: flags.chatTemplate },
  };
  const measured = await withReadingOptions(flags, (options) =>
    flags.merge
      ? mergeFiles(files, { ...options, ...own })
      : measureFiles(files, { ...options, ...own }, flags),
  );

  const format = (["json", "csv", "markdown"] as const).find((name) => flags[name]);
  const { stdout } = process;
  stdout.write(
    formatMeasured(measured, { format, width: stdout.columns || undefined, paint: paintFor(stdout) }),
  );
  if (html !== undefined) {
    // The plotting library takes longer to load than most runs take.
    const { renderReport } = await import("@thinkpack/measure/report");
    writeText(html, renderReport(measured, training));
    say.note(`Wrote the report to ${html}.`);
  }
  if (measured.gateFailures.length > 0) throw new GateNotMet(measured.gateFailures);
}

async function measureFiles(files: string[], options: MeasureOptions, flags: StatsFlags): Promise<Measured> {
  const { saveState: path, shard = { index: 0, count: 1 } } = flags;
  const { model, tokenizer } = await loadOutputModel(flags);
  if (tokenizer && !tokenizer.hasIds)
    say.warning("Lengths in tokens are estimates, since a GGUF file gives no ids.");
  function onState(state: object): void {
    writeText(path as string, `${JSON.stringify(state)}\n`);
    say.note(`Saved the state of shard ${shard.index}/${shard.count} in ${path}.`);
  }
  const named = caller.runNames && new Map(caller.runNames.map((name, at) => [name, files[at] as string]));
  return measure(named ?? files, {
    ...options,
    model,
    countTokens: tokenizer && ((text) => tokenizer.countTokens(text)),
    onState: path === undefined ? undefined : onState,
  });
}

async function mergeFiles(names: string[], options: MeasureOptions): Promise<Measured> {
  const states: unknown[] = [];
  for (const path of names) states.push(await readJson(path, "--save-state"));
  return mergeStates(states, { ...options, names });
}

async function readTraining(flags: StatsFlags): Promise<ReportOptions> {
  const { audit, probes, html } = flags;
  const files = [audit, probes].filter((file) => file !== undefined);
  if (files.length === 0) return {};
  if (html === undefined)
    throw usage("--audit and --probes are shown in the report. Add --html report.html.");
  checkPaths(files, flags);
  const rows: unknown[] = [];
  for await (const { record } of probes === undefined ? [] : readRecords(probes)) {
    // The reader keeps Python's 1.0 and NaN as they were written.
    const plain = (value: unknown) => (value instanceof ExactNumber ? Number(value) : value);
    rows.push(
      camelCase(Object.fromEntries(Object.entries(record).map(([key, value]) => [key, plain(value)]))),
    );
  }
  const report = audit === undefined ? undefined : await readJson(audit, "audit --json");
  return { audit: report, probes: rows } as ReportOptions;
}

/** A file that is not JSON gives null, which the library refuses like any other of the wrong kind. */
async function readJson(path: string, writer: string): Promise<unknown> {
  try {
    return JSON.parse(await readText(path));
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).syscall === undefined) return null;
    const message = `Cannot read ${path}: ${(cause as Error).message}. Give the files that ${writer} wrote.`;
    throw new ThinkpackError("IO_FAILED", message, { cause });
  }
}
