import { Template } from "@huggingface/jinja";
import { type Backend, type LocalModel, ThinkpackError } from "@thinkpack/core";
import { createBackend, type Engine } from "@thinkpack/core/engine";
import { warnOfUnknownOptions } from "@thinkpack/core/internal";
import type { LlamaModel, Token } from "node-llama-cpp";
import { checkFile, partsOf } from "./files.js";
import { createContext, importLibrary, loadModel } from "./llama-cpp.js";
import { evaluateOptions, samplingOf } from "./sampling.js";
import { createScheduler } from "./scheduler.js";
import { score } from "./score.js";
import { type AddedToken, readVocabulary } from "./vocabulary.js";

export interface LlamaOptions {
  /**
   * The model's own, from `loadTokenizer`. It renders chats exactly as transformers does, and has the model's sampling
   * settings where the file lacks them. Without it, a chat cannot hold tools.
   */
  tokenizer?: {
    addedTokens: readonly AddedToken[];
    applyChatTemplate: Engine["render"];
    chatTemplate(): { source: string };
    loadSampling?(): Promise<LocalModel["sampling"] | undefined>;
  };
  /** How many sequences run at once, for the model and for each adapter. Default: 8, halved until memory holds them. */
  concurrency?: number;
  /** The most tokens in a prompt and its reply together. Default: 8,192, or the model's own limit if that is less. */
  contextSize?: number;
  /** Whether to use a GPU where there is one. Default: true. */
  gpu?: boolean;
  /** For a display of progress: gets 1 for each token. */
  onTokens?(count: number): void;
}

export interface Llama {
  /** The model with no adapter. */
  readonly model: Backend;
  /** The model with the LoRA adapter in this GGUF file, which is read at its first request. */
  adapter(file: string): Backend;
  /** Where it runs: "cpu", "cuda", "metal" or "vulkan". */
  readonly device: string;
  /** Fails what is unfinished, and frees the memory. */
  close(): Promise<void>;
}

const DEFAULT_SEQUENCES = 8;
/** Memory for every sequence's whole context is taken at the start, so a model's own limit is often too much. */
const DEFAULT_CONTEXT = 8192;
const COUNTS = ["concurrency", "contextSize"] as const;

/** Loads a GGUF file into this process. It never compiles or downloads anything. */
export async function loadLlama(file: string, options: LlamaOptions = {}): Promise<Llama> {
  checkOptions(options);
  checkFile(file, "model");
  const model = await loadModel(file, options.gpu ?? true);
  return backendsOf(model, file, options).catch(async (error) => {
    await model.dispose();
    throw error;
  });
}

async function backendsOf(model: LlamaModel, file: string, options: LlamaOptions): Promise<Llama> {
  const { tokenizer, concurrency = DEFAULT_SEQUENCES, onTokens } = options;
  const { TokenBias } = await importLibrary();
  const contextSize = options.contextSize ?? Math.min(DEFAULT_CONTEXT, model.trainContextSize);
  const engine = {
    ...{ concurrency, contextSize, onTokens },
    ...readVocabulary(model, tokenizer?.addedTokens),
    sampling: await samplingOf(model, tokenizer),
    render: tokenizer?.applyChatTemplate ?? renderPlainChat(model),
    settings: JSON.stringify(["llama.cpp", tokenizer?.chatTemplate().source, tokenizer?.addedTokens]),
  };
  const schedulers = new Map<string | undefined, ReturnType<typeof createScheduler>>();

  // llama.cpp applies an adapter to a whole context, so each has its own, and no state can pass between them.
  function backendFor(adapter?: string): Backend {
    const scheduler =
      schedulers.get(adapter) ??
      createScheduler(() => createContext(model, { sequences: concurrency, contextSize, adapter }));
    schedulers.set(adapter, scheduler);
    return createBackend({
      ...engine,
      files: [...partsOf(file), ...(adapter === undefined ? [] : [adapter])],
      start(sequence) {
        const options = evaluateOptions(sequence, () => TokenBias.for(model));
        scheduler.start({ sequence, evaluate: (state, ids) => state.evaluate(ids, options) });
      },
      score: (ids, from) => score(scheduler.start, ids as Token[], from),
    });
  }

  return {
    model: backendFor(),
    adapter(adapterFile) {
      checkFile(adapterFile, "adapter");
      return backendFor(adapterFile);
    },
    device: model.llama.gpu || "cpu",
    async close() {
      await Promise.all([...schedulers.values()].map((scheduler) => scheduler.close()));
      await model.dispose();
    },
  };
}

function checkOptions(options: LlamaOptions): void {
  warnOfUnknownOptions("loadLlama", options as object, [...COUNTS, "tokenizer", "gpu", "onTokens"]);
  for (const option of COUNTS) {
    const value = options[option];
    if (value === undefined || (Number.isSafeInteger(value) && value >= 1)) continue;
    throw new ThinkpackError(
      "INVALID_OPTION",
      (name) => `Invalid ${name(option)} ${value}. Give a whole number from 1.`,
    );
  }
}

/**
 * Renders a chat by the file's own template, for a caller who gave no tokenizer. This Jinja writes JSON otherwise than
 * Python's does, and a model was trained on Python's, so tools are refused.
 */
function renderPlainChat(model: LlamaModel): Engine["render"] {
  const refusal = (problem: string, cause?: unknown) =>
    new ThinkpackError(
      "TEMPLATE_FAILED",
      `${problem} Give loadLlama the model's tokenizer, from loadTokenizer in @thinkpack/tokenizer.`,
      { cause },
    );
  let template: Template | undefined;

  return (messages, { tools, variables }) => {
    const source = model.fileInfo.metadata.tokenizer.chat_template;
    if (!source) throw refusal("The GGUF file has no chat template.");
    if (tools?.length || messages.some(({ tool_calls }) => tool_calls?.length))
      throw refusal("A chat with tools needs the exact template.");
    const tokens = { bos_token: model.tokens.bosString ?? "", eos_token: model.tokens.eosString ?? "" };
    try {
      template ??= new Template(source);
      return template.render({ ...tokens, ...variables, messages, add_generation_prompt: true });
    } catch (cause) {
      throw refusal(`The file's chat template failed: ${(cause as Error).message}.`, cause);
    }
  };
}
