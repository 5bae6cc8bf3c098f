import { availableParallelism, cpus } from "node:os";
import { hasCorpus } from "@thinkpack/testkit";
import { callback } from "./callback.js";
import { client } from "./client.js";
import { longRun } from "./long-run.js";
import { maskScaling } from "./mask-scaling.js";
import { maskSpeed } from "./mask-speed.js";
import { ownThoughts } from "./own-thoughts.js";
import { statsSpeed } from "./stats-speed.js";
import { stream } from "./stream.js";

const BENCHMARKS: Record<string, () => void | Promise<void>> = {
  mask: maskSpeed,
  "mask-scaling": maskScaling,
  stats: statsSpeed,
  "own-thoughts": ownThoughts,
  callback,
  stream,
  client,
  distill: () => longRun("distill"),
  generate: () => longRun("generate"),
  hybrid: () => longRun("hybrid"),
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
if (!hasCorpus || !names.every((name) => Object.hasOwn(BENCHMARKS, name))) {
  console.error(
    `Usage: THINKPACK_CORPUS=/absolute/folder npm run bench -- [${Object.keys(BENCHMARKS).join("] [")}]`,
  );
  process.exit(2);
}
console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model}`);
for (const name of names) await BENCHMARKS[name]?.();
