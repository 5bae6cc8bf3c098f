import { runExperiment } from "../run-experiment.js";
import { render } from "./render.js";
import { scoreModels } from "./score-models.js";
import { SETTINGS, SMOKE_TEST, sizesOf } from "./settings.js";
import { generateTasks } from "./task.js";
import { trainModels } from "./train-models.js";

await runExperiment({
  command: "npm run experiment --",
  description: "Shows think collapse and its cures on a toy-sized model.",
  seeds: 3,
  settings: SETTINGS,
  smokeTest: SMOKE_TEST,
  folder: "results",
  async runSeed(workshop, seed, settings) {
    const tasks = generateTasks(seed, sizesOf(settings));
    const distillationYield = await trainModels(workshop, tasks, seed, settings);
    const scores = await workshop.once("scoring", () => scoreModels(workshop, tasks.test, settings));
    return { distillationYield, ...scores };
  },
  render,
});
