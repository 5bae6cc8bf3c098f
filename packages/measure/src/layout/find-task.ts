import { isMessagesName } from "@thinkpack/conversation";
import { isRecord, stringifyJson } from "@thinkpack/core";
import { invalidRecord, listed } from "@thinkpack/core/internal";
import { isWithin, joinPath } from "../fields.js";
import { promptText } from "../output/prompt.js";
import { type Column, named } from "./columns.js";
import { DATASET_ANSWER, GOLD, OF_A_SAMPLE, OF_A_TASK, PROMPT, SENT_PROMPT } from "./names.js";

const holdsText = ({ values }: Column) =>
  values.some((value) => typeof value === "string" || Array.isArray(value));

const countPrompts = ({ values }: Column) => new Set(values.flatMap((value) => promptText(value) ?? [])).size;

/** The field that tells tasks apart. One that is the same in every row, such as a fixed instruction, does not. */
export function findPrompt(columns: readonly Column[]): Column | undefined {
  const chats = columns.map(({ name }) => name).filter(isMessagesName);
  const prompts = [...named(columns, PROMPT), ...named(columns, chats)].filter(holdsText);
  return prompts.find((prompt) => countPrompts(prompt) > 1) ?? prompts[0];
}

/** The field that is most likely to hold the very text that the model continued. */
export function findSentPrompt(columns: readonly Column[]): Column | undefined {
  const isText = ({ values }: Column) => values.flat().some((value) => typeof value === "string");
  return named(
    columns.filter(({ isOfDataset }) => !isOfDataset),
    SENT_PROMPT,
  ).find(isText);
}

/** The field that joins the rows of one task, where the tool that wrote them shows that they are its samples. */
export function findTask(columns: readonly Column[], prompt: Column | undefined): string | undefined {
  const [[epoch], [id]] = [named(columns, ["epoch"]), named(columns, ["id"])];
  if (epoch?.depth === 1 && id?.depth === 1 && isRepeatedByEpoch(id, prompt)) return id.path;
  // verl numbers nothing, and is known by its name for the gold values.
  const hasSign = columns.some(
    (column) => !column.isOfDataset && (column.name === "gts" || numbersSamples(column)),
  );
  if (!hasSign || !prompt) return undefined;
  // Rows that share an instruction and differ in their input are different tasks.
  const isWhole = named(columns, PROMPT).every((other) => countPrompts(other) <= countPrompts(prompt));
  return isWhole ? prompt.path : undefined;
}

/** One seed for all rows is a setting. A reward may well be the same in all. */
function numbersSamples({ name, values }: Column): boolean {
  return OF_A_SAMPLE.test(name) && values.some(isNumber) && (name !== "seed" || new Set(values).size > 1);
}

export function findTaskFields(columns: readonly Column[]): string[] {
  const isOfTask = ({ name, depth, isOfDataset }: Column) =>
    (depth === 1 || isOfDataset) && (OF_A_TASK.test(name) || GOLD.includes(name));
  const [answer] = named(columns, GOLD).length > 0 ? [] : named(columns, DATASET_ANSWER);
  return [...columns.filter(isOfTask), ...(answer ? [answer] : [])].map(({ path }) => path).sort();
}

const isNumber = (value: unknown) => value != null && value !== "" && Number.isFinite(Number(String(value)));

/** Inspect's `epoch` numbers a task's samples. A trainer's names a checkpoint, and its rows have no `input`. */
const isRepeatedByEpoch = (id: Column, prompt: Column | undefined) =>
  id.key === "id" && prompt?.path === "input";

/** Where gold values are: in one field, or in a list of choices at the position that `indexPath` gives. */
export interface GoldField {
  path: string;
  indexPath?: string;
}

export function findGold(
  columns: readonly Column[],
  taken: readonly (string | undefined)[],
): GoldField | undefined {
  // Elsewhere, such as under `metadata`, a name does not show whose answer it is.
  const free = columns.filter(
    ({ path, depth, isOfDataset, values }) =>
      (depth === 1 || isOfDataset) && !isWithin(path, taken) && !values.some(isRecord),
  );
  const [index] = named(free, ["gold_index"]);
  const choices = index && free.find(({ path }) => path === joinPath(index.parent, "choices"));
  if (index && choices) return { path: choices.path, indexPath: index.path };

  const [first, ...others] = named(free, GOLD);
  if (!first) return named(free, DATASET_ANSWER).map(({ path }) => ({ path }))[0];
  const spelt = ({ values }: Column) => stringifyJson(values.map((value) => String(value ?? "")));
  const rivals = others.filter((other) => other.depth === first.depth && spelt(other) !== spelt(first));
  if (rivals.length === 0) return { path: first.path };
  const paths = listed(
    [first, ...rivals].map(({ path }) => `"${path}"`),
    "or",
  );
  throw invalidRecord((name) => `The gold value could be in ${paths}. Name it with ${name("gold")}.`);
}
