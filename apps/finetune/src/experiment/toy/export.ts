// Trains the toy model and one collapsed adapter, and writes them into apps/demo with tasks to try them on.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { answered, type Task } from "../task.js";
import { tune } from "../train.js";
import { openWorkshop } from "../workshop.js";
import { SETTINGS, sizesOf } from "./settings.js";
import { generateTasks, NEW_STYLE } from "./task.js";
import { teachToy } from "./train-models.js";

const SEED = 1;
const SAMPLES = { train: 1000, test: 50 };

const inProject = (path: string) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));
const demo = inProject("../demo");
const workshop = openWorkshop(inProject("out/toy"), console.error);
const { batchSize, tuning } = SETTINGS;
const tasks = generateTasks(SEED, { ...sizesOf(SETTINGS), test: SAMPLES.test });

await teachToy(workshop, tasks.teaching, SEED, SETTINGS);
const plain = tasks.tuning.map((task) => answered(task, NEW_STYLE.answer(task)));
await tune(workshop, "collapsed", "no-block", plain, {
  ...tuning,
  batchSize,
  seed: SEED,
  saveSteps: undefined,
});
await workshop.run("experiment/export_toy.py", [workshop.path("base"), workshop.path("collapsed"), demo]);

function writeTasks(name: string, list: Task[], answerOf: (task: Task) => string): void {
  const lines = list.map(
    (task) => `${JSON.stringify({ question: task.question, answer: answerOf(task) })}\n`,
  );
  writeFileSync(join(demo, name), lines.join(""));
}
writeTasks("toy-train.jsonl", tasks.tuning.slice(0, SAMPLES.train), NEW_STYLE.answer);
writeTasks("toy-test.jsonl", tasks.test, ({ answer }) => String(answer));
console.log(`The toy, its adapter and its tasks are in ${demo}.`);
