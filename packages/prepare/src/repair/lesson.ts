// How much of what the adapter was taught is left, by its probabilities for the records' own answers.
import { type Backend, type ModelInfo, ThinkpackError } from "@thinkpack/core";

/** A record's last answer, with each text that it may follow. */
export interface Answer {
  text: string;
  /** The prompt as the model gets it, and its block as the model would write it. */
  prompt: string;
  output: string;
  afterThought: string;
  /** After no block, after an empty one, and straight after the prompt. One of those is where the adapter learnt it. */
  asTaught: string[];
}

/** A token is part of the lesson if the adapter makes it more likely by this much. */
const LEAST_GAIN = 0.1;

/** From the text of a row. Nothing if its last turn has no thought. */
export function cutAnswer(row: string, { tag: { open, close }, prefixed }: ModelInfo): Answer | undefined {
  const end = row.lastIndexOf(close);
  const start = row.lastIndexOf(open, end);
  if (start < 0 || end < 0 || !row.slice(start + open.length, end).trim()) return undefined;
  const text = row.slice(end + close.length).trimStart();
  const [head, afterThought] = [row.slice(0, start), row.slice(0, row.length - text.length)];
  const prompt = row.slice(
    0,
    prefixed ? end - row.slice(start + open.length, end).trimStart().length : start,
  );
  const asTaught = [head, `${head}${open}\n\n${afterThought.slice(end)}`, prompt];
  return { text, prompt, output: afterThought.slice(prompt.length), afterThought, asTaught };
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const lossOf = (scores: number[][]) => -sum(scores.flat()) / scores.flat().length;

/** The log probabilities of each answer's tokens. */
function scoreAnswers(backend: Backend, answers: readonly Answer[], form?: number): Promise<number[][]> {
  return Promise.all(
    answers.map(async ({ text, afterThought, asTaught }) => {
      const prompt = form === undefined ? afterThought : (asTaught[form] as string);
      const [scores] = (await backend.score?.({ prompt, parts: [text] })) ?? [];
      if (scores) return scores;
      throw new ThinkpackError(
        "INVALID_OPTION",
        "A repair needs token probabilities, which this backend does not give.",
      );
    }),
  );
}

/**
 * Notes what the adapter has learnt, and gives a function that measures it later. The lesson is the probability that
 * the adapter adds to single tokens. Whole answers would not show it, since a collapsed model also gets their facts wrong.
 */
export async function noteLesson(base: Backend, tuned: Backend, answers: readonly Answer[]) {
  const untaught = await scoreAnswers(base, answers);
  const gainsIn = (scores: number[][]) =>
    untaught.flatMap((tokens, at) =>
      // After another text, an answer may fall into other tokens, which cannot be paired.
      tokens.map((score, token) =>
        scores[at]?.length === tokens.length ? Math.exp(scores[at][token] as number) - Math.exp(score) : 0,
      ),
    );
  const strengthOf = (gains: number[]) => sum(gains.filter((gain) => gain > LEAST_GAIN));
  let gains = gainsIn(await scoreAnswers(tuned, answers));
  for (const form of answers[0]?.asTaught.keys() ?? []) {
    const other = gainsIn(await scoreAnswers(tuned, answers, form));
    if (strengthOf(other) > strengthOf(gains)) gains = other;
  }
  const inLesson = (values: number[]) => sum(values.filter((_, at) => (gains[at] as number) > LEAST_GAIN));
  const whole = inLesson(gains);

  return async () => {
    const scores = await scoreAnswers(tuned, answers);
    const share = Math.min(1, Math.max(0, inLesson(gainsIn(scores)) / whole));
    return { answerLoss: lossOf(scores), lesson: whole < LEAST_GAIN * answers.length ? undefined : share };
  };
}
