import { type Candidate, holdsBlocks, samplesOf } from "./candidates.js";
import { PREDICTION, UNCUT } from "./names.js";

/** A tool may respell what it cuts out now and then. */
const LEAST_SHARE = 0.8;
/** A shorter answer, such as "The answer is 4.", equals that of a dataset's own trace just by being right. */
const TELLING_LENGTH = 80;
const MAX_EXTRACT_LENGTH = 40;
const SENTENCE = /^\p{Lu}\p{Ll}* .*[.!]$/u;

/** Whether it holds no more than a final answer, under a name that tools give to one which they extracted. */
export function isExtract(candidate: Candidate): boolean {
  const isShort = ({ answer }: { answer: string }) =>
    answer.length <= MAX_EXTRACT_LENGTH && !answer.includes("\n");
  return PREDICTION.test(candidate.name) && !holdsBlocks(candidate) && samplesOf(candidate).every(isShort);
}

/** Whether it cannot be a reference. The harness of Qwen2.5-Math saves outputs under `code`. */
export const isKnownOutput = ({ isSaved, name }: Candidate) =>
  isSaved || /^_?(?:model|raw|full|generated|actual)_|^code$/.test(name);

/** Whether two fields give the same samples, as where a tool saves its output both in a list and alone. */
export function isSameOutput(a: Candidate, b: Candidate): boolean {
  const textOf = (candidate: Candidate) =>
    JSON.stringify(samplesOf(candidate).map(({ status, reasoning, answer }) => [status, reasoning, answer]));
  return a !== b && holdsBlocks(a) && textOf(a) === textOf(b);
}

/**
 * Whether `whole` may be the reference beside a collapsed model's short `prediction`, and not the output that it was
 * extracted from. An extract is a bare value that stands in its output, and is kept to compare with some gold field.
 */
export function mayBeReference(whole: Candidate, prediction: Candidate, hasGold: boolean): boolean {
  const pairs = prediction.readings.flatMap((reading, row) => {
    const [answer, outer] = [reading?.samples[0]?.answer.trim(), whole.readings[row]?.samples[0]];
    return answer && outer
      ? [{ answer, text: `${outer.reasoning}\n${outer.answer}`.replaceAll(",", "") }]
      : [];
  });
  // A tool may rewrite a formula that it extracts, so only words and whole numbers are looked for.
  const strays = pairs.filter(
    ({ answer, text }) =>
      SENTENCE.test(answer) || (/^\w+$/.test(answer) && !text.toLowerCase().includes(answer.toLowerCase())),
  );
  return !isKnownOutput(whole) && (!hasGold || strays.length > (1 - LEAST_SHARE) * pairs.length);
}

/** Whether a tool made `part` by cutting it from `whole`. A reference that agrees with the output must not pass for that. */
export function isCutFrom(part: Candidate, whole: Candidate): boolean {
  if (part === whole || (holdsBlocks(part) && !holdsBlocks(whole))) return false;
  if (samplesOf(part).length > samplesOf(whole).length / LEAST_SHARE) return false;
  const pairs = part.readings.flatMap((reading, row) => {
    const [inner, outer] = [reading?.samples[0], whole.readings[row]?.samples[0]];
    return inner && outer ? [{ inner, outer }] : [];
  });
  const mostly = (holds: (pair: (typeof pairs)[number]) => boolean) =>
    pairs.length > 0 && pairs.filter(holds).length >= LEAST_SHARE * pairs.length;

  if (UNCUT.test(whole.name) || whole.isSaved || isExtract(part)) {
    return mostly(({ inner, outer }) => {
      const text = `${outer.reasoning}\n${outer.answer}`;
      return text.includes(inner.reasoning) && text.includes(inner.answer.trim());
    });
  }
  const isTelling = pairs.some(({ inner }) => inner.reasoning.length + inner.answer.length >= TELLING_LENGTH);
  return (
    isTelling &&
    mostly(
      ({ inner, outer }) =>
        inner.answer.trim() === outer.answer.trim() || (!inner.hasAnswer && !outer.hasReasoningBlock),
    )
  );
}
