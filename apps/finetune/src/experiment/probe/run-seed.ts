import { loadInPython, type PythonModel } from "@thinkpack/client/python";
import type { Backend, Tuner } from "@thinkpack/core";
import { type RepairReport, repair } from "@thinkpack/prepare";
import { type CheckReport, compare, recordBaseline } from "@thinkpack/probe";
import { loadTokenizer } from "@thinkpack/tokenizer";
import { generateAll } from "../../generate-all.js";
import { type Arm, dataOfArms } from "../arms.js";
import { type Score, score } from "../score.js";
import { answered, asked } from "../task.js";
import { train } from "../train.js";
import type { Workshop } from "../workshop.js";
import { ARMS, type ArmName, type Subject } from "./subjects.js";

export const METHODS = ["retrain", "scale"] as const;

type Rates = Pick<Score, "vr" | "passAt1">;

export interface Checkpoint extends Rates, Pick<CheckReport, "verdict" | "suspected" | "kept"> {
  arm: ArmName;
  step: number;
}

export interface Scores {
  /** These two are sampled at temperature 1, which shows what greedy outputs hide. */
  base: Rates;
  checkpoints: Checkpoint[];
  /** These two are greedy, as in the other experiments. */
  last: (Score & { arm: ArmName })[];
  repairs: (Score & Pick<RepairReport, "method" | "worked" | "steps" | "scale"> & { arm: ArmName })[];
}

/** Fine-tunes in each way, reads the checkpoints by the probe and by samples, and repairs the collapsed adapters. */
export async function runSeed(subject: Subject, workshop: Workshop, seed: number): Promise<Scores> {
  const { settings, lesson, grader } = subject;
  const { tuning, test, training } = await subject.teach(workshop, seed);
  const tokenizer = await loadTokenizer(workshop.path("base"));
  const greedy = { ...settings.model.sampling, seed };
  const sampling = { ...greedy, temperature: 1 };
  const prompts = test.slice(0, settings.prompts).map(asked);
  const tasks = test.slice(settings.prompts, settings.prompts + settings.samples);

  const arms = Object.fromEntries(
    settings.arms.map((name) => [
      name,
      { ...ARMS[name], lesson, share: name === "cured" ? settings.share : 0 },
    ]),
  ) as Record<ArmName, Arm>;
  const dataOf = await dataOfArms(workshop, arms, tuning, greedy);
  for (const arm of settings.arms)
    await workshop.once(arm, () =>
      train(workshop, "base", arm, ARMS[arm].strategy, dataOf(arm).data, { ...training, seed }),
    );

  const scoreOf = async (backend: Backend, sampling: typeof greedy) =>
    score(await generateAll(tasks.map(asked), { backend, tokenizer, sampling }), tasks, lesson, grader);
  async function ratesOf(backend: Backend): Promise<Rates> {
    const { vr, passAt1 } = await scoreOf(backend, sampling);
    return { vr, passAt1 };
  }

  return workshop.hosting(async (pipe) => {
    const withModel = <Result>(
      name: string,
      adapter: string,
      work: (loaded: Required<PythonModel>) => Promise<Result>,
    ) =>
      workshop.once(name, async () => {
        const files = { model: workshop.path("base"), adapter: workshop.path(adapter) };
        const loaded = await loadInPython(pipe, { ...files, tokenizer, concurrency: tasks.length });
        return work(loaded as Required<PythonModel>).finally(loaded.close);
      });
    const { baseline, base } = await withModel("baseline", "plain", async ({ model }) => ({
      baseline: await recordBaseline(prompts, { base: model, tokenizer, sampling }),
      base: await ratesOf(model),
    }));
    const scores: Scores = { base, checkpoints: [], last: [], repairs: [] };

    for (const arm of settings.arms) {
      for (const step of settings.steps) {
        const read = await withModel(
          `probing ${arm} ${step}`,
          `${arm}/checkpoint-${step}`,
          async ({ adapter }) => {
            const { verdict, suspected, kept } = await compare(baseline, {
              tuned: adapter,
              tokenizer,
              sampling,
            });
            return { verdict, suspected, kept, ...(await ratesOf(adapter)) };
          },
        );
        scores.checkpoints.push({ arm, step, ...read });
      }
      scores.last.push({
        arm,
        ...(await withModel(`scoring ${arm}`, arm, ({ adapter }) => scoreOf(adapter, greedy))),
      });
    }

    const records = tuning.map((task) => answered(task, lesson.answer(task)));
    async function repaired(base: Backend, tuner: Tuner, method: (typeof METHODS)[number]) {
      const { worked, steps, scale } = await repair(records, {
        base,
        tuner,
        tokenizer,
        method,
        sampling: greedy,
        seed,
      });
      return { method, worked, steps, scale, ...(await scoreOf(tuner.backend, greedy)) };
    }
    for (const arm of settings.repaired)
      for (const method of METHODS) {
        const result = await withModel(`${method} ${arm}`, arm, ({ model, tuner }) =>
          repaired(model, tuner, method),
        );
        scores.repairs.push({ arm, ...result });
      }
    return scores;
  });
}
