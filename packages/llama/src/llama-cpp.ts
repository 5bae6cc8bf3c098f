// node-llama-cpp's objects, and its failures in our words.
import { availableParallelism } from "node:os";
import { ThinkpackError } from "@thinkpack/core";
import { grouped, oneLine } from "@thinkpack/core/internal";
import type { Llama, LlamaContext, LlamaModel } from "node-llama-cpp";

/** Threads are started anew for each step, which takes longer than a small share of the weights does. */
const BYTES_FOR_A_THREAD = 8 * 2 ** 20;
/** llama.cpp says why it failed only in its log, and the first lines have the cause. */
const LOG_LINES = 2;
const log: string[] = [];
/** By whether a GPU may be used. llama.cpp has one state for the whole process, so they are never disposed of. */
const started = new Map<boolean, Promise<Llama>>();

/** It is an ES module that awaits at its top level, which `require` cannot load. */
export const importLibrary = () => import("node-llama-cpp");

async function start(gpu: boolean): Promise<Llama> {
  const { getLlama, LlamaLogLevel } = await importLibrary();
  // It tries its binary in a child process, which inherits these flags. With this one, Node refuses to run a file.
  const { execArgv } = process;
  process.execArgv = execArgv.filter(
    (flag, at) => !flag.startsWith("--input-type") && execArgv[at - 1] !== "--input-type",
  );
  const llama = await getLlama({
    build: "never",
    skipDownload: true,
    progressLogs: false,
    gpu: gpu ? "auto" : false,
    logLevel: LlamaLogLevel.error,
    logger: (_, line) => void (log.length < LOG_LINES && log.push(line.trim())),
  })
    .finally(() => {
      process.execArgv = execArgv;
    })
    .catch((cause) => {
      const message =
        `node-llama-cpp has no binary that runs on this machine (${process.platform}, ${process.arch}). ` +
        "Install it again with its optional dependencies, or serve the model with llama-server.";
      throw new ThinkpackError("ENGINE_MISSING", message, { cause });
    });
  // Its own default is at least four. Its threads spin while they wait for each other, which crawls on fewer cores.
  const stated = Number.parseInt(process.env.OMP_NUM_THREADS ?? "", 10);
  llama.maxThreads = stated > 0 ? stated : Math.min(llama.cpuMathCores, availableParallelism());
  return llama;
}

function causeOf(error: unknown): string {
  return oneLine(log.splice(0).join(" ") || (error as Error).message).replace(/\.$/, "");
}

export async function loadModel(modelPath: string, gpu: boolean): Promise<LlamaModel> {
  const starting = started.get(gpu) ?? start(gpu);
  started.set(gpu, starting);
  const llama = await starting;
  log.length = 0;
  return llama.loadModel({ modelPath }).catch((cause) => {
    const message = `llama.cpp cannot load ${modelPath}: ${causeOf(cause)}. Check that it is a whole model, and not an adapter.`;
    throw new ThinkpackError("INVALID_FILE", message, { cause });
  });
}

interface ContextOptions {
  sequences: number;
  contextSize: number;
  adapter?: string;
}

export async function createContext(model: LlamaModel, options: ContextOptions): Promise<LlamaContext> {
  const { sequences, contextSize, adapter } = options;
  const threads = Math.max(1, Math.min(model.llama.maxThreads, Math.floor(model.size / BYTES_FOR_A_THREAD)));
  try {
    return await model.createContext({
      sequences,
      contextSize,
      threads,
      lora: adapter,
      failedCreationRemedy: false,
    });
  } catch (cause) {
    const said = causeOf(cause);
    if (adapter !== undefined && /lora|adapter/i.test(said)) {
      const message = `llama.cpp cannot apply ${adapter}: ${said}. Give a LoRA adapter that was trained on this model.`;
      throw new ThinkpackError("INVALID_FILE", message, { cause });
    }
    if (sequences > 1) return createContext(model, { ...options, sequences: Math.floor(sequences / 2) });
    throw new ThinkpackError(
      "LIMIT_EXCEEDED",
      (name) =>
        `Cannot make a context of ${grouped(contextSize)} tokens: ${said}. Lower ${name("contextSize")}.`,
      { cause },
    );
  }
}
