import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";

export interface Finished {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Unlike `spawnSync`, it leaves this process free to be the child's server. */
export function startProcess(
  program: string,
  args: string[],
  { input, ...options }: { cwd: string; env: NodeJS.ProcessEnv; input?: string },
): { child: ChildProcess; finished: Promise<Finished> } {
  const child = spawn(program, args, options);
  child.stdin.on("error", () => {}).end(input);
  const ended = Promise.all([once(child, "close"), text(child.stdout), text(child.stderr)]);
  return { child, finished: ended.then(([[status], stdout, stderr]) => ({ status, stdout, stderr })) };
}
