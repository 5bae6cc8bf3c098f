import { isRecord } from "@thinkpack/core";
import { invalidRecord, kindOf } from "@thinkpack/core/internal";

/** One conversation's tokens, or several that nothing tells apart, without padding. */
export interface Sequence {
  ids: number[];
  /** Whether each token is in the loss. */
  trained: boolean[];
  /** Where each token's label stands among the row's. */
  labelAt: number[];
}

const COLUMNS = ["input_ids", "labels", "attention_mask", "position_ids", "seq_lengths"] as const;
const OTHER_MASKS = ["assistant_masks", "completion_mask", "loss_mask"];

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

/** A record is one row, or a batch whose columns are lists of rows. */
export function rowsOf(record: unknown): unknown[] {
  if (!isRecord(record) || !isList(record.input_ids) || !isList(record.input_ids[0])) return [record];
  return Array.from(record.input_ids, (_, at) =>
    Object.fromEntries(
      Object.entries(record).map(([name, column]) => [name, isList(column) ? column[at] : column]),
    ),
  );
}

/** Splits a packed row where its positions restart, its lengths say, or its attention mask numbers another sequence. */
export function readSequences(row: unknown): Sequence[] {
  if (!isRecord(row)) throw invalidRecord(`It is ${kindOf(row)}. Give objects with input_ids and labels.`);
  const [ids, labels, attention, positions, lengths] = COLUMNS.map((name) => numbersIn(row, name));
  if (!ids)
    throw invalidRecord(
      "It has no input_ids. Give the rows as they are after tokenizing, or in Python the trainer.",
    );
  if (!labels) {
    const other = OTHER_MASKS.find((name) => name in row);
    throw invalidRecord(
      `It has no labels${other ? `, and whether its ${other} is used depends on the trainer's settings` : ""}. In Python, give the trainer, whose collator makes them.`,
    );
  }
  for (const [name, column] of Object.entries({ labels, attention_mask: attention, position_ids: positions }))
    if (column && column.length !== ids.length)
      throw invalidRecord(
        `It has ${ids.length} input_ids and ${column.length} ${name}. Give one for each token.`,
      );

  const shift = findShift(ids, labels);
  let end = 0;
  const starts = new Set(lengths?.map((length) => (end += length)));
  const sequences: Sequence[] = [];
  for (const [at, id] of ids.entries()) {
    if (attention?.[at] === 0) continue;
    const restarts = positions && (positions[at] as number) <= (positions[at - 1] as number);
    if (sequences.length === 0 || starts.has(at) || restarts || attention?.[at] !== attention?.[at - 1])
      sequences.push({ ids: [], trained: [], labelAt: [] });
    const sequence = sequences.at(-1) as Sequence;
    // Nothing comes before a sequence's first token, so no loss can teach it.
    sequence.trained.push(sequence.ids.length > 0 && (labels[at - shift] ?? -1) >= 0);
    sequence.labelAt.push(at - shift);
    sequence.ids.push(id);
  }
  return sequences;
}

/** Labels are the ids themselves, as transformers takes them, or the next ids, as Megatron and others do. */
function findShift(ids: number[], labels: number[]): number {
  // A shifted row's last label is of a token that the row does not hold.
  const shift = [0, 1].find((by) =>
    labels.every((label, at) => label < 0 || label === (ids[at + by] ?? label)),
  );
  if (shift !== undefined) return shift;
  const at = labels.findIndex((label, place) => label >= 0 && label !== ids[place]);
  throw invalidRecord(
    `Its label ${at} is ${labels[at]}, and the token there is ${ids[at]}. Give each token its own id as its label, or -100 to mask it.`,
  );
}

export function numbersIn(row: Record<string, unknown>, name: string): number[] | undefined {
  const given = row[name];
  if (given === undefined || given === null) return undefined;
  // A table's cell holds the list as text.
  const list =
    typeof given === "string" && /^\s*\[.*\]\s*$/s.test(given) ? (given.match(/[^\s,[\]]+/g) ?? []) : given;
  const numbers = isList(list) ? Array.from(list, (value) => Number(value ?? Number.NaN)) : undefined;
  if (numbers?.every(Number.isSafeInteger)) return numbers;
  throw invalidRecord(`Its ${name} is not a list of whole numbers. Give one number for each token.`);
}
