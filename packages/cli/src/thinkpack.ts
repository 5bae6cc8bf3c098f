#!/usr/bin/env node
import { ThinkpackError } from "@thinkpack/core";
import { CommanderError } from "commander";
import { GateNotMet } from "./errors.js";
import { asFlag } from "./flags/flag-names.js";
import { abortOutputs } from "./io/output.js";
import { createProgram } from "./program.js";
import { useProxies } from "./proxy/use-proxies.js";
import { liveProgress } from "./terminal/progress.js";
import { say } from "./terminal/say.js";

const EXIT = { done: 0, failed: 1, usage: 2, gateNotMet: 3 };

for (const [signal, number] of [
  ["SIGHUP", 1],
  ["SIGINT", 2],
  ["SIGTERM", 15],
] as const) {
  process.once(signal, () => abortOutputs().finally(() => process.exit(128 + number)));
}
// A reader such as `head` may leave at any time. Writers of rows hear of it themselves.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
useProxies();

try {
  await createProgram().parseAsync().finally(liveProgress.stop);
} catch (error) {
  await abortOutputs();
  process.exitCode = report(error);
}

function report(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.usage;
  if (error instanceof GateNotMet) {
    for (const { message } of error.failures) say.error(message);
    // Outputs that could not be read are bad data, and say nothing about the model.
    return error.failures.every(({ cause }) => cause === "undecided") ? EXIT.failed : EXIT.gateNotMet;
  }
  if (!(error instanceof ThinkpackError)) {
    say.error(`Unexpected failure, probably a fault in thinkpack: ${error}. THINKPACK_DEBUG=1 shows where.`);
    if (process.env.THINKPACK_DEBUG) console.error(error);
    return EXIT.failed;
  }
  if ((error.cause as NodeJS.ErrnoException | undefined)?.code === "EPIPE") return EXIT.done;
  say.error(error.describe(asFlag));
  return error.code === "INVALID_OPTION" ? EXIT.usage : EXIT.failed;
}
