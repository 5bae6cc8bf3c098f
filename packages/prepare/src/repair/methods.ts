import type { Tuner } from "@thinkpack/core";
import type { MaskedRow } from "@thinkpack/mask";

/** A look at the held-out records, by probabilities alone. */
export interface Glance {
  reasons: boolean;
  drift: number;
  answerLoss: number;
}

export interface Work {
  tuner: Tuner;
  rows: readonly MaskedRow[];
  maxSteps: number;
  learningRate?: number;
  glance(): Promise<Glance>;
  onStep(step: number): void;
}

const BATCH_SIZE = 4;
const STEPS_PER_GLANCE = 10;
/** Reasoning comes back before the lesson does, so training goes on until this many glances have shown no gain. */
const PATIENCE = 2;
/** A gain is a fall by both this share and this many nats. */
const GAIN = { share: 0.03, nats: 0.002 };
const SCALES = [0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.1];

export const METHODS = {
  /** Trains the adapter on, with the base model's thoughts before the records' own answers. */
  async retrain({ tuner, rows, maxSteps, learningRate, glance, onStep }: Work) {
    const best = { drift: Number.POSITIVE_INFINITY, answerLoss: Number.POSITIVE_INFINITY };
    let steps = 0;
    for (let idle = 0; idle < PATIENCE && steps < maxSteps; ) {
      const batch = Array.from(
        { length: BATCH_SIZE },
        (_, at) => rows[(BATCH_SIZE * steps + at) % rows.length] as MaskedRow,
      );
      await tuner.step(batch, learningRate);
      onStep(++steps);
      if (steps % STEPS_PER_GLANCE !== 0) continue;
      const seen = await glance();
      idle = seen.reasons ? idle + 1 : 0;
      for (const name of ["drift", "answerLoss"] as const) {
        // What was seen while it did not reason is no mark to beat.
        if (!seen.reasons) best[name] = Number.POSITIVE_INFINITY;
        else if (seen[name] < Math.min(best[name] * (1 - GAIN.share), best[name] - GAIN.nats))
          [best[name], idle] = [seen[name], 0];
      }
    }
    return { steps };
  },

  /** Merges towards the base model, as little as keeps the reasoning. */
  async scale({ tuner, glance, onStep }: Work) {
    let scale = 1;
    for (const [at, next] of SCALES.entries()) {
      scale = next;
      await tuner.scale(scale);
      onStep(at + 1);
      if ((await glance()).reasons) break;
    }
    return { scale };
  },
};
