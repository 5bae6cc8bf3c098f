// Starting node-llama-cpp, and its failures in our words.
import { availableParallelism } from "node:os";
import { ThinkpackError } from "@thinkpack/core";
import { grouped, oneLine } from "@thinkpack/core/internal";
import type { LlamaContext, LlamaModel } from "node-llama-cpp";

/** llama.cpp says why it failed only in its log, and the first lines have the cause. */
const LOG_LINES = 2;

interface ContextOptions {
  sequences: number;
  contextSize: number;
  adapter?: string;
}

export type LlamaCpp = Awaited<ReturnType<typeof startLlamaCpp>>;

export async function startLlamaCpp({ gpu = true, threads }: { gpu?: boolean; threads?: number }) {
  // It is an ES module that awaits at its top level, which `require` cannot load.
  const { getLlama, LlamaLogLevel, TokenBias } = await import("node-llama-cpp");
  const log: string[] = [];
  const llama = await getLlama({
    build: "never",
    skipDownload: true,
    progressLogs: false,
    gpu: gpu ? "auto" : false,
    logLevel: LlamaLogLevel.error,
    logger: (_, line) => void (log.length < LOG_LINES && log.push(line.trim())),
  }).catch((cause) => {
    const message =
      `node-llama-cpp has no binary that runs on this machine (${process.platform}, ${process.arch}). ` +
      "Install it again with its optional dependencies, or serve the model with llama-server.";
    throw new ThinkpackError("ENGINE_MISSING", message, { cause });
  });
  // Its own default is at least four. Its threads spin while they wait for each other, which crawls on fewer cores.
  llama.maxThreads = threads ?? Math.min(llama.cpuMathCores, availableParallelism());
  const causeOf = (error: unknown) =>
    oneLine(log.splice(0).join(" ") || (error as Error).message).replace(/\.$/, "");

  async function createContext(model: LlamaModel, options: ContextOptions): Promise<LlamaContext> {
    const { sequences, contextSize, adapter } = options;
    try {
      // node-llama-cpp keeps one place free, and forgets the start of a sequence that reaches it. Ours end before that.
      return await model.createContext({
        sequences,
        contextSize,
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

  return {
    device: llama.gpu || "cpu",
    createContext,
    loadModel: (modelPath: string) =>
      llama.loadModel({ modelPath }).catch((cause) => {
        const message = `llama.cpp cannot load ${modelPath}: ${causeOf(cause)}. Check that it is a whole model, and not an adapter.`;
        throw new ThinkpackError("INVALID_FILE", message, { cause });
      }),
    biasFor: (model: LlamaModel) => () => TokenBias.for(model),
    close: () => llama.dispose(),
  };
}
