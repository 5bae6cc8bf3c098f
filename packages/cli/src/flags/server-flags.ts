import { type Command, Option } from "commander";
import { choice, decimal, repeated, variable, wholeNumber } from "./flags.js";

const SERVERS = ["vllm", "sglang", "llama.cpp", "ollama", "openai"] as const;

export interface ServerFlags {
  baseUrl?: string;
  model: string;
  adapter?: string;
  server?: (typeof SERVERS)[number];
  apiKeyEnv?: string;
  concurrency?: number;
  contextSize?: number;
  requestsPerMinute?: number;
  tokensPerMinute?: number;
  retries?: number;
  maxFailures?: number;
  timeout?: number;
  cache: string | false;
  cacheScope?: string;
  cacheOnly?: boolean;
  samples?: number;
  maxTokens?: number;
  temperature?: number;
  topP?: number;
  topK?: number;
  seed?: number;
  stop?: string[];
  extra?: Record<string, unknown>;
}

export interface BudgetFlags {
  budget?: number;
  wrapUp?: string;
  minThinking?: number;
  wait?: string;
  maxRounds?: number;
}

export function withBudgetFlags(command: Command): Command {
  return command
    .optionsGroup("Steering:")
    .option("--budget <tokens>", "the most thinking tokens; then the block is closed", wholeNumber(0))
    .option("--max-rounds <count>", "how often a short thought may be extended (default: 8)", wholeNumber(0))
    .option("--wrap-up <text>", "the words that end a thought which is closed early")
    .option(
      "--min-thinking <tokens>",
      "the fewest thinking tokens; until then a close becomes --wait",
      wholeNumber(0),
    )
    .option("--wait <text>", "the words that extend a short thought (default: Wait)");
}

export function withServerFlags(command: Command, maxTokensHelp: string, needsModel = true): Command {
  const model = new Option(
    "--model <name>",
    "a GGUF file, a folder or Hub id (with the Python package), or with --base-url a served name",
  ).makeOptionMandatory(needsModel);
  return withSamplingFlags(withConnectionFlags(withRunningFlags(command, model)), maxTokensHelp);
}

export function withRunningFlags(command: Command, model: Option): Command {
  return command
    .optionsGroup("Running the model:")
    .addOption(model)
    .option(
      "--concurrency <count>",
      "requests at once (default: 16; 8 for a GGUF file, and 64 for transformers on a GPU)",
      wholeNumber(1),
    )
    .option(
      "--context-size <tokens>",
      "the most in a prompt and its reply (default: the model's limit, and at most 8192 for a GGUF file)",
      wholeNumber(1),
    )
    .option("--cache <folder>", "where finished requests are kept, so that a run resumes", ".thinkpack-cache")
    .option("--cache-scope <name>", "a name for weights that are served or in memory, so that a run resumes")
    .option("--cache-only", "generate nothing, and fail on a request that the cache lacks")
    .option("--no-cache", "keep nothing, and ask afresh");
}

function withConnectionFlags(command: Command): Command {
  return command
    .optionsGroup("Server:")
    .option("--base-url <url>", "the server's address, such as http://localhost:8000/v1")
    .addOption(choice("--server <kind>", "the kind of server (default: detected)", SERVERS))
    .option("--api-key-env <name>", "the environment variable that holds the key (default: OPENAI_API_KEY)")
    .option("--requests-per-minute <count>", "a limit on requests", wholeNumber(1))
    .option("--tokens-per-minute <count>", "a limit on tokens", wholeNumber(1))
    .option("--retries <count>", "further tries of a request that fails (default: 7)", wholeNumber(0))
    .option(
      "--max-failures <count>",
      "failed requests in a row that stop the run; 0 never (default: 10)",
      wholeNumber(0),
    )
    .option("--timeout <seconds>", "how long a server may stay silent (default: 600)", decimal);
}

export function withSamplingFlags(command: Command, maxTokensHelp: string): Command {
  return command
    .optionsGroup("Sampling (default: the model's or the server's):")
    .option("--max-tokens <count>", maxTokensHelp, wholeNumber(1))
    .option("--temperature <value>", "0 is greedy", decimal)
    .option("--top-p <value>", "nucleus sampling", decimal)
    .option("--top-k <count>", "top-k sampling", wholeNumber())
    .option("--seed <number>", "the first sample's seed", wholeNumber(0))
    .option("--extra <name=value>", "a further field of the request; repeatable", variable);
}

/** For the commands that write a model's outputs as they come. */
export function withOutputSampling(command: Command): Command {
  return command
    .option("-n, --samples <count>", "samples for each prompt, written as a list", wholeNumber(1))
    .option("--stop <text>", "a string that ends the answer; repeatable", repeated);
}
