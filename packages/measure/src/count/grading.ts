import { getField } from "@thinkpack/conversation";
import { invalidRecord } from "@thinkpack/core/internal";
import { type ParsedOutput, parse } from "@thinkpack/parse";
import { type Gold, type Grade, grade, readVerdict } from "@thinkpack/stats";
import { invalidOption } from "../errors.js";
import { type Row, requireField } from "../fields.js";
import type { LogLayout } from "../layout/find-layout.js";
import { findGold, findPrompt, type GoldField } from "../layout/find-task.js";
import type { MeasureOptions } from "../options.js";
import { isGenerated, isParsed } from "../output/shapes.js";
import type { GoldFile } from "./gold-file.js";
import { promptAt } from "./task-finder.js";

/** How the rows of one source are graded. */
export interface Grading {
  /** Gives a result for each of a row's samples. */
  gradeRow(row: Row, samples: readonly ParsedOutput[]): Grade[];
  /** The field with the gold values or the verdicts. */
  field: string;
  /** Where gold values were found, for a note. Absent where the caller said. */
  found?: string;
  /** The field by which rows are joined to a gold file. */
  task?: string;
  warning?: string;
}

export function checkGrading({
  gold,
  goldFile,
  goldTask,
  grader,
  verdict,
  correct,
  k,
}: MeasureOptions): void {
  const NEEDS: [given: unknown, needed: unknown, option: string, wanted: string, what: string][] = [
    [correct, verdict, "correct", "verdict", "with the field"],
    [gold, grader, "gold", "grader", "to compare answers with it: exact, number, math or choice"],
    [goldFile, grader, "goldFile", "grader", "to compare answers with it: exact, number, math or choice"],
    [goldTask, goldFile, "goldTask", "goldFile", "with the dataset"],
    [k, grader ?? verdict, "k", "grader", "or verdicts, since pass@k counts right answers"],
  ];
  for (const [given, needed, option, wanted, what] of NEEDS) {
    if (given !== undefined && needed === undefined)
      throw invalidOption((name) => `${name(option)} needs ${name(wanted)} ${what}.`);
  }
  if (verdict !== undefined && grader !== undefined)
    throw invalidOption(
      (name) => `${name("verdict")} takes the place of ${name("grader")}. Give one of them.`,
    );
}

export function chooseGrading(
  sample: readonly Row[],
  layout: LogLayout,
  options: MeasureOptions,
  goldFile: GoldFile | undefined,
): Grading | undefined {
  const { gold, grader, verdict, correct, reasoningField, by, task } = options;
  if (verdict !== undefined) return { gradeRow: fromVerdicts(verdict, correct), field: verdict };
  if (grader === undefined) return undefined;

  // In a row that is itself a result, `answer` is the model's.
  const isResult = layout.output === "" && sample.some((row) => isGenerated(row) || isParsed(row));
  const taken = goldFile ? [] : [layout.output, isResult ? "answer" : undefined, reasoningField, by, task];
  const field = gold === undefined ? findGold((goldFile ?? layout).columns, taken) : { path: gold };
  if (!field) {
    throw invalidOption(
      (name) =>
        `A grader needs ${name("gold")} with the field that holds the right answer, since none${goldFile ? ` in ${goldFile.name}` : ""} ` +
        `has a usual name.${goldFile ? "" : ` If the answers are in another file, add ${name("goldFile")}.`}`,
    );
  }
  const joined = goldFile?.join(sample, layout.columns, options, (row) => getField(row, field.path) ?? null);
  const prompt = goldFile ? findPrompt(goldFile.columns)?.path : layout.prompt;
  const where = joined && ` of ${goldFile?.name} (joined by its "${joined.goldTask}")`;
  return {
    field: field.path,
    found: where || gold === undefined ? `"${field.path}"${where ?? ""}` : undefined,
    task: joined?.task,
    warning:
      joined && asksOtherQuestions(sample, layout.prompt, (row) => promptAt(joined.find(row) ?? {}, prompt))
        ? `Joined by "${joined.task}", most prompts do not hold the question that ${goldFile?.name} has for them. Check that both files number their tasks alike.`
        : undefined,
    gradeRow(row, samples) {
      const holder = joined ? joined.rowFor(row) : row;
      const question = promptAt(holder, prompt) ?? promptAt(row, layout.prompt);
      const value = goldAt(holder, field);
      return samples.map((sample) => grade(sample, value, grader, { question }));
    },
  };
}

function asksOtherQuestions(
  sample: readonly Row[],
  prompt: string | undefined,
  questionOf: (row: Row) => string | undefined,
): boolean {
  const differs = (row: Row) => {
    const [asked, question] = [promptAt(row, prompt), questionOf(row)];
    return !!asked && !!question && !asked.includes(question) && !question.includes(asked);
  };
  return sample.filter(differs).length > sample.length / 2;
}

function goldAt(row: Row, { path, indexPath }: GoldField): Gold {
  if (indexPath === undefined) return withoutTrace(requireField(row, path, "gold")) as Gold;
  const positions = [requireField(row, indexPath, "gold")].flat();
  return positions.flatMap((position): unknown => requireField(row, `${path}.${position}`, "gold")) as Gold;
}

/** A training set's label may be a whole turn, of which only the answer is the gold value. */
function withoutTrace(gold: unknown): unknown {
  const turn = typeof gold === "string" && gold.includes("</") ? parse(gold) : undefined;
  return turn?.hasReasoningBlock && turn.hasAnswer ? turn.answer : gold;
}

function fromVerdicts(field: string, correct: string | undefined): Grading["gradeRow"] {
  return (row, samples) => {
    const values = [requireField(row, field, "verdict")].flat();
    if (values.length === samples.length)
      return values.map((value) => ({ correct: readVerdict(value, { correct }) }));
    throw invalidRecord(
      `There are ${samples.length} sample(s), but "${field}" holds ${values.length}. Give a verdict for each.`,
    );
  };
}
