#!/usr/bin/env node
import { useProxies } from "./proxy/use-proxies.js";
import { exitOnSignals, run } from "./run.js";

exitOnSignals();
// A reader such as `head` may leave at any time. Writers of rows hear of it themselves.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
useProxies();
process.exitCode = await run(process.argv.slice(2));
