import { formatPrompt, type OptimizeResult, optimize } from "@thinkpack/distill";
import { type CommandSpec, type FlagsOf, flag, text } from "../flags/declare.js";
import { json } from "../flags/flags.js";
import { count } from "../flags/parsers.js";
import { checkModelFlags, openModels } from "../generation/models.js";
import { noteResumeOnExit } from "../generation/servers.js";
import { Input } from "../io/input.js";
import { printJson } from "../io/output.js";
import { freePath } from "../io/paths.js";
import { writeText } from "../io/text-files.js";
import { say } from "../terminal/say.js";
import { counted, percent, printable } from "../terminal/text.js";
import { reportLeftOut, reportUsage } from "./report.js";
import { sampleSource } from "./sample-source.js";
import { scoreTable, withoutTrials } from "./score-table.js";
import { TEACHER } from "./teacher-flags.js";
import { readPrompt, teacherOptions } from "./teacher-options.js";

export const spec = {
  examples: [
    "thinkpack optimize qa.jsonl --grader number --base-url http://localhost:8000/v1 --model teacher -o best.yaml",
  ],
  common: ["--base-url", "--model", "--grader", "--output"],
  groups: {
    "Writing:": {
      output: flag("file", text, "where to save the best prompt (default: optimized.yaml)", {
        short: "o",
        writes: "prompt",
      }),
      json,
    },
    "Search:": {
      prompt: flag("file", text, "a YAML prompt that uses {{ guidance }} (default: solve)"),
      size: flag("count", count, "the records to search on (default: 50)"),
      holdout: flag("count", count, "further records to confirm the winner on (default: 100)"),
      rounds: flag("count", count, "rounds of proposals (default: 5)"),
      proposals: flag("count", count, "proposals in each round (default: 4)"),
    },
    ...TEACHER,
  },
} satisfies CommandSpec;

type OptimizeFlags = FlagsOf<typeof spec>;

export async function run(files: string[], flags: OptimizeFlags): Promise<void> {
  const { size, holdout, rounds, proposals } = flags;
  checkModelFlags(flags);
  const input = new Input(files, flags);
  const options = await teacherOptions(flags, "Measuring accuracy");
  const prompt = await readPrompt(flags.prompt ?? "solve", flags);
  const start = { ...prompt, variables: { guidance: "", ...prompt.variables } };
  const { records } = sampleSource(input, options, [start], "solve");
  const path = flags.output ?? freePath("optimized", ".yaml");
  const models = await openModels(flags);

  const forgetResumeNote = noteResumeOnExit(flags, () => models.usage().outputTokens > 0);
  const result = await optimize(records, {
    ...options,
    ...{ prompt, size, holdout, rounds, proposals },
    backend: models.base,
    onCandidate: ({ round, accuracy, guidance }) =>
      say.note(`Round ${round}: ${percent(accuracy)} with ${JSON.stringify(guidance)}`),
  }).finally(models.close);
  forgetResumeNote();
  writeText(path, formatPrompt(result.prompt));

  reportLeftOut(result.errors);
  if (result.unusableProposals)
    say.warning(
      `${counted(result.unusableProposals, "proposal")} missing, too long, refused or tried before.`,
    );
  if (result.reachedCap) say.warning("--max-cost ended the search early.");
  const scores = result.holdout && [result.holdout.start, result.holdout.winner];
  if (flags.json) {
    const { prompt: _, holdout: scored, ...rest } = result;
    printJson({
      ...rest,
      holdout: scored && { start: withoutTrials(scored.start), winner: withoutTrials(scored.winner) },
    });
  } else process.stdout.write(`${scores ? `${scoreTable(scores)}\n` : ""}${printable(verdict(result))}\n`);
  reportUsage(result, models);
  say.note(`Saved the best prompt in ${path}.`);
}

function verdict({ holdout, confirmed, size }: OptimizeResult): string {
  if (!holdout) return `No proposal beat the starting prompt on ${counted(size, "record")}.`;
  const unseen = `${counted(holdout.winner.trials.length, "record")} that the search did not see`;
  return confirmed
    ? `Confirmed: the winner is better on ${unseen}.`
    : `Not confirmed: on ${unseen}, the winner is not clearly better.`;
}
