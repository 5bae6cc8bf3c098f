import { type AccountReport, createAccount, unwrapRecord } from "@thinkpack/conversation";
import { ThinkpackError } from "@thinkpack/core";
import { withPlace } from "@thinkpack/core/internal";
import type { Form } from "./forms/form.js";
import { chooseRate } from "./recipe.js";
import type { Thinker } from "./thinker.js";

/** What a first pass over the records shows, before any is sent to the model. */
export interface Survey {
  count: number;
  /** The positions of the records that cannot be used. */
  bad: Set<number>;
  /** The positions of those that are to get a thought, each with how many of its turns lack one. */
  chosen: Map<number, number>;
  /** How many records could take a thought. */
  candidates: number;
  /** How many lack one and cannot. */
  unfit: number;
  rationaleRate: number;
  /** The turns to train, and those of them that have a thought already. */
  turns: number;
  given: number;
  reading: AccountReport;
}

export async function survey<Item extends object>(
  records: Iterable<Item> | AsyncIterable<Item>,
  form: Form<Item>,
  thinker: Thinker,
): Promise<Survey> {
  const { rationaleRate: stated, onBadRecord, signal, nameOption } = form.options;
  const found = { count: 0, bad: new Set<number>(), turns: 0, given: 0, unfit: 0 };
  const account = createAccount();
  const candidates: { at: number; draw: number; lacking: number }[] = [];

  for await (const item of records) {
    signal?.throwIfAborted();
    const at = found.count++;
    const { record, place = `records[${at}]` } = unwrapRecord(item);
    try {
      const { summary, findings } = form.make(record);
      const lacking = summary.turns - summary.turnsWithReasoning;
      const draw = lacking > 0 ? thinker.drawFor(record) : undefined;
      if (draw !== undefined) candidates.push({ at, draw, lacking });
      else if (lacking > 0) found.unfit++;
      found.turns += summary.turns;
      found.given += summary.turnsWithReasoning;
      account.add(findings);
    } catch (error) {
      if (!(onBadRecord && error instanceof ThinkpackError)) throw withPlace(place, error);
      found.bad.add(at);
      await onBadRecord(item, error);
    }
  }

  const rationaleRate = chooseRate(
    candidates.map(({ draw }) => draw),
    stated,
  );
  const chosen = candidates.filter(({ draw }) => draw < rationaleRate);
  return {
    ...found,
    rationaleRate,
    reading: account.describe(nameOption),
    candidates: candidates.length,
    chosen: new Map(chosen.map(({ at, lacking }) => [at, lacking])),
  };
}
