import { type ClientOptions, createClient } from "@thinkpack/client";
import { loadInPython, startPython } from "@thinkpack/client/python";
import { loadLlama } from "@thinkpack/llama";
import { loadTokenizer } from "@thinkpack/tokenizer";
import { afterAll, inject } from "vitest";
import { ENGINE, LOCAL, TOKENIZER_FOLDER } from "./engines.js";
import { meter } from "./oracle.js";
import { API_KEY } from "./start-server.js";

export const tokenizer = await loadTokenizer(TOKENIZER_FOLDER);

function onWarning(message: string): never {
  throw new Error(`Unexpected warning: ${message}`);
}

/** The kind of server is left to detection, and any warning fails the request. */
export function connect(options: Partial<ClientOptions> = {}) {
  const client = createClient({
    baseUrl: `${inject("url")}/v1`,
    apiKey: API_KEY,
    retries: 0,
    onWarning,
    ...options,
  });
  return { client, base: client.model("smollm2"), adapter: client.adapter("smollm2", "noise") };
}

const opened: { close(): Promise<void> }[] = [];
afterAll(() => Promise.all(opened.map((each) => each.close())));

/** The model and its adapter, on whichever engine is tested. `baseUrl` is for a server, and `files` for the others. */
export async function open({ concurrency = 4, baseUrl = inject("url"), files = {} } = {}) {
  if (!LOCAL) return connect({ concurrency, baseUrl: `${baseUrl}/v1` });
  const { model, adapter, tokenizer: folder } = { tokenizer: TOKENIZER_FOLDER, ...LOCAL, ...files };
  const onTokens = (count: number) => {
    meter.tokens += count;
  };
  const options = { tokenizer: await loadTokenizer(folder), concurrency, contextSize: 1024, onTokens };
  if (ENGINE === "gguf") {
    const llama = await loadLlama(model, options);
    opened.push(llama);
    return { base: llama.model, adapter: llama.adapter(adapter) };
  }
  const pipe = startPython(process.env.THINKPACK_PYTHON as string);
  const loaded = await loadInPython(pipe, { ...options, model, adapter, onWarning });
  opened.push(loaded);
  return { base: loaded.model, adapter: loaded.adapter as typeof loaded.model };
}
