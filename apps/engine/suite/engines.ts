// How each server is asked directly. Nothing here uses thinkpack.
import { fileURLToPath } from "node:url";

export type Weights = "base" | "adapter";
export type Ask = (route: string, body: object) => Promise<ReturnType<typeof JSON.parse>>;

export interface Completion {
  text: string;
  endedBy: "eos" | "word" | "limit";
  usage: { inputTokens: number; outputTokens: number };
}

interface Engine {
  /** Fields that choose the weights. */
  using(weights: Weights): object;
  complete(ask: Ask, body: object): Promise<Completion>;
  tokenize(ask: Ask, text: string): Promise<number[]>;
  render(ask: Ask, messages: object[]): Promise<string>;
  /** Fields that make the model write nothing but this token. */
  forcing(id: number): object;
  /** The metric that counts generated tokens. */
  counter: string;
  adapterNames: string[];
}

const llama: Engine = {
  using: (weights) => ({ lora: [{ id: 0, scale: weights === "adapter" ? 1 : 0 }], cache_prompt: false }),
  async complete(ask, body) {
    const reply = await ask("/completion", body);
    const usage = { inputTokens: reply.tokens_evaluated, outputTokens: reply.tokens_predicted };
    return { text: reply.content, endedBy: reply.stop_type, usage };
  },
  tokenize: async (ask, content) => (await ask("/tokenize", { content, parse_special: true })).tokens,
  render: async (ask, messages) => (await ask("/apply-template", { messages })).prompt,
  forcing: (id) => ({ logit_bias: [[id, 100]] }),
  counter: "llamacpp:tokens_predicted_total",
  adapterNames: ["noise.gguf", "0", "out/llama/noise.gguf"],
};

const vllm: Engine = {
  using: (weights) => ({ model: weights === "adapter" ? "noise" : "smollm2" }),
  async complete(ask, body) {
    const { choices, usage } = await ask("/v1/completions", body);
    const [{ text, finish_reason, stop_reason }] = choices;
    return {
      text,
      endedBy: finish_reason === "length" ? "limit" : stop_reason ? "word" : "eos",
      usage: { inputTokens: usage.prompt_tokens, outputTokens: usage.completion_tokens },
    };
  },
  tokenize: async (ask, prompt) => (await ask("/tokenize", { prompt, add_special_tokens: false })).tokens,
  render: async (ask, messages) => (await ask("/detokenize", await ask("/tokenize", { messages }))).prompt,
  forcing: (id) => ({ logit_bias: { [id]: 100 } }),
  counter: "vllm:generation_tokens_total",
  adapterNames: ["noise"],
};

export const ENGINE = process.env.THINKPACK_ENGINE || "llama";

const transformers: Engine = { ...llama, forcing: (id) => ({ sequence_bias: [[[id], 100.5]] }) };
export const engine = { vllm, transformers }[ENGINE] ?? llama;

const made = (path: string) =>
  fileURLToPath(
    new URL(
      `../out/${{ gguf: "llama", transformers: "reference" }[ENGINE] ?? ENGINE}/${path}`,
      import.meta.url,
    ),
  );

export const TOKENIZER_FOLDER = made("tokenizer");

/** The files of an engine that thinkpack runs by itself. The server then only gives the expected values. */
export const LOCAL = {
  gguf: {
    model: made("smollm2.gguf"),
    adapter: made("noise.gguf"),
    addingBos: { model: made("smollm2-add-bos.gguf") },
  },
  transformers: {
    model: made("smollm2"),
    adapter: made("noise"),
    addingBos: { tokenizer: made("tokenizer-add-bos") },
  },
}[ENGINE];
