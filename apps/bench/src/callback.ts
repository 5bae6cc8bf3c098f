// The share of a training's time that `CollapseCallback` takes. The toy's steps are short, so its fixed costs weigh most there.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { inBench, scratch, target } from "./measure.js";
import { wheelPython } from "./python.js";

const STEPS = 2000;
const TARGET = 0.05;

export function callback(): void {
  const args = [inBench("peers/callback_share.py"), inBench("../demo"), scratch("trained"), String(STEPS)];
  execFileSync(wheelPython(), args, { stdio: "pipe" });
  const { seconds, calls, probed } = JSON.parse(readFileSync(scratch("trained/times.json"), "utf8"));
  const parts = {
    [`${probed.length} probes, with their baseline and saved weights`]: seconds.begin_probing + seconds.probe,
    [`${calls.check} rounds of samples`]: seconds.check,
    "The audit": seconds.audit_labels,
  };
  const [probing = 0, ...others] = Object.values(parts);
  const training = seconds.all - probing - others.reduce((sum, part) => sum + part);
  console.log(`\nThe callback in ${STEPS} steps of the toy, which take ${training.toFixed(1)} s without it`);
  for (const [name, part] of Object.entries(parts))
    console.log(`${name}: ${part.toFixed(1)} s, ${((100 * part) / training).toFixed(1)}%`);
  console.log(`It probed at steps ${probed.join(", ")}.`);
  const share = probing / training;
  target("probes add at most 5% to the training", `${(100 * share).toFixed(1)}%`, share <= TARGET);
}
