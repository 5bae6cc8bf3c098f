import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { type ErrorCode, ThinkpackError } from "@thinkpack/core";

/** The way to the Python package's `host.py`. The two sides take turns, so each message has one reply. */
export interface Pipe {
  exchange(message: object): Promise<unknown>;
  close(): Promise<void>;
}

/** Starts a Python that has the package `pythinkpack`. It ends with this process, also where that is killed. */
export function startPython(python: string): Pipe {
  const child = spawn(python, ["-m", "pythinkpack.serve_model"], {
    stdio: ["pipe", "pipe", "inherit"],
    // A folder such as ./datasets must not stand in for the package of that name.
    env: { ...process.env, PYTHONSAFEPATH: "1" },
    // Ctrl-C is for this process to handle. On Windows the option would open a second console.
    detached: process.platform !== "win32",
  });
  const kill = () => child.kill("SIGKILL");
  process.on("exit", kill);
  const ended = new Promise<string>((resolve) => {
    child.on("error", ({ message }) => resolve(`did not start: ${message}. Check its path.`));
    child.on("exit", (status, signal) => {
      const cause =
        signal === "SIGKILL" ? "The system does that when memory runs out." : "Its output says why.";
      resolve(`ended with ${signal ?? `status ${status}`}. ${cause}`);
    });
  }).finally(() => process.off("exit", kill));
  // The missing reply reports a pipe that has broken.
  child.stdin.on("error", () => {});
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();

  return {
    async exchange(message) {
      child.stdin.write(`${JSON.stringify(message)}\n`);
      const { done, value } = await lines.next();
      if (!done) return JSON.parse(value);
      throw new ThinkpackError("PROVIDER_FAILED", `The model's process, ${python}, ${await ended}`);
    },
    async close() {
      kill();
      await ended;
    },
  };
}

/** Sends a message, and throws the error that Python replies with. */
export async function ask<Reply>(pipe: Pipe, message: object): Promise<Reply> {
  const reply = (await pipe.exchange(message)) as Reply & { error?: { code: ErrorCode; message: string } };
  if (reply.error) throw new ThinkpackError(reply.error.code, reply.error.message);
  return reply;
}
