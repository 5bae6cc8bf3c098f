import { isRecord, type Message } from "@thinkpack/core";
import {
  EARLIER_REASONING,
  invalidRecord,
  isThought,
  kindOf,
  mayOpenBlock,
  quote,
} from "@thinkpack/core/internal";
import { parse } from "@thinkpack/parse";
import type { Context } from "../context.js";
import type { Field } from "../field.js";
import { hasOwnReasoning, holdsTrace, isInAnswer, isTraceName, readTrace } from "../message/read-trace.js";
import { textOf } from "../message/text.js";
import { snakeCase } from "../names.js";
import { isBlank } from "../values.js";
import { candidates, isMapped, requireUnambiguous } from "./find-column.js";
import { TRACE_ANSWERS, TRACE_NAME, USUAL_NAMES } from "./vocabulary.js";

/** The answers that come with a trace of their own, as `deepseek_attempt` does with `deepseek_thinking_trajectory`. */
export function answersOfTraces(context: Context): { attempts: Field[]; others: Field[] } {
  const { reasoning: path } = context.columns;
  const traces =
    path === undefined ? otherTraces(context) : [context.record.at(path.replace(/\.0$/, "")) ?? []].flat();
  const answers = traces.flatMap((trace) => answerOf(context, trace) ?? []);
  const isAttempt = ({ key }: Field) => snakeCase(key).endsWith("attempt");
  return { attempts: answers.filter(isAttempt), others: answers.filter((answer) => !isAttempt(answer)) };
}

/** Gives the last answer the reasoning that the record holds in a field. `response` is the field of that answer. */
export function addReasoning(context: Context, messages: Message[], response: Field | undefined): void {
  const answer = messages.findLast(({ role }) => role === "assistant");
  if (!answer && context.options.responseOptional) return;
  const usual = candidates(context, "reasoning").filter((field) => holdsTrace(field, true));
  const stated = requireUnambiguous(
    "reasoning",
    usual.filter(({ value }) => !isBlank(value)),
  );
  const field = stated ?? (answer && findOtherTrace(context, answer, response)) ?? usual[0];
  if (!field) return;
  const reasoning = readTrace(context, field);
  if (reasoning === undefined) throw notOneTrace(field);
  const { lenient, model } = context.options;
  // Whoever lifts an inline block refuses a second reasoning, but would come too late for a lenient reading.
  const text = lenient && model && answer ? textOf(answer) : "";
  const inline = mayOpenBlock(text, model?.tag)
    ? parse(text, { tag: model?.tag, prefixed: false }).reasoning
    : "";
  const own = answer?.reasoning ?? answer?.reasoning_content ?? answer?.thinking ?? inline;
  if (answer && !isThought(own, model?.tag)) answer.reasoning = reasoning;
  else if (!isBlank(reasoning) && reasoning.trim() !== own.trim()) {
    throw invalidRecord((name) =>
      answer
        ? `The field ${quote(field.name)} and the last assistant message hold different reasoning. ` +
          `Remove one, or add ${name("ignoreFields", field.path)}.`
        : `The field ${quote(field.name)} holds reasoning, but no message is the assistant's. Add its answer.`,
    );
  }
  if (isBlank(reasoning)) return;
  context.readFrom("reasoning", field);
  if (/^[a-z_-]{3,24}$/i.test(reasoning)) context.report("one-word-reasoning", field.path);
}

/** A less usual name counts only where nothing speaks against it. Otherwise it stays unread, and is warned of. */
function findOtherTrace(context: Context, answer: Message, response: Field | undefined): Field | undefined {
  if (context.columns.reasoning !== undefined) return undefined;
  const [trace, ...rivals] = otherTraces(context).filter(
    (field) =>
      holdsTrace(field, false) &&
      !isBlank(field.value) &&
      (answerOf(context, field) ?? response) === response,
  );
  const isDoubtful = !trace || rivals.length > 0 || isAboutAField(context, trace);
  return isDoubtful || hasOwnReasoning(context, answer) || isInAnswer(trace, answer) ? undefined : trace;
}

/** `safety_rationale` beside `safety` or `safety_score` explains that field. */
function isAboutAField({ record }: Context, trace: Field): boolean {
  const prefix = TRACE_NAME.exec(snakeCase(trace.key))?.[1];
  const subject = prefix?.slice(0, -1) ?? "";
  const isOwner = ["model", "teacher", ...USUAL_NAMES.response].includes(subject);
  return (
    subject !== "" && !isOwner && ["", "_score", "_label"].some((ending) => record.named(subject + ending))
  );
}

function otherTraces(context: Context): Field[] {
  if (context.isPlain) return [];
  return context.record
    .children()
    .filter(({ key }) => isTraceName(key) && !USUAL_NAMES.reasoning.includes(snakeCase(key)))
    .filter((field) => snakeCase(field.key) !== EARLIER_REASONING && !isMapped(context, field));
}

function answerOf({ record }: Context, trace: Field): Field | undefined {
  const name = snakeCase(trace.key);
  const prefix = TRACE_NAME.exec(name)?.[1] ?? "";
  // With no prefix to tie them, only a trajectory and an attempt are known to belong together.
  const endings = prefix ? TRACE_ANSWERS : name.includes("trajector") ? ["attempt"] : [];
  return endings
    .flatMap((ending) => record.named(prefix + ending) ?? [])
    .find(({ value }) => typeof value === "string" || value === null);
}

function notOneTrace({ name: field, structure: value }: Field) {
  const part = isRecord(value) ? Object.keys(value)[0] : 0;
  return invalidRecord(
    (name) =>
      `The field ${quote(field)} is ${kindOf(value)}, not text. Make it one text, ` +
      `or name a part of it, as in ${name("columns.reasoning", `${field}.${part}`)}.`,
  );
}
