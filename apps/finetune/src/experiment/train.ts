import type { Conversation } from "@thinkpack/core";
import { loadTokenizer } from "@thinkpack/tokenizer";
import { prepare, type Strategy } from "../prepare.js";
import type { Workshop } from "./workshop.js";

export interface Training {
  steps: number;
  batchSize: number;
  learningRate: number;
  /** Absent, all weights are trained. */
  loraRank?: number;
  /** Absent, only the last step is saved. */
  saveSteps?: number;
  seed: number;
}

export const checkpointsOf = ({ steps, saveSteps = steps }: Pick<Training, "steps" | "saveSteps">) =>
  Array.from({ length: steps / saveSteps }, (_, at) => (at + 1) * saveSteps);

/** Trains the model in the folder `from`, and leaves the result and its checkpoints in the folder `name`. */
export async function train(
  workshop: Workshop,
  from: string,
  name: string,
  strategy: Strategy,
  data: Conversation[],
  training: Training,
) {
  const { path } = workshop;
  const { steps, batchSize, learningRate, loraRank = 0, saveSteps = steps, seed } = training;
  const rows = path(`${name}.parquet`);
  await prepare(data, { tokenizer: await loadTokenizer(path(from)), strategy, path: rows });
  const flags = {
    model: path(from),
    data: rows,
    out: path(name),
    steps,
    "save-steps": saveSteps,
    "batch-size": batchSize,
    "learning-rate": learningRate,
    "lora-rank": loraRank,
    seed,
  };
  await workshop.run(
    "train.py",
    Object.entries(flags).flatMap(([flag, value]) => [`--${flag}`, value]),
  );
}

/** Trains the model in `untaught` on worked tasks, and leaves the base model as `base` and `base.gguf`. */
export async function teach(workshop: Workshop, data: Conversation[], training: Training): Promise<void> {
  const base = workshop.path("base");
  await train(workshop, "untaught", "base", "traces", data, training);
  await workshop.run("experiment/to_gguf.py", [base, base, `${base}.gguf`]);
}

/** Fine-tunes an adapter of the base model, and leaves each checkpoint as `NAME-STEP.gguf`. */
export function tune(
  workshop: Workshop,
  name: string,
  strategy: Strategy,
  data: Conversation[],
  training: Training,
): Promise<void> {
  const { path } = workshop;
  return workshop.once(name, async () => {
    await train(workshop, "base", name, strategy, data, training);
    const pairs = checkpointsOf(training).flatMap((step) => [
      path(name, `checkpoint-${step}`),
      path(`${name}-${step}.gguf`),
    ]);
    await workshop.run("experiment/to_gguf.py", [path("base"), ...pairs]);
  });
}
