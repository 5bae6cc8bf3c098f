import { isMessagesName } from "@thinkpack/conversation";
import { isRecord } from "@thinkpack/core";
import { invalidRecord, listed } from "@thinkpack/core/internal";
import type { Row } from "../fields.js";
import { isGenerated } from "../output/shapes.js";
import { type Candidate, holdsBlocks, samplesOf } from "./candidates.js";
import { type Column, isFilled } from "./columns.js";
import { isCutFrom, isExtract, isKnownOutput, isSameOutput, mayBeReference } from "./cut-from.js";
import * as names from "./names.js";

const isOuter = ({ depth }: Candidate) => depth === 1;
const isConversationField = ({ name }: Candidate) => isMessagesName(name);
const isNamed = ({ name, isReadable }: Candidate) => isReadable && names.isOutputName(name);
export const isGold = ({ name }: Column) => names.GOLD.includes(name) || names.DATASET_ANSWER.includes(name);
const isResult = ({ values }: Candidate) =>
  values.flat().some((value) => isRecord(value) && isGenerated(value));
const isNonOutputField = ({ name }: Candidate) =>
  names.PROMPT.includes(name) || names.SENT_PROMPT.includes(name) || names.NEVER_OUTPUT.test(name);

/** Whether its content shows it to be an output. A field named for reasoning is one only if answers follow its blocks. */
function showsOutput(candidate: Candidate): boolean {
  if (isNonOutputField(candidate) || isGold(candidate) || isConversationField(candidate)) return false;
  if (!names.isReasoningName(candidate.name)) return candidate.isSaved || holdsBlocks(candidate);
  const samples = samplesOf(candidate);
  return samples.filter((sample) => sample.hasReasoningBlock && sample.hasAnswer).length > samples.length / 2;
}

/** A dataset's conversations hold finished traces in tags. A tool's record of a chat has others too. */
const isTranscript = (chat: Candidate) =>
  samplesOf(chat).some(
    (turn) => turn.hasTruncatedReasoning || (turn.hasValidReasoning && turn.reasoningTag === null),
  );

/** Where an output may be. The first of these that any field passes gives the choice. */
const PLACES: ((candidate: Candidate) => boolean)[] = [
  (it) =>
    isOuter(it) && ((isNamed(it) && (names.isUsualOutputName(it.name) || !isExtract(it))) || showsOutput(it)),
  (it) => isOuter(it) && isConversationField(it) && it.isReadable,
  (it) => isOuter(it) && (isNamed(it) || (it.name === "content" && it.isReadable)),
  (it) => isNamed(it) || showsOutput(it),
  (it) => isConversationField(it) && it.isReadable,
  (it) => !isNonOutputField(it) && !names.isReasoningName(it.name) && holdsBlocks(it),
  // These cannot be read, and each row will say why.
  (it) => isOuter(it) && names.isOutputName(it.name),
  (it) => isOuter(it) && isConversationField(it),
];

/**
 * The field that holds the output, and others that might have. A wrong guess would report collapse where there is
 * none, or hide it, so where names and content disagree, it refuses. `earlier` is the baseline's field.
 */
export function findOutput(
  candidates: readonly Candidate[],
  rows: readonly Row[],
  earlier: string | undefined,
  hasGold: boolean,
): [Candidate, ...Candidate[]] {
  const likely = PLACES.map((isThere) => candidates.filter(isThere)).find((some) => some.length > 0) ?? [];
  // A collapsed model's field has no block to show it by. But `generate` may have been run on the baseline's file.
  const same = candidates.find(
    ({ path, isReadable }) =>
      isReadable && path === earlier && !likely.some((it) => isNamed(it) && !isExtract(it)),
  );
  // In Alpaca's layout, `output` is the dataset's unless nothing else can be the model's.
  const isAlpaca = candidates.some(({ path }) => path === "instruction");
  const choice = likely.length > 0 ? narrow(withoutStrays(likely), isAlpaca) : lastResort(candidates, rows);
  const [found, ...rivals] = same ? [same] : choice;
  if (found === undefined) {
    const fields = [...new Set(rows.flatMap(Object.keys))].join(", ");
    throw invalidRecord(
      (name) => `No field looks like an output (the fields: ${fields}). Name it with ${name("field")}.`,
    );
  }
  const prediction = candidates.find((it) => it !== found && isOuter(it) && isExtract(it));
  if (prediction && holdsBlocks(found) && !rivals.includes(prediction)) {
    if ((isAlpaca && found.path === "output") || mayBeReference(found, prediction, hasGold))
      rivals.push(prediction);
  }
  if (!same && holdsBlocks(found) && !isKnownOutput(found))
    rivals.push(...candidates.filter((it) => !rivals.includes(it) && mayHaveCollapsed(it, found)));
  if (rivals.length > 0 && !isWrittenByGenerate(found, rivals)) {
    const paths = listed(
      [found, ...rivals].map(({ path }) => path),
      "or",
    );
    throw invalidRecord(
      (name) =>
        `The output could be in ${paths}. Name it with ${name("field")}. ` +
        `If the reasoning is stored apart from the answer, name its field with ${name("reasoningField")}.`,
    );
  }
  if (holdsBlocks(found))
    return [
      found,
      ...(isConversationField(found) ? candidates.filter((it) => isOuter(it) && isExtract(it)) : []),
    ];
  const isWhole = (other: Candidate) =>
    (isConversationField(other) ? isTranscript(other) : showsOutput(other)) && holdsBlocks(other);
  const whole = isExtract(found)
    ? undefined
    : candidates.find((other) => isWhole(other) && isCutFrom(found, other));
  return whole ? [whole] : [found, ...rivals];
}

/** A collapsed model's output has no block to show it by, so one that is only named like an output is a rival too. */
function mayHaveCollapsed(other: Candidate, found: Candidate): boolean {
  const isText = other.values.flat().some((value) => typeof value === "string" && value.trim() !== "");
  const isLikeOutput = names.LIKE_OUTPUT.test(other.name) && !names.isOutputName(other.name);
  const isElse = isNonOutputField(other) || names.ABOUT_REASONING.test(other.name);
  return (
    isOuter(other) && isText && isLikeOutput && !isElse && !holdsBlocks(other) && !isCutFrom(other, found)
  );
}

/** Of fields that no row has together, the commonest is the output, and rows with another are bad rows. */
function withoutStrays(likely: readonly Candidate[]): Candidate[] {
  const rowsWith = ({ values }: Candidate) => values.filter((value) => value !== undefined).length;
  const [commonest] = likely.toSorted((a, b) => rowsWith(b) - rowsWith(a) || (a.path < b.path ? -1 : 1));
  return likely.filter(({ values }) =>
    values.some((value, row) => value !== undefined && commonest?.values[row] !== undefined),
  );
}

/** Leaves out each field that was cut from another, and puts `generate`'s own first if it is to be preferred. */
function narrow(likely: readonly Candidate[], isAlpaca: boolean): Candidate[] {
  const results = likely.filter(isResult);
  if (results.length > 0)
    return likely.filter((it) => isResult(it) || holdsBlocks(it) || it.path === "output");
  const output = likely.find(({ path }) => path === "output");
  const others = likely.filter((it) => it !== output);
  if (output && isWrittenByGenerate(output, others)) return [output, ...others];
  const outranks = (whole: Candidate, part: Candidate) => {
    if (isSameOutput(part, whole)) return whole.path < part.path;
    if (isExtract(part) && !isExtract(whole))
      return !(isAlpaca && whole === output) && (holdsBlocks(whole) || isCutFrom(part, whole));
    return isCutFrom(part, whole) && (!isCutFrom(whole, part) || whole.path < part.path);
  };
  return likely.filter((part) => !likely.some((whole) => outranks(whole, part)));
}

/** `generate` adds `output` beside a dataset's own answers, which have no blocks. */
function isWrittenByGenerate(output: Candidate, others: readonly Candidate[]): boolean {
  const isDatasets = (other: Candidate) =>
    !holdsBlocks(other) && !isResult(other) && names.DATASET_RESPONSE.includes(other.name);
  return output.path === "output" && others.every(isDatasets);
}

/** A row's only field, or `answer` beside its reasoning. */
function lastResort(candidates: readonly Candidate[], rows: readonly Row[]): Candidate[] {
  const outer = candidates.filter(isOuter);
  if (outer.length === 1 && rows.every((row) => Object.keys(row).length <= 1)) return outer;
  const thoughts = outer.filter(({ name, values }) => names.isReasoningName(name) && values.some(isFilled));
  const answers = outer.filter(({ name }) => name === "answer");
  return thoughts.length > 0 && answers.length > 0 ? answers : thoughts.filter(holdsBlocks);
}
