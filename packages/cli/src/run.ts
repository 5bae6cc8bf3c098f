import { ThinkpackError } from "@thinkpack/core";
import { CommanderError } from "commander";
import { GateNotMet } from "./errors.js";
import { asFlag } from "./flags/flag-names.js";
import { abortOutputs } from "./io/output.js";
import { createProgram } from "./program.js";
import { liveProgress } from "./terminal/progress.js";
import { say, sayLastWords } from "./terminal/say.js";

const EXIT = { done: 0, failed: 1, usage: 2, gateNotMet: 3 };

/** Runs one command line, and gives its exit code. It leaves nothing behind, so a process may run many. */
export function run(args: string[]): Promise<number> {
  return settle(async () => {
    // `thinkpack help mask` names its command second.
    const program = await createProgram(args.slice(0, 2));
    await program.parseAsync(args, { from: "user" }).finally(liveProgress.stop);
  });
}

/** Gives the exit code for how some work ends, and says why if it fails. */
export async function settle(work: () => Promise<void>): Promise<number> {
  try {
    await work();
    return EXIT.done;
  } catch (error) {
    await abortOutputs();
    return report(error);
  } finally {
    sayLastWords();
  }
}

export function exitNow(code: number): void {
  abortOutputs().finally(() => {
    sayLastWords();
    process.exit(code);
  });
}

export function exitOnSignals(): void {
  let isExiting = false;
  // The listeners stay, since a library that finds itself the only one left kills the process at once.
  for (const [signal, number] of Object.entries({ SIGHUP: 1, SIGINT: 2, SIGTERM: 15 })) {
    process.on(signal, () => {
      if (isExiting) process.exit(128 + number);
      isExiting = true;
      exitNow(128 + number);
    });
  }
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
