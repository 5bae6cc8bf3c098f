import { getField } from "@thinkpack/conversation";
import { invalidRecord } from "@thinkpack/core/internal";
import { isWithin, plainName, type Row } from "../fields.js";
import type { MeasureOptions } from "../options.js";
import { leadOf, promptText } from "../output/prompt.js";
import { isSavedOutput, wasCutOff } from "../output/shapes.js";
import type { Habits } from "../output/text-reader.js";
import { type Candidate, toCandidate } from "./candidates.js";
import { type Column, columnsOf, named } from "./columns.js";
import { findOutput, isGold } from "./find-output.js";
import { findForeignFields, findReasoningKeys } from "./find-reasoning.js";
import { findPrompt, findSentPrompt, findTask, findTaskFields } from "./find-task.js";
import { FINISH } from "./names.js";

/** A model may quote its question, but not in nearly every output and after the same words. */
const LEAST_SHARE_REPEATING = 0.9;

/** Where the rows of one source hold each thing. Fields are dotted paths. */
export interface LogLayout extends Habits {
  /** It is "" where the row is itself a response or a result. */
  output: string;
  isConversation: boolean;
  /** The object that holds the output, and the keys in it that may hold the reasoning. */
  parent: string;
  reasoningKeys: string[];
  finish?: string;
  prompt?: string;
  sentPrompt?: string;
  task?: string;
  /** Fields that tell apart tasks which have one prompt. */
  ofTask: string[];
  /** Whether the reasoning beside the output could as well be the dataset's, which the rows hold too. */
  isReasoningInDoubt: boolean;
  /** Fields that were passed over for the output, although nothing but their names spoke against them. */
  rivals: string[];
  /** Fields that are seen not to hold the model's reasoning. */
  foreign: string[];
  columns: Column[];
}

/** `earlier` is the layout of the source before. What is the dataset's beside the baseline is so beside any model. */
export async function findLayout(
  rows: readonly Row[],
  options: MeasureOptions,
  earlier?: LogLayout,
): Promise<LogLayout> {
  const { field, reasoningField, ignoreFields = [] } = options;
  const columns = columnsOf(rows).filter(({ path }) => !isWithin(path, ignoreFields));
  const [output, ...rivals] = await chooseOutput(rows, columns, options, earlier?.output);

  const outside = columns.filter(({ path }) => output.isConversation || !isWithin(path, [output.path]));
  const [prompt, sentPrompt] = [findPrompt(outside), findSentPrompt(outside)];
  const finish = findFinish(columns, output);
  const foreign = [...new Set([...(earlier?.foreign ?? []), ...findForeignFields(output, columns)])];
  const isText = !output.isSaved && !output.isConversation && output.path !== "";
  const evidence = {
    columns,
    ignored: [...foreign, ...ignoreFields, options.gold, options.verdict],
    isNamed: field !== undefined,
    hasFinish: finish !== undefined,
  };
  const reasoning = isText && reasoningField === undefined ? findReasoningKeys(output, evidence) : undefined;
  return {
    output: output.path,
    isConversation: output.isConversation,
    parent: output.parent,
    reasoningKeys: reasoning?.keys ?? [],
    isReasoningInDoubt: reasoning?.isInDoubt ?? false,
    finish,
    prompt: prompt?.path,
    sentPrompt: (sentPrompt ?? prompt)?.path,
    task: findTask(columns, prompt),
    ofTask: findTaskFields(outside),
    showsPrefix: output.showsPrefix,
    lead: findLead(output, sentPrompt ?? prompt),
    rivals: rivals.map(({ path }) => path),
    foreign,
    columns,
  };
}

async function chooseOutput(
  rows: readonly Row[],
  columns: readonly Column[],
  options: MeasureOptions,
  earlier: string | undefined,
): Promise<[Candidate, ...Candidate[]]> {
  const { field, reasoningField, gold, verdict, by, task } = options;
  if (field !== undefined) return [await toCandidate(columnAt(field, rows, columns), rows, options, true)];
  if (reasoningField === undefined && rows.filter(isSavedOutput).length >= rows.length / 2)
    return [await toCandidate({ ...columnAt("", rows, []), values: [...rows] }, rows, options)];

  const taken = [reasoningField, gold, verdict, by, task];
  const candidates: Candidate[] = [];
  for (const column of columns) {
    if (!column.isOfDataset && !isWithin(column.path, taken))
      candidates.push(await toCandidate(column, rows, options));
  }
  const found = findOutput(
    candidates,
    rows,
    earlier,
    gold !== undefined || verdict !== undefined || columns.some(isGold),
  );
  if (found[0].values.some(isLikelihood))
    throw invalidRecord(
      `"${found[0].path}" holds likelihoods of choices, not text. Run a task that generates.`,
    );
  return found;
}

/** lm-eval scores a multiple-choice task with a pair for each choice: its log-likelihood, and whether it is greedy. */
function isLikelihood(value: unknown): boolean {
  const [score, isGreedy] = Array.isArray(value) ? value.flat(2) : [];
  return Number(score) <= 0 && /^(?:true|false)$/i.test(String(isGreedy));
}

function columnAt(path: string, rows: readonly Row[], columns: readonly Column[]): Column {
  const known = columns.find((column) => column.path.trim().toLowerCase() === path.trim().toLowerCase());
  if (known) return { ...known, path };
  const [parent, key] = [
    path.slice(0, Math.max(0, path.lastIndexOf("."))),
    path.slice(path.lastIndexOf(".") + 1),
  ];
  const values = rows.map((row) => getField(row, path));
  return { path, parent, key, name: plainName(key), depth: 1, isOfDataset: false, values };
}

/** One beside the output is preferred, since a row may also hold a judge's. */
function findFinish(columns: readonly Column[], output: Candidate): string | undefined {
  const finishes = named(columns, FINISH).filter(
    ({ isOfDataset, values }) => !isOfDataset && values.flat().some((word) => wasCutOff(word) !== undefined),
  );
  return (finishes.find(({ parent }) => parent === output.parent) ?? finishes[0])?.path;
}

function findLead(output: Candidate, prompt: Column | undefined): string | undefined {
  const leads = output.values.flatMap((value, row) => {
    const [text] = [value].flat(2);
    const asked = promptText(prompt?.values[row]);
    if (typeof text !== "string") return [];
    // Where a block comes first, the prompt is only quoted in it.
    const opensFirst = output.readings[row]?.samples[0]?.hasReasoningBlock && !output.showsPrefix;
    return [opensFirst ? undefined : leadOf(text, asked)];
  });
  const lead = leads.find((found) => found !== undefined);
  const isUsual = leads.filter((other) => other === lead).length >= LEAST_SHARE_REPEATING * leads.length;
  // One row cannot show that the words before its prompt are a template's.
  return isUsual && (lead === "" || leads.length > 1) ? lead : undefined;
}
