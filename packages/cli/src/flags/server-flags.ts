// The flags of the commands that run a model, here or on a server.
import { choice, type Flags, flag, text, toggle } from "./declare.js";
import { count, decimal, repeated, variable, wholeNumber } from "./parsers.js";

export const MODELS =
  "a GGUF file, a folder or Hub id (with the Python package), or with --base-url a served name";

export const RUNNING = {
  model: flag("name", text, MODELS, { required: true }),
  concurrency: flag(
    "count",
    count,
    "requests at once (default: 16; 8 for a GGUF file, and 64 for transformers on a GPU)",
  ),
  contextSize: flag(
    "tokens",
    count,
    "the most in a prompt and its reply (default: the model's limit, and at most 8192 for a GGUF file)",
  ),
  cache: flag("folder", text, "where finished requests are kept, so that a run resumes", {
    default: ".thinkpack-cache",
    negation: "keep nothing, and ask afresh",
  }),
  cacheScope: flag("name", text, "a name for weights that are served or in memory, so that a run resumes"),
  cacheOnly: toggle("generate nothing, and fail on a request that the cache lacks"),
};

export const SERVER = {
  baseUrl: flag("url", text, "the server's address, such as http://localhost:8000/v1"),
  server: choice(
    "kind",
    ["vllm", "sglang", "llama.cpp", "ollama", "openai"],
    "the kind of server (default: detected)",
  ),
  apiKeyEnv: flag("name", text, "the environment variable that holds the key (default: OPENAI_API_KEY)"),
  requestsPerMinute: flag("count", count, "a limit on requests"),
  tokensPerMinute: flag("count", count, "a limit on tokens"),
  retries: flag("count", wholeNumber(0), "further tries of a request that fails (default: 7)"),
  maxFailures: flag(
    "count",
    wholeNumber(0),
    "failed requests in a row that stop the run; 0 never (default: 10)",
  ),
  timeout: flag("seconds", decimal, "how long a server may stay silent (default: 600)"),
};

export const SAMPLING_HEADING = "Sampling (default: the model's or the server's):";

export const sampling = (maxTokensHelp = "") => ({
  maxTokens: flag("count", count, maxTokensHelp),
  temperature: flag("value", decimal, "0 is greedy"),
  topP: flag("value", decimal, "nucleus sampling"),
  topK: flag("count", wholeNumber(), "top-k sampling"),
  seed: flag("number", wholeNumber(0), "the first sample's seed"),
  extra: flag("name=value", variable, "a further field of the request; repeatable"),
});

/** For the commands that write a model's outputs as they come. */
export const OUTPUT_SAMPLING = {
  samples: flag("count", count, "samples for each prompt, written as a list", { short: "n" }),
  stop: flag("text", repeated, "a string that ends the answer; repeatable"),
};

export const BUDGET = {
  budget: flag("tokens", wholeNumber(0), "the most thinking tokens; then the block is closed"),
  maxRounds: flag("count", wholeNumber(0), "how often a short thought may be extended (default: 8)"),
  wrapUp: flag("text", text, "the words that end a thought which is closed early"),
  minThinking: flag(
    "tokens",
    wholeNumber(0),
    "the fewest thinking tokens; until then a close becomes --wait",
  ),
  wait: flag("text", text, "the words that extend a short thought (default: Wait)"),
};

export type ServerFlags = Flags<
  typeof RUNNING & typeof SERVER & ReturnType<typeof sampling> & typeof OUTPUT_SAMPLING
> & {
  adapter?: string;
};
