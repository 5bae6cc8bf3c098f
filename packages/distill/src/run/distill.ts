import { unwrapRecord } from "@thinkpack/conversation";
import { mapInOrder } from "@thinkpack/core";
import { warnOfUnknownOptions } from "@thinkpack/core/internal";
import { at, invalidOption } from "../errors.js";
import type { Row } from "../task.js";
import { addUsage, noUsage, priced } from "./cost.js";
import { createPlans } from "./modes.js";
import { type DistillOptions, OPTION_NAMES } from "./options.js";
import { type DistillResult, type DistillSummary, startCounts } from "./result.js";
import { createSpendingCap } from "./spending-cap.js";
import { concurrencyOf } from "./teacher.js";

/**
 * One result for each record, in order. It can be iterated once. If a reply exceeds its worst case under `maxCost`,
 * nothing more is asked, and `COST_EXCEEDED` is thrown after the last result.
 */
export interface DistillRun<Item = Record<string, unknown>> extends AsyncIterable<DistillResult<Item>> {
  /** Of the results that have been yielded so far. */
  summary(): DistillSummary;
}

/** Gets traces for what `readRecords` yields. Each result has the record itself. */
export function distill<Item extends object>(
  records:
    | Iterable<{ record: Item; file: string; row: number }>
    | AsyncIterable<{ record: Item; file: string; row: number }>,
  options: DistillOptions,
): DistillRun<Item>;
/** Gets traces from a teacher, or from the model itself. A list is checked whole before the first request, and a stream as it comes. */
export function distill<Item extends object>(
  records: Iterable<Item> | AsyncIterable<Item>,
  options: DistillOptions,
): DistillRun<Item>;
export function distill<Item extends object>(
  records: Iterable<Item> | AsyncIterable<Item>,
  options: DistillOptions,
): DistillRun<Item> {
  const concurrency = concurrencyOf(options?.backend);
  if (
    typeof records !== "object" ||
    !(Symbol.iterator in Object(records) || Symbol.asyncIterator in Object(records))
  )
    throw invalidOption("distill takes a list or a stream of records.");
  warnOfUnknownOptions("distill", options, OPTION_NAMES);
  const plans = createPlans(options);
  const planFor = (record: Item, index: number) =>
    at(unwrapRecord(record).place ?? `Record ${index}`, () => plans(record as Row));
  if (Array.isArray(records)) records.forEach(planFor);
  const cap = createSpendingCap(options.maxCost, options.prices);
  const counts = startCounts();
  const total = { ...noUsage(), uncounted: 0 };

  async function* admitted() {
    let index = 0;
    for await (const record of records) {
      const plan = planFor(record, index++);
      yield { plan, meter: plan.most.requests ? await cap.admit(plan.most) : undefined };
    }
  }

  async function* run(): AsyncGenerator<DistillResult<Item>> {
    const finished = mapInOrder(admitted(), concurrency, async ({ plan, meter }, _, signal) => ({
      meter,
      result: meter ? await plan.run(meter, signal).finally(meter.close) : plan.unasked(),
    }));
    for await (const { meter, result } of finished) {
      counts.add(result);
      if (meter) addUsage(total, meter.used);
      total.uncounted += meter?.uncounted ?? 0;
      yield result as DistillResult<Item>;
    }
    cap.throwIfExceeded();
  }

  const results = run();
  return {
    [Symbol.asyncIterator]: () => results,
    summary: () => ({ ...counts.read(), ...total, ...priced(total, options.prices) }),
  };
}
