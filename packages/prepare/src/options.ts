import type { AccountReport } from "@thinkpack/conversation";
import type { Backend, Sampling, ThinkpackError } from "@thinkpack/core";
import type { DistillOptions, Rejection } from "@thinkpack/distill";
import type { MaskerOptions, TracedRow } from "@thinkpack/mask";
import type { PreparedRow } from "./forms/types.js";
import type { TrainerName } from "./trainers.js";

type Stream<Item> = Iterable<Item> | AsyncIterable<Item>;

/** Records are read more than once. A list or stream is held in memory for that, and a function is called for each pass. */
export type Records<Item> = Stream<Item> | (() => Stream<Item>);

/** The options that mean what they mean to `mask`, and those that mean what they mean to `distill`. */
export const MASK_OPTIONS = [
  ...["tokenizer", "maxLength", "turns", "history", "tag", "variables", "prefixed", "specialTokens"],
  ...["columns", "ignoreFields", "keepFields", "strict", "partial"],
] as const;
export const DISTILL_OPTIONS = ["grader", "hint", "rejectEarlyAnswers", "tries", "seed", "signal"] as const;

interface OwnOptions<Item> extends Pick<DistillOptions, "nameOption"> {
  /**
   * The model that is to be tuned. A function puts off loading it until every record has been checked, and is told how
   * they were read. It is called only if a record needs a thought.
   */
  backend: Backend | ((reading: AccountReport) => Promise<Backend>);
  /** The trainer whose form the rows take. Default: "trl", whose token ids suit every trainer but ms-swift. */
  for?: TrainerName;
  /** The share of the records without a thought that get one. Default: 0.3, or more where that would be under 64 records. */
  rationaleRate?: number;
  /** Default: the model's own settings, and for a model in this process at most 4,096 tokens. */
  sampling?: Sampling;
  /** Gets each warning of the summary, as soon as it is known. Default: Node's warnings. */
  onWarning?(message: string): void;
  /** Told before the first request, and as each thought arrives. */
  onProgress?(progress: { done: number; total: number }): void;
  /** Gets each record's rows, in order, and is awaited. If `prepare` then fails, they are not fit to train on. */
  onRecord?(prepared: PreparedRecord<Item>): unknown;
  /** Gets a record that cannot be used, which is then left out. Without it, such a record is an error. */
  onBadRecord?(record: Item, error: ThinkpackError): unknown;
  /** False leaves the rows out of the result, for data that `onRecord` writes away. Default: true. */
  keepRows?: boolean;
}

export interface PrepareOptions<Item = object>
  extends OwnOptions<Item>,
    Pick<MaskerOptions, (typeof MASK_OPTIONS)[number]>,
    Pick<DistillOptions, (typeof DISTILL_OPTIONS)[number]> {}

export interface PreparedRecord<Item> {
  /** As it was given. */
  record: Item;
  rows: PreparedRow[];
  /** The ids and labels that those stand for. A pair has those of both its sides. */
  tokens: TracedRow[];
  /** The model's thoughts that were turned down. */
  rejections: DroppedThought[];
}

export interface DroppedThought extends Omit<Rejection, "reason"> {
  /** One of `distill`'s reasons, or the thought made its row too long, or its request failed. */
  reason: Rejection["reason"] | "too_long" | "request_failed";
}

export const OPTION_NAMES = [
  ...MASK_OPTIONS,
  ...DISTILL_OPTIONS,
  ...Object.keys({
    backend: true,
    for: true,
    rationaleRate: true,
    sampling: true,
    nameOption: true,
    onWarning: true,
    onProgress: true,
    onRecord: true,
    onBadRecord: true,
    keepRows: true,
  } satisfies Record<keyof OwnOptions<object>, true>),
];

export function pick<Options, Name extends keyof Options>(options: Options, names: readonly Name[]) {
  return Object.fromEntries(names.map((name) => [name, options[name]])) as Pick<Options, Name>;
}
