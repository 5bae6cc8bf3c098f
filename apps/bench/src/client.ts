import { fork } from "node:child_process";
import { once } from "node:events";
import { createClient } from "@thinkpack/client";
import type { Load } from "./client-server.js";
import { inBench, printTable, scratch, target } from "./measure.js";

const CONCURRENCY = 64;
const REQUESTS = 20 * CONCURRENCY;
const OUTPUT_TOKENS = 32;
const LATENCIES_MS = [1000, 250];

async function runAll(baseUrl: string, cache: string) {
  const client = createClient({ baseUrl, cache, concurrency: CONCURRENCY });
  const model = client.model("Qwen/Qwen3-8B");
  const [started, cpuBefore] = [performance.now(), process.cpuUsage()];
  const ask = (_: unknown, row: number) => model.complete({ prompt: `Row ${row}`, maxTokens: OUTPUT_TOKENS });
  await Promise.all(Array.from({ length: REQUESTS }, ask));
  const { user, system } = process.cpuUsage(cpuBefore);
  await client.close();
  return { ...client.usage(), seconds: (performance.now() - started) / 1000, cpuMs: (user + system) / 1000 };
}

async function measureAt(latencyMs: number) {
  const server = fork(inBench("src/client-server.ts"), [latencyMs, OUTPUT_TOKENS].map(String));
  try {
    const [url] = await once(server, "message");
    const cache = scratch(`client-cache-${latencyMs}`);
    const [fresh, cached] = [await runAll(url, cache), await runAll(url, cache)];
    if (fresh.requests !== REQUESTS || cached.requests)
      throw new Error("The cache did not behave as measured.");
    server.send("report");
    const [{ servedMs, spanMs }] = (await once(server, "message")) as [Load];
    return { latencyMs, busy: (100 * servedMs) / (CONCURRENCY * spanMs), fresh, cached };
  } finally {
    server.kill();
  }
}

export async function client(): Promise<void> {
  const runs = [];
  for (const latencyMs of LATENCIES_MS) runs.push(await measureAt(latencyMs));
  printTable(
    `${REQUESTS} requests, ${CONCURRENCY} at once, cache on`,
    ["Latency ms", "Server busy", "Client CPU ms a request", "Second run, cached, s"],
    runs.map(({ latencyMs, busy, fresh, cached }) => [
      latencyMs,
      `${busy.toFixed(1)}%`,
      (fresh.cpuMs / REQUESTS).toFixed(1),
      cached.seconds.toFixed(2),
    ]),
  );
  const busy = runs[0]?.busy ?? 0;
  target(`the server is at least 90% busy at ${LATENCIES_MS[0]} ms`, `${busy.toFixed(1)}%`, busy >= 90);
}
