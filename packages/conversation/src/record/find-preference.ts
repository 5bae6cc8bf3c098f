import { invalidRecord, quote } from "@thinkpack/core/internal";
import { Context } from "../context.js";
import { getField } from "../get-field.js";
import { VERDICTS } from "../message/vocabulary.js";
import { lookUp } from "../names.js";
import type { FieldOptions } from "../options.js";
import { asSwitch, isBlank } from "../values.js";
import { unmapped } from "./find-column.js";
import { CHOSEN, REJECTED } from "./vocabulary.js";

/** The fields of preference data. Without `chosen`, the record's own answer is the chosen one, as in ms-swift's layout. */
export type Preference =
  | { kind: "pairs"; chosen?: string; rejected: string; messages?: string }
  | { kind: "labelled"; label: string; isGood(record: Record<string, unknown>): boolean };

/** Nothing for any other record, or where `columns` has picked one side, or has made the label a weight. */
export function findPreference(
  record: Record<string, unknown>,
  options: FieldOptions = {},
): Preference | undefined {
  const context = new Context(record, options, false);
  const answerIn = (names: string[]) =>
    unmapped(context, names).find(({ value }) => !isBlank(value) && typeof value !== "boolean");
  const [chosen, rejected] = [answerIn(CHOSEN), answerIn(REJECTED)];
  // OpenAI's layout has the prompt's messages inside `input`.
  const messages = Array.isArray(getField(record, "input.messages")) ? "input.messages" : undefined;
  if (
    rejected &&
    (chosen || answerIn(["rejected_response", "rejected_messages"])) &&
    context.columns.response === undefined
  )
    return { kind: "pairs", chosen: chosen?.name, rejected: rejected.name, messages };

  const [verdict] = verdictsIn(context);
  if (!verdict) return undefined;
  const label = verdict.name;
  function isGood(other: Record<string, unknown>): boolean {
    const value = asSwitch(getField(other, label));
    if (value !== undefined) return value;
    throw invalidRecord(
      `The field ${quote(label)} is not true or false, as it is in the first record. Label each answer.`,
    );
  }
  return { kind: "labelled", label, isGood };
}

/** The fields that say, as KTO's do, whether the record's answer is a good one. */
export function verdictsIn(context: Context) {
  return unmapped(context, Object.keys(VERDICTS)).filter(({ key, value }) =>
    lookUp(VERDICTS, key)?.test(String(value).trim()),
  );
}
