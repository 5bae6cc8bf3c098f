import { getField, unwrapRecord } from "@thinkpack/conversation";
import { ThinkpackError } from "@thinkpack/core";
import { warn, warnOfUnknownOptions, withPlace } from "@thinkpack/core/internal";
import type { DistillResult } from "@thinkpack/distill";
import {
  createMasker,
  type MaskedRow,
  type Masker,
  refuseAbsentFields,
  type TracedRow,
} from "@thinkpack/mask";
import {
  type DroppedThought,
  MASK_OPTIONS,
  OPTION_NAMES,
  type PrepareOptions,
  pick,
  type Records,
} from "./options.js";
import { checkRate, MASKING } from "./recipe.js";
import { type PrepareSummary, startSummary } from "./summary.js";
import { type Survey, survey } from "./survey.js";
import { checkBackend, createThinker, type Thinker } from "./thinker.js";

type Masked = ReturnType<Masker["maskRecord"]>;

/**
 * Turns records into training rows that keep a model reasoning. A share of the records get the model's own thought,
 * thoughts and answers are trained, and prompts and empty blocks are masked. Every record is checked before the first
 * request. It throws `TOO_FEW_THOUGHTS` where the rows would not protect the model.
 */
export async function prepare<Item extends object>(
  records: Records<Item>,
  options: PrepareOptions<Item>,
): Promise<{ rows: MaskedRow[]; summary: PrepareSummary }> {
  if (typeof options?.backend !== "function") checkBackend(options?.backend);
  checkRate(options.rationaleRate);
  warnOfUnknownOptions("prepare", options, OPTION_NAMES);
  const { keepFields = [], keepRows = true } = options;
  const masking = { ...pick(options, MASK_OPTIONS), ...MASKING };
  const masker = createMasker(masking);
  // Thoughts come back in a plain conversation, to which the names of the user's fields do not apply.
  const ofThoughts = createMasker({ ...masking, columns: undefined, ignoreFields: undefined, strict: false });
  const thinker = createThinker(options);
  const warnOnce = onceEach(options.onWarning ?? warn);
  masker.model.warnings.forEach(warnOnce);

  const read = await rereadable(records);
  const found = await survey(read(), masker, thinker, options);
  // What was not read is worth knowing before the hours that the thoughts may take.
  if (!options.partial) refuseAbsentFields(found.reading, options.nameOption);
  found.reading.warnings.forEach(warnOnce);
  const thinking = found.chosen.size > 0 ? await startThinking(thinker, read, found, options) : undefined;
  const results = thinking?.run[Symbol.asyncIterator]();
  const summary = startSummary(found, masker, thinking, options);
  const allRows: MaskedRow[] = [];

  try {
    for await (const [item, at] of numbered(read(), found)) {
      if (found.bad.has(at)) continue;
      const { record, place = `records[${at}]` } = unwrapRecord(item);
      const result = found.chosen.has(at) ? ((await results?.next())?.value as DistillResult) : undefined;
      const { masked, own, rejections } = placed(place, () =>
        withThoughts(masker.maskRecord(record), result, ofThoughts),
      );
      summary.add(masked, result && { result, own, rejections });
      const kept = Object.fromEntries(keepFields.map((path) => [path, getField(record, path) ?? null]));
      const rows = masked.rows.map((row) => ({ ...toColumns(row), ...kept }));
      await options.onRecord?.({ record: item, rows, rejections });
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
function withThoughts(masked: Masked, result: DistillResult | undefined, masker: Masker) {
  const rejections: DroppedThought[] = [...(result?.rejections ?? [])];
  if (result?.error !== undefined)
    rejections.push({ reason: "request_failed", prompt: "self", text: result.error });
  if (!result?.turns?.accepted) return { masked, own: 0, rejections };

  const thoughtful = masker.maskRecord(result.record);
  const fits = thoughtful.summary.turns >= masked.summary.turns;
  const own = fits ? thoughtful.summary.turnsWithReasoning - masked.summary.turnsWithReasoning : 0;
  for (let lost = own; lost < result.turns.accepted; lost++)
    rejections.push({ reason: "too_long", prompt: "self", text: result.record.reasoning ?? "" });
  // The findings say how the user's own record was read.
  return { masked: fits ? { ...thoughtful, findings: masked.findings } : masked, own, rejections };
}

function placed<Value>(place: string, work: () => Value): Value {
  try {
    return work();
  } catch (cause) {
    throw withPlace(place, cause);
  }
}

const toColumns = ({ inputIds, labels }: TracedRow): MaskedRow => ({
  input_ids: Array.from(inputIds),
  labels: Array.from(labels),
  attention_mask: new Array<number>(inputIds.length).fill(1),
});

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
