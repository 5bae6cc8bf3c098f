import { isRecord } from "@thinkpack/core";
import { escapeRegExp } from "@thinkpack/core/internal";
import { extractAnswer, type Grader } from "@thinkpack/stats";
import { isBlank, RESPONSE_NAMES, type Row } from "../task.js";
import { answerKey } from "./judge.js";
import { asOutput, type Reply } from "./read-reply.js";

export type Verdict = { key: string; label: string; votes: number } | { count: string };

/** What a box holds, with braces nested up to three deep. */
const IN_BOX = /(?<=\\boxed\{)(?:[^{}]|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}){1,500}(?=\})/g;

/** The answer that enough of the replies give, or else how they fell. A reply with no answer counts against all. */
export function countVotes(
  replies: readonly (Reply | undefined)[],
  grader: Grader,
  question: string,
  minAgreement?: number,
): Verdict {
  const camps = new Map<string, Reply[]>();
  for (const reply of replies) {
    const key = reply ? answerKey(reply, grader, question) : null;
    if (reply && key !== null) camps.set(key, [...(camps.get(key) ?? []), reply]);
  }
  const ranked = [...camps].sort((a, b) => b[1].length - a[1].length);
  const [key, voters = []] = ranked[0] ?? [];
  const share = voters.length / replies.length;
  const isEnough = minAgreement === undefined ? share > 0.5 : share >= minAgreement;
  if (key === undefined || !isEnough || voters.length === ranked[1]?.[1].length) {
    const answered = ranked.map(([answer, { length }]) => `${length} for ${JSON.stringify(answer)}`);
    return { count: `Of ${replies.length} votes: ${answered.join(", ") || "none with an answer"}` };
  }
  // The key has lost its letter case and notation, so the teacher's own spelling is kept where it reads the same.
  const reader = grader instanceof RegExp ? "exact" : grader;
  const asWritten = new RegExp(escapeRegExp(key), "gi");
  const spellings = [
    ...voters.flatMap(({ label }) => (label ? withoutEmphasis(label) : [])),
    // A formula's key is its normal form, which the teacher may never have written.
    ...(grader === "math" ? voters.flatMap(({ answer }) => answer?.match(IN_BOX)?.at(-1) ?? []) : []),
    ...voters.flatMap(({ answer }) => answer?.match(asWritten)?.at(-1) ?? []),
  ];
  const label = spellings.find((spelling) => extractAnswer(asOutput(spelling), reader) === key) ?? key;
  return { key, label, votes: voters.length };
}

/** Emphasis around the whole label, or whose other half stood before the cue. */
function withoutEmphasis(label: string): string {
  const inner = label.replace(/^\*\*|\*\*\.?$/g, "").trim();
  return inner.includes("**") ? label : inner;
}

const folded = (name: string) => name.trim().toLowerCase();

/**
 * Puts a voted answer where the record left room for it, since a second answer column would make it ambiguous.
 * Objects on the way along a dotted path are copied.
 */
export function setAnswer(record: Row, answer: string, path: string | undefined): void {
  const keys = Object.keys(record);
  const names = path === undefined ? RESPONSE_NAMES : [folded(path)];
  const blank = keys.find((key) => names.includes(folded(key)) && isBlank(record[key]));
  const parent = keys.find((key) => path?.startsWith(`${key}.`) && isRecord(record[key]));
  if (blank !== undefined || parent === undefined) {
    record[blank ?? path ?? "response"] = answer;
    return;
  }
  const copy = { ...(record[parent] as Row) };
  setAnswer(copy, answer, path?.slice(parent.length + 1));
  record[parent] = copy;
}
