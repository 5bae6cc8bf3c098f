// A worker thread of `thinkpack mask`. Records and flags travel as JSON, which keeps exact numbers and key order.
import { parentPort, workerData } from "node:worker_threads";
import { parseJson } from "@thinkpack/core";
import { loadModel } from "./io/load-model.js";
import type { MaskFlags } from "./mask/mask-flags.js";
import { createMaskJob } from "./mask/mask-job.js";
import type { WorkerSetup } from "./mask/mask-pool.js";
import { useProxies } from "./proxy/use-proxies.js";

useProxies();
const { model, flagsJson } = workerData as WorkerSetup;
const { maskOne } = createMaskJob(await loadModel(model), parseJson(flagsJson) as MaskFlags);

parentPort?.on("message", (records: string[]) => {
  const outcomes = records.map((record) => maskOne(parseJson(record) as Record<string, unknown>));
  const rows = outcomes.flatMap((outcome) => ("rows" in outcome ? outcome.rows : []));
  parentPort?.postMessage(
    outcomes,
    rows.flatMap((row) => [row.inputIds.buffer, row.labels.buffer] as ArrayBuffer[]),
  );
});
parentPort?.postMessage("ready");
