import { distill } from "@thinkpack/distill";
import { dataOfArms } from "../arms.js";
import { answered, type Task } from "../task.js";
import { teach, tune } from "../train.js";
import type { Workshop } from "../workshop.js";
import { OWN_THOUGHTS, STRATEGY_NAMES } from "./arms.js";
import type { Settings } from "./settings.js";
import { NEW_STYLE, type TaskSets } from "./task.js";

/** Teaches a base model to reason, and fine-tunes an adapter in each way. Gives the distillation's yield. */
export async function trainModels(
  workshop: Workshop,
  tasks: TaskSets,
  seed: number,
  settings: Settings,
): Promise<number> {
  const { batchSize, sampling } = settings;
  const tuning = { ...settings.tuning, batchSize, seed };

  await teachToy(workshop, tasks.teaching, seed, settings);

  const traces = await workshop.once("distilling", () =>
    distilTraces(workshop, tasks.tuning, seed, settings),
  );
  for (const strategy of STRATEGY_NAMES) {
    const data = tasks.tuning.map((task, at) =>
      answered(task, NEW_STYLE.answer(task), (strategy === "traces" && traces[at]) || undefined),
    );
    await tune(workshop, strategy, strategy, data, tuning);
  }

  const dataOf = await dataOfArms(workshop, OWN_THOUGHTS, tasks.tuning, { ...sampling, seed });
  for (const [name, { strategy }] of Object.entries(OWN_THOUGHTS))
    await tune(workshop, name, strategy, dataOf(name).data, { ...tuning, saveSteps: undefined });
  return traces.filter(Boolean).length / traces.length;
}

/** Leaves a toy that reasons as `base`. One answer in ten has the new style, so an adapter need not learn new tokens. */
export function teachToy(
  workshop: Workshop,
  tasks: Task[],
  seed: number,
  { teaching, batchSize }: Settings,
): Promise<void> {
  return workshop.once("teaching", async () => {
    await workshop.run("experiment/create_toy.py", [workshop.path("untaught"), seed]);
    const data = tasks.map((task, at) =>
      answered(task, at % 10 ? String(task.answer) : NEW_STYLE.answer(task), task.steps),
    );
    await teach(workshop, data, { ...teaching, batchSize, seed });
  });
}

/** The base model is its own teacher: it solves each question, and its reasoning is kept where the answer is right. */
function distilTraces(
  workshop: Workshop,
  tasks: Task[],
  seed: number,
  { sampling }: Settings,
): Promise<(string | null)[]> {
  return workshop.serving([], async (client) => {
    const records = tasks.map(({ question, answer }) => ({
      instruction: question,
      response: answer,
    }));
    const run = distill(records, {
      backend: client.model("base"),
      mode: "solve",
      grader: "number",
      // It knows no words, so it gets the bare question.
      prompts: [{ id: "bare", user: "{{ question }}" }],
      sampling: { ...sampling, seed },
    });
    const traces: (string | null)[] = [];
    for await (const { record } of run) traces.push(record.reasoning ?? null);
    return traces;
  });
}
