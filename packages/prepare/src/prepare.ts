import { getField, unwrapRecord } from "@thinkpack/conversation";
import { isRecord, ThinkpackError } from "@thinkpack/core";
import { warn, warnOfUnknownOptions, withPlace } from "@thinkpack/core/internal";
import type { DistillResult } from "@thinkpack/distill";
import { refuseAbsentFields } from "@thinkpack/mask";
import { chooseForm } from "./forms/form.js";
import type { Made, PreparedRow } from "./forms/types.js";
import { type DroppedThought, OPTION_NAMES, type PrepareOptions, type Records } from "./options.js";
import { checkRate } from "./recipe.js";
import { type PrepareSummary, startSummary } from "./summary.js";
import { type Survey, survey } from "./survey.js";
import { checkBackend, createThinker, type Thinker } from "./thinker.js";
import { checkTrainer } from "./trainers.js";

/**
 * Turns records into training rows that keep a model reasoning. A share of the records get the model's own thought,
 * thoughts and answers are trained, and prompts and empty blocks are masked. Preference data gives the texts that TRL
 * takes. Every record is checked before the first request. It throws `TOO_FEW_THOUGHTS` where the rows would not protect the model.
 */
export async function prepare<Item extends object>(
  records: Records<Item>,
  given: PrepareOptions<Item>,
): Promise<{ rows: PreparedRow[]; summary: PrepareSummary }> {
  if (typeof given?.backend !== "function") checkBackend(given?.backend);
  checkRate(given.rationaleRate);
  checkTrainer(given.for);
  warnOfUnknownOptions("prepare", given, OPTION_NAMES);
  const read = await rereadable(records);
  const { first, all } = await peek(read());
  const form = chooseForm(isRecord(first) ? unwrapRecord(first).record : undefined, given);
  const { options } = form;
  const { keepFields = [], keepRows = true } = options;
  const thinker = createThinker(options);
  const warnOnce = onceEach(options.onWarning ?? warn);
  form.masker.model.warnings.forEach(warnOnce);

  const found = await survey(all, form, thinker);
  // What was not read is worth knowing before the hours that the thoughts may take.
  if (!options.partial) refuseAbsentFields(found.reading, options.nameOption);
  found.reading.warnings.forEach(warnOnce);
  const thinking = found.chosen.size > 0 ? await startThinking(thinker, read, found, options) : undefined;
  const results = thinking?.run[Symbol.asyncIterator]();
  const summary = startSummary(found, form, thinking);
  const allRows: PreparedRow[] = [];

  try {
    for await (const [item, at] of numbered(read(), found)) {
      if (found.bad.has(at)) continue;
      const { record, place = `records[${at}]` } = unwrapRecord(item);
      const result = found.chosen.has(at) ? ((await results?.next())?.value as DistillResult) : undefined;
      const { made, own, rejections } = placed(place, () =>
        withThoughts((thoughtful) => form.make(record, thoughtful), result),
      );
      summary.add(made, result && { result, own, rejections });
      const kept = Object.fromEntries(keepFields.map((path) => [path, getField(record, path) ?? null]));
      // A field that is kept may have the name of one of the row's own, such as `prompt`.
      const rows = made.written.map((row) => ({ ...row, ...kept, ...row }));
      await options.onRecord?.({ record: item, rows, tokens: made.rows, rejections });
      if (keepRows) allRows.push(...rows);
      summary.throwIfHopeless();
    }
  } finally {
    await results?.return?.();
  }

  const ended = summary.end();
  ended.warnings.forEach(warnOnce);
  return { rows: allRows, summary: ended };
}

async function startThinking<Item extends object>(
  thinker: Thinker,
  read: () => Iterable<Item> | AsyncIterable<Item>,
  found: Survey,
  { backend, onProgress }: PrepareOptions<Item>,
) {
  async function* chosen() {
    onProgress?.({ done, total });
    for await (const [item, at] of numbered(read(), found))
      if (found.chosen.has(at)) yield unwrapRecord(item).record;
  }
  const total = [...found.chosen.values()].reduce((sum, turns) => sum + turns, 0);
  let done = 0;
  const model = typeof backend === "function" ? await backend(found.reading) : backend;
  return thinker.start(chosen(), model, () => onProgress?.({ done: Math.min(++done, total), total }));
}

/** A record keeps its thoughts only if no answer is lost for them. Otherwise it is trained as one that got none. */
function withThoughts(make: (thoughtful?: object) => Made, result: DistillResult | undefined) {
  const made = make();
  const rejections: DroppedThought[] = [...(result?.rejections ?? [])];
  if (result?.error !== undefined)
    rejections.push({ reason: "request_failed", prompt: "self", text: result.error });
  if (!result?.turns?.accepted) return { made, own: 0, rejections };

  const thoughtful = make(result.record);
  const fits = thoughtful.summary.turns >= made.summary.turns;
  const own = fits ? thoughtful.summary.turnsWithReasoning - made.summary.turnsWithReasoning : 0;
  for (let lost = own; lost < result.turns.accepted; lost++)
    rejections.push({ reason: "too_long", prompt: "self", text: result.record.reasoning ?? "" });
  // The findings say how the user's own record was read.
  return { made: fits ? { ...thoughtful, findings: made.findings } : made, own, rejections };
}

function placed<Value>(place: string, work: () => Value): Value {
  try {
    return work();
  } catch (cause) {
    throw withPlace(place, cause);
  }
}

/** The first item, and all of them, from one pass. */
async function peek<Item>(items: Iterable<Item> | AsyncIterable<Item>) {
  const rest = (async function* () {
    yield* items;
  })();
  const head = await rest.next();
  async function* all() {
    try {
      if (!head.done) yield head.value;
      yield* rest;
    } finally {
      await rest.return();
    }
  }
  return { first: head.value ?? undefined, all: all() as AsyncIterable<Item> };
}

async function rereadable<Item>(records: Records<Item>): Promise<() => Iterable<Item> | AsyncIterable<Item>> {
  if (typeof records === "function") return records;
  if (
    typeof records !== "object" ||
    !(Symbol.iterator in Object(records) || Symbol.asyncIterator in Object(records))
  )
    throw new ThinkpackError(
      "INVALID_OPTION",
      "prepare takes a list or a stream of records. Put one record in a list.",
    );
  const held: Item[] = [];
  for await (const item of records) held.push(item);
  return () => held;
}

/** A later pass. Thoughts are matched to records by position, so the records must be those of the survey. */
async function* numbered<Item>(records: Iterable<Item> | AsyncIterable<Item>, { count }: Survey) {
  let at = 0;
  for await (const item of records) if (at++ < count) yield [item, at - 1] as const;
  if (at === count) return;
  const message = `There were ${count} records at first, and now there are ${at}. Leave them as they are until the run has ended.`;
  throw new ThinkpackError("INVALID_FILE", message);
}

function onceEach(onWarning: (message: string) => void): (message: string) => void {
  const given = new Set<string>();
  return (message) => {
    if (given.size < given.add(message).size) onWarning(message);
  };
}
