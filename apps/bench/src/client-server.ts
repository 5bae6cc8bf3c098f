// The server of the `client` benchmark. It has a process of its own, so that its work does not delay the client.
import { setTimeout } from "node:timers/promises";
import { startFakeServer } from "@thinkpack/testkit";

export interface Load {
  /** The time that all requests together were being served. */
  servedMs: number;
  /** From the first request's arrival to the last one's end. */
  spanMs: number;
}

const [latencyMs = 0, tokens = 0] = process.argv.slice(2).map(Number);
const text = " word".repeat(tokens);
const load: Load = { servedMs: 0, spanMs: 0 };
let firstArrival: number | undefined;

const { url } = await startFakeServer({
  async respond() {
    const arrival = performance.now();
    firstArrival ??= arrival;
    await setTimeout(latencyMs);
    // A timer that fires late is not counted as work.
    load.servedMs += latencyMs;
    load.spanMs = performance.now() - firstArrival;
    return { text };
  },
});
process.on("message", () => process.send?.(load));
process.on("disconnect", () => process.exit());
process.send?.(url);
