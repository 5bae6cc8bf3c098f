import type { ControlledEvaluateIndexOutput, ControlledEvaluateInputItem, Token } from "node-llama-cpp";
import type { Request } from "./scheduler.js";

/** The sum of the weights is taken after the sampler's filters, so all of those are off. */
const UNFILTERED = { temperature: 1, topK: 0, topP: 1, minP: 0 };

/** The log probability of each of the ids from `from` on. To the scheduler it is a sequence that takes one step. */
export function score(start: (request: Request) => void, ids: Token[], from: number): Promise<number[]> {
  const scored = ids.slice(from);
  const inputs = scored.map((next, at): ControlledEvaluateInputItem => {
    const logits = { filter: { tokens: [next], includeTop: 1 } };
    return [
      ids[from + at - 1] as Token,
      { generateNext: { logits, totalLogitWeight: true, options: UNFILTERED } },
    ];
  });

  return new Promise((resolve, fail) => {
    const sequence = { ids: ids.slice(0, from), isFinished: false, add() {}, fail };
    start({
      sequence,
      async *evaluate(state, prompt) {
        const outputs = await state.controlledEvaluate([...prompt.slice(0, -1), ...inputs]);
        resolve(scored.map((id, at) => logProbability(id, outputs[prompt.length - 1 + at])));
        sequence.isFinished = true;
        yield scored[0] as Token;
      },
    });
  });
}

function logProbability(id: Token, output: ControlledEvaluateIndexOutput | undefined): number {
  const { logits, totalLogitWeight } = output?.next ?? {};
  const logit = logits?.get(id);
  if (!logits || logit === undefined || !totalLogitWeight) throw new Error("it gave no probability");
  return logit - Math.max(...logits.values()) - Math.log(totalLogitWeight);
}
