import { type StdioOptions, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { ThinkpackError } from "@thinkpack/core";

const inProject = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export const PYTHON = inProject(".venv/bin/python");

/** Starts one of the scripts in `python/`. `finished` fails if the script does. */
export function startPython(
  script: string,
  args: readonly (string | number)[],
  { stdio = "inherit", env }: { stdio?: StdioOptions; env?: NodeJS.ProcessEnv } = {},
) {
  if (!existsSync(PYTHON))
    throw new ThinkpackError("IO_FAILED", `There is no ${PYTHON}. Run "npm run setup" first.`);
  const child = spawn(PYTHON, [inProject(`python/${script}`), ...args.map(String)], {
    stdio,
    env: { ...process.env, HF_HUB_DISABLE_TELEMETRY: "1", DO_NOT_TRACK: "1", ...env },
  });
  const stop = () => child.kill();
  process.on("exit", stop);
  const finished = new Promise<void>((resolve, reject) => {
    child.on("error", reject).on("close", (status, signal) => {
      process.off("exit", stop);
      if (status === 0) resolve();
      else
        reject(
          new ThinkpackError(
            "IO_FAILED",
            `${script} ended with ${signal ?? `status ${status}`}. Its output says why.`,
          ),
        );
    });
  });
  return { child, finished };
}
