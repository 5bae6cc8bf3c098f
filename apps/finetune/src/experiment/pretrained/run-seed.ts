import type { Backend } from "@thinkpack/core";
import { loadTokenizer } from "@thinkpack/tokenizer";
import { generateAll } from "../../generate-all.js";
import { dataOfArms } from "../arms.js";
import { checkConversion } from "../check-conversion.js";
import { type Score, score } from "../score.js";
import { answered, asked } from "../task.js";
import { teach, tune } from "../train.js";
import type { Workshop } from "../workshop.js";
import { ARM_NAMES, ARMS, type ArmName, type Settings } from "./settings.js";
import { generateTasks, HOUSE_STYLE, KINDS, type Kind, taughtAnswer } from "./task.js";

const CONVERSION_TASKS = 5;

export interface Scores {
  /** How many fine-tuning records got an own thought, and how many of those are the right steps. */
  thoughts: Record<ArmName, { count: number; right: number }>;
  models: Record<"base" | ArmName, Record<Kind, Score>>;
}

/** Leaves a model that reasons on both kinds of task as `base`, and gives the seed's tasks. */
export async function teachPretrained(workshop: Workshop, seed: number, settings: Settings) {
  const { model, teaching, tuning } = settings;
  const sizes = {
    teaching: teaching.steps * teaching.batchSize,
    tuning: tuning.steps * tuning.batchSize,
    test: settings.testTasks,
  };
  const tasks = generateTasks(seed, sizes);

  await workshop.once("teaching", async () => {
    await workshop.run("experiment/fetch_pretrained.py", [workshop.path("untaught"), model]);
    const data = tasks.teaching.map((task) => answered(task, taughtAnswer(task), task.steps));
    await teach(workshop, data, { ...teaching, seed });
  });
  return tasks;
}

/** Fine-tunes the model on one kind of task, and scores it on both. */
export async function runSeed(workshop: Workshop, seed: number, settings: Settings): Promise<Scores> {
  const { tuning, sampling } = settings;
  const tasks = await teachPretrained(workshop, seed, settings);
  const tokenizer = await loadTokenizer(workshop.path("base"));

  async function scoreOn(kind: Kind, backend: Backend): Promise<Score> {
    const turns = await generateAll(tasks.test[kind].map(asked), { backend, tokenizer, sampling });
    return score(turns, tasks.test[kind], HOUSE_STYLE, KINDS[kind].grader);
  }
  const scoreOnBoth = async (backend: Backend) => ({
    counts: await scoreOn("counts", backend),
    turns: await scoreOn("turns", backend),
  });

  const base = await workshop.once("scoring base", () =>
    workshop.serving([], (client) => scoreOnBoth(client.model("base"))),
  );
  const scores = { thoughts: {}, models: { base } } as Scores;
  const dataOf = await dataOfArms(workshop, ARMS, tasks.tuning, { ...sampling, seed });
  for (const name of ARM_NAMES) {
    const { data, thoughts } = dataOf(name);
    await tune(workshop, name, ARMS[name].strategy, data, { ...tuning, seed });
    const adapter = `${name}-${tuning.steps}`;
    scores.thoughts[name] = thoughts;
    scores.models[name] = await workshop.once(`scoring ${name}`, () =>
      workshop.serving([adapter], async (client) => {
        const backend = client.adapter("base", adapter);
        // An adapter that writes long outputs in new words shows a fault of the conversion best.
        if (name === "all")
          await checkConversion(workshop, name, tasks.test.counts.slice(0, CONVERSION_TASKS), {
            backend,
            tokenizer,
            sampling,
          });
        return scoreOnBoth(backend);
      }),
    );
  }
  return scores;
}
