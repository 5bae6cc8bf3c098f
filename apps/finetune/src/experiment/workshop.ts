import { closeSync, existsSync, mkdirSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { type Client, createClient } from "@thinkpack/client";
import { type Pipe, startPython as startHost } from "@thinkpack/client/python";
import { ThinkpackError } from "@thinkpack/core";
import { PYTHON, startPython } from "../python.js";

/** As in serve.py. */
const SLOTS = 8;
const PYTHON_PACKAGE = fileURLToPath(new URL("../../../python", import.meta.url));

export type Workshop = ReturnType<typeof openWorkshop>;

/** One seed's folder, and the Python that works in it on one core. What Python prints goes to its log. */
export function openWorkshop(folder: string, say: (message: string) => void) {
  mkdirSync(folder, { recursive: true });
  const path = (...parts: string[]) => join(folder, ...parts);
  const env = {
    OMP_NUM_THREADS: "1",
    // glibc would hand each large tensor back to the system, and fault it in again at the next step.
    MALLOC_MMAP_MAX_: "0",
    MALLOC_TRIM_THRESHOLD_: String(2 ** 34),
    HF_DATASETS_CACHE: path("datasets"),
    CUDA_VISIBLE_DEVICES: "",
  };

  function start(script: string, args: (string | number)[], isRead = false) {
    const log = openSync(path("python.log"), "a");
    const { child, finished } = startPython(script, args, {
      stdio: ["pipe", isRead ? "pipe" : log, log],
      env,
    });
    closeSync(log);
    const explained = finished.catch((cause) => {
      throw new ThinkpackError("IO_FAILED", `${cause.message} It is in ${path("python.log")}.`, { cause });
    });
    return { child, stdout: child.stdout as Readable, finished: explained };
  }

  return {
    path,
    say,
    run: (script: string, args: (string | number)[]) => start(script, args).finished,

    async read(script: string, args: string[]): Promise<string> {
      const { stdout, finished } = start(script, args, true);
      return (await Promise.all([text(stdout), finished]))[0];
    },

    /** Does a step unless an earlier run finished it, so that the experiment resumes. Its result is kept as JSON. */
    async once<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
      const file = path(`${name}.done`);
      if (!existsSync(file)) {
        say(name);
        writeFileSync(file, JSON.stringify({ result: await work() }));
      }
      return JSON.parse(readFileSync(file, "utf8")).result;
    },

    /** Keeps one Python for as long as `work` takes, in which it can load one model after another. */
    async hosting<Result>(work: (pipe: Pipe) => Promise<Result>): Promise<Result> {
      // That Python takes this process's variables. A clone has the package's source, so no wheel is needed there.
      Object.assign(process.env, env, { PYTHONPATH: PYTHON_PACKAGE, TQDM_DISABLE: "1" });
      const pipe = startHost(PYTHON);
      return work({ ...pipe, async close() {} }).finally(pipe.close);
    },

    /** Has llama-server serve the base model and these adapters for as long as `work` takes. */
    async serving<Result>(adapters: string[], work: (client: Client) => Promise<Result>): Promise<Result> {
      // The port differs each time, and the base model does not. An adapter's number in a request may.
      const cacheOptions = adapters.length ? {} : { cache: path("cache"), cacheScope: "base" };
      const files = ["base", ...adapters].map((name) => path(`${name}.gguf`));
      const { child, stdout, finished } = start("experiment/serve.py", files, true);
      finished.catch(() => {});
      for await (const baseUrl of createInterface(stdout)) {
        if (!baseUrl.startsWith("http://127.0.0.1:")) continue;
        const client = createClient({ baseUrl, concurrency: SLOTS, ...cacheOptions });
        try {
          return await work(client);
        } finally {
          await client.close();
          child.stdin?.end();
        }
      }
      await finished;
      throw new ThinkpackError(
        "SERVER_UNREACHABLE",
        `llama-server did not start. See ${path("python.log")}.`,
      );
    },
  };
}
