import { writeFileSync } from "node:fs";
import { loadInPython } from "@thinkpack/client/python";
import type { Backend } from "@thinkpack/core";
import { type PairRow, prepare } from "@thinkpack/prepare";
import { loadTokenizer } from "@thinkpack/tokenizer";
import { generateAll } from "../../generate-all.js";
import { runExperiment } from "../run-experiment.js";
import { score } from "../score.js";
import { asked } from "../task.js";
import { SMOKE_TEST, sizesOf } from "../toy/settings.js";
import { generateTasks, NEW_STYLE } from "../toy/task.js";
import { teachToy } from "../toy/train-models.js";
import type { Workshop } from "../workshop.js";
import { ARMS, type Material, SETTINGS } from "./arms.js";
import { render, type Scores } from "./render.js";

async function runSeed(workshop: Workshop, seed: number, { toy, tuning }: typeof SETTINGS): Promise<Scores> {
  const { path } = workshop;
  const tasks = generateTasks(seed, sizesOf(toy));
  await teachToy(workshop, tasks.teaching, seed, toy);
  const tokenizer = await loadTokenizer(path("base"));
  const sampling = { ...toy.sampling, seed };
  const pairs = tasks.tuning.slice(0, tuning.steps * tuning.batchSize).map((task) => ({
    prompt: task.question,
    chosen: NEW_STYLE.answer(task),
    rejected: String(task.answer),
  }));
  const labelled = pairs.flatMap(({ prompt, chosen, rejected }) => [
    { prompt, completion: chosen, label: true },
    { prompt, completion: rejected, label: false },
  ]);

  return workshop.hosting(async (pipe) => {
    async function withModel<Result>(
      adapter: string | undefined,
      work: (backend: Backend) => Promise<Result>,
    ) {
      const loaded = await loadInPython(pipe, {
        model: path("base"),
        adapter,
        tokenizer,
        concurrency: toy.testTasks,
      });
      return work(loaded.adapter ?? loaded.model).finally(loaded.close);
    }
    const material = await workshop.once("preparing", () =>
      withModel(undefined, async (backend): Promise<Material> => {
        const rowsOf = async (records: object[], rationaleRate?: number) =>
          (await prepare(records, { backend, tokenizer, sampling, seed, rationaleRate })).rows;
        return {
          pairs: (await rowsOf(pairs)) as PairRow[],
          labelled: await rowsOf(labelled),
          thoughtful: (await rowsOf(pairs, 1)) as PairRow[],
        };
      }),
    );

    const arms: Scores["arms"] = {};
    for (const [name, { rows, hasSftTerm = false }] of Object.entries(ARMS))
      arms[name] = await workshop.once(name, async () => {
        const files = { model: path("base"), data: path(`${name}.jsonl`), out: path(name) };
        writeFileSync(
          files.data,
          rows(material)
            .map((row) => `${JSON.stringify(row)}\n`)
            .join(""),
        );
        await workshop.run("experiment/prefer.py", [
          JSON.stringify({ ...tuning, ...files, seed, hasSftTerm }),
        ]);
        const outputs = await withModel(files.out, (backend) =>
          generateAll(tasks.test.map(asked), { backend, tokenizer, sampling }),
        );
        return score(outputs, tasks.test, NEW_STYLE);
      });
    return { arms };
  });
}

await runExperiment({
  command: "npm run experiment:preferences --",
  description: "Compares ways to train the toy on preference data, with DPO and KTO.",
  seeds: 2,
  settings: SETTINGS,
  // The toy must still learn to close its block, or `prepare` gets no thoughts.
  smokeTest: {
    toy: { ...SMOKE_TEST, teaching: { ...SMOKE_TEST.teaching, steps: 600 } },
    tuning: { ...SETTINGS.tuning, steps: 2 },
  },
  folder: "results/preferences",
  runSeed,
  render,
});
