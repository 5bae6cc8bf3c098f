import { type Backend, type LocalModel, ThinkpackError, type Tuner } from "@thinkpack/core";
import { createBackend, type Engine } from "@thinkpack/core/engine";
import { grouped, warn } from "@thinkpack/core/internal";
import { checkWhole } from "../options.js";
import { createBatcher, WAITING_BATCHES } from "./batcher.js";
import { createDecoder, type ModelTokenizer } from "./decoder.js";
import { ask, type Pipe } from "./pipe.js";

export interface PythonOptions {
  /** A folder or a Hub id. */
  model: string;
  /** A PEFT adapter's folder or Hub id. */
  adapter?: string;
  /** The Hub branch, tag or commit of the model. */
  revision?: string;
  /** The model's own, from `loadTokenizer`. Python sees only ids. */
  tokenizer: ModelTokenizer;
  /** The token that ends a turn in the chat template, which a model's config may not list. */
  endOfTurn?: string;
  /** The most requests in one batch. Default: 16 on a CPU, 64 on a GPU and 256 in vLLM. */
  concurrency?: number;
  /** The most tokens in a prompt and its reply together. Default: the model's own limit. */
  contextSize?: number;
  onWarning?(message: string): void;
  /** For a display of progress: gets 1 for each token. */
  onTokens?(count: number): void;
}

export interface PythonModel {
  /** With the adapter off, if one was named. */
  model: Backend;
  adapter?: Backend;
  tuner?: Tuner;
  /** Where it runs, such as "cuda:0". */
  device: string;
  /** Whether `model` itself runs with a trained LoRA adapter, as an adapter's folder or a PEFT model does. */
  isTuned?: boolean;
  close(): Promise<void>;
}

/** What Python says of the model that it has loaded. */
interface Loaded extends Pick<LocalModel, "contextSize" | "sampling"> {
  files: string[] | null;
  adapterFiles: string[];
  vocabularySize: number;
  endTokens: number[];
  batchSize: number;
  device: string;
  isTuned?: boolean;
  /** The engine and the type of its numbers, both of which bear on the replies. */
  engine: string;
}

/** Has Python load a model, and gives backends for it and its adapter. Closing it closes the pipe. */
export async function loadInPython(pipe: Pipe, options: PythonOptions): Promise<PythonModel> {
  const { model, adapter, revision, tokenizer, endOfTurn, onWarning = warn, onTokens } = options;
  let loaded: Loaded;
  try {
    checkWhole("concurrency", options.concurrency, 1);
    checkWhole("contextSize", options.contextSize, 1);
    // A tokenizer that cannot give ids says so before the weights are read.
    tokenizer.encode("");
    loaded = await ask<Loaded>(pipe, { load: { model, adapter, revision } });
  } catch (error) {
    await pipe.close();
    throw error;
  }
  const { sampling, files, device, isTuned } = loaded;
  const { concurrency: batchSize = loaded.batchSize } = options;
  const contextSize = Math.min(options.contextSize ?? loaded.contextSize, loaded.contextSize);
  const batcher = createBatcher(pipe, { batchSize, contextSize, onWarning });
  const kinds = new Map<number, ReturnType<Engine["kindOf"]>>();
  for (const { id, content, special } of tokenizer.addedTokens) {
    if (content === endOfTurn || content === tokenizer.eosToken) kinds.set(id, "end");
    else if (special) kinds.set(id, "special");
  }
  for (const id of loaded.endTokens) kinds.set(id, "end");

  const shared = {
    ...{ contextSize, sampling, onTokens },
    concurrency: WAITING_BATCHES * batchSize,
    render: tokenizer.applyChatTemplate,
    encode: (prompt) => checkIds(tokenizer.encode(prompt), loaded.vocabularySize),
    startDecoding: createDecoder(tokenizer, onWarning),
    kindOf: (id) => kinds.get(id) ?? "text",
  } satisfies Partial<Engine>;
  const settings = [loaded.engine, [...kinds], tokenizer.addedTokens, tokenizer.chatTemplate().source];
  const backend = (isOn: boolean | null) =>
    createBackend({
      ...shared,
      files: files?.concat(isOn ? loaded.adapterFiles : []),
      // A model in memory has only its name for the adapter.
      settings: JSON.stringify([...settings, Boolean(isOn), files ? null : [isOn, adapter]]),
      start: (sequence) => batcher.start(sequence, isOn),
      score: async (ids, from) =>
        (await batcher.ask<{ scores: number[] }>({ score: { ids, start: from, adapter: isOn } })).scores,
    });

  const close = () => batcher.close().finally(pipe.close);
  if (adapter === undefined) return { device, isTuned, model: backend(null), close };
  const tune = (action: string, fields: object) => batcher.ask<void>({ tune: { action, ...fields } });
  const tuner: Tuner = {
    backend: backend(true),
    step: (rows, rate) => tune("step", { rows, rate }),
    scale: (share) => tune("scale", { share }),
    save: (folder) => tune("save", { folder }),
  };
  return { device, isTuned, model: backend(false), adapter: tuner.backend, tuner, close };
}

/** On a GPU, an id that the model lacks would break the whole process, with the user's notebook in it. */
function checkIds(ids: number[], vocabularySize: number): number[] {
  const stray = ids.find((id) => id >= vocabularySize);
  if (stray === undefined) return ids;
  throw new ThinkpackError(
    "TOKENIZER_INVALID",
    (name) =>
      `The tokenizer gives the id ${stray}, and the model has only ${grouped(vocabularySize)} tokens. Give the model's own as ${name("tokenizer")}.`,
  );
}
