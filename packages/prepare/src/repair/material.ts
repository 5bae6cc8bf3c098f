import { type Backend, ThinkpackError } from "@thinkpack/core";
import { counted } from "@thinkpack/core/internal";
import type { MaskedRow } from "@thinkpack/mask";
import { asTokenizer, learnLayout } from "@thinkpack/tokenizer";
import { toColumns } from "../forms/form.js";
import { MASK_OPTIONS, type PrepareOptions, pick } from "../options.js";
import { prepare } from "../prepare.js";
import { type Answer, cutAnswer } from "./lesson.js";

const SHARED = [
  ...MASK_OPTIONS,
  "sampling",
  "seed",
  "signal",
  "nameOption",
  "onWarning",
  "onBadRecord",
] as const;

export interface MaterialOptions<Item> extends Pick<PrepareOptions<Item>, (typeof SHARED)[number]> {
  /** The model with its adapter off. */
  base: Backend;
  /** Told of each thought that arrives, and then of each step. */
  onProgress?(progress: { done: number; total?: number; unit: "thought" | "step" }): void;
}

const TRAINED = 64;
const HELD_OUT = 16;
const LEAST_RECORDS = 10;

/** Gives a few records the base model's thoughts. Some are held out, and the others' rows are for training. */
export async function gatherMaterial<Item extends object>(
  records: Iterable<Item> | AsyncIterable<Item>,
  options: MaterialOptions<Item>,
  trains: boolean,
) {
  const tokenizer = asTokenizer(options.tokenizer);
  const { model } = learnLayout(tokenizer, options);
  const chosen = await spread(records, trains ? TRAINED + HELD_OUT : HELD_OUT);
  if (chosen.length < LEAST_RECORDS) {
    const message = `A repair needs at least ${LEAST_RECORDS} records, and there ${chosen.length === 1 ? "is" : "are"} ${chosen.length}. Give those that the adapter was trained on.`;
    throw new ThinkpackError("INVALID_FILE", message);
  }
  const every = trains ? (TRAINED + HELD_OUT) / HELD_OUT : 1;
  const material = { rows: [] as MaskedRow[], trained: 0, answers: [] as Answer[] };

  await prepare(chosen, {
    ...pick(options, SHARED),
    backend: options.base,
    rationaleRate: 1,
    keepRows: false,
    onProgress: (progress) => options.onProgress?.({ ...progress, unit: "thought" }),
    onRecord({ rows: [first], tokens }) {
      // Of preference data, the good answers are the lesson.
      const good = !first || ("completion" in first && "label" in first && !first.label) ? [] : tokens;
      const rows = (first && "chosen" in first ? good.slice(0, 1) : good).map(toColumns);
      const answer = cutAnswer(tokenizer.decode(rows.at(-1)?.input_ids ?? []), model);
      if (answer && material.answers.length * (every - 1) <= material.trained) material.answers.push(answer);
      else if (rows.length > 0) {
        material.rows.push(...rows);
        material.trained++;
      }
    },
  });
  if (material.answers.length > 0 && (material.rows.length > 0 || !trains))
    return { ...material, trained: trains ? material.trained : 0 };
  const message = `Too few of the ${counted(chosen.length, "record")} end in a turn that has a thought. Give records that end in an answer.`;
  throw new ThinkpackError("TOO_FEW_THOUGHTS", message);
}

/** Evenly spaced records, since a file is often sorted by subject. At most twice as many are held at once. */
async function spread<Item>(records: Iterable<Item> | AsyncIterable<Item>, count: number): Promise<Item[]> {
  let held: Item[] = [];
  let [seen, stride] = [0, 1];
  for await (const record of records) {
    if (seen++ % stride === 0) held.push(record);
    if (held.length < 2 * count) continue;
    held = held.filter((_, at) => at % 2 === 0);
    stride *= 2;
  }
  const length = Math.min(count, held.length);
  return Array.from({ length }, (_, at) => held[Math.floor((at * held.length) / length)] as Item);
}
