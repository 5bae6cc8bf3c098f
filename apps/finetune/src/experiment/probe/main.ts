import { runExperiment } from "../run-experiment.js";
import { render } from "./render.js";
import { runSeed } from "./run-seed.js";
import { PRETRAINED, TOY } from "./subjects.js";

const [name] = process.argv.splice(2, 1);
const subject = name === "pretrained" ? PRETRAINED : TOY;

await runExperiment({
  command: `npm run experiment:probe-${name} --`,
  description: "Holds check's verdicts against samples, and tries both repairs.",
  seeds: subject.seeds,
  settings: subject.settings,
  smokeTest: { ...subject.settings, steps: subject.settings.steps.slice(0, 1), samples: 2, repaired: [] },
  folder: `results/probe-${name}`,
  runSeed: (workshop, seed, settings) => runSeed({ ...subject, settings }, workshop, seed),
  render: (results) => render(results, subject),
});
