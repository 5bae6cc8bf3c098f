import { type Backend, isRecord, ThinkpackError } from "@thinkpack/core";
import { counted } from "@thinkpack/core/internal";
import type { Prompt } from "@thinkpack/steer";
import { asTokenizer, learnLayout } from "@thinkpack/tokenizer";
import { checkBackend, type ProbeOptions } from "./options.js";
import { cutTrace, type Reading, read, type Trace } from "./reading.js";
import { type Counts, countStatuses, type Output, sample } from "./sample.js";

/** All that a check needs of the base model. It is plain JSON, so it can be saved and used for many checkpoints. */
export interface Baseline {
  version: 1;
  /** As the template renders them. */
  prompts: string[];
  sampled: Counts;
  traces: Trace[];
  /** Absent where the backend gives no probabilities. */
  reading?: Reading;
}

export interface BaselineOptions extends ProbeOptions {
  base: Backend;
  /** What the base model wrote after each prompt, with its tags, if you have that. It is then not asked again. */
  outputs?: readonly string[];
}

/** Takes one output of the base model for each prompt, and its own probabilities for them. A bare text is a question. */
export async function recordBaseline(
  prompts: readonly Prompt[],
  options: BaselineOptions,
): Promise<Baseline> {
  const { base, outputs: given } = options;
  checkBackend("base", base);
  if (!Array.isArray(prompts) || prompts.length === 0)
    throw new ThinkpackError(
      "INVALID_OPTION",
      "There are no prompts. Give a list of a few questions or records.",
    );
  if (given && given.length !== prompts.length)
    throw new ThinkpackError("INVALID_OPTION", "Give one output for each prompt, or none.");
  const layout = learnLayout(asTokenizer(options.tokenizer), options);
  const asked = prompts.map((prompt) =>
    typeof prompt === "string" && !layout.isPrompt(prompt) ? [{ role: "user", content: prompt }] : prompt,
  );
  const outputs = given
    ? (
        await Promise.all(
          given.map((text, at) => sample(replaying(text), asked.slice(at, at + 1), 1, options)),
        )
      ).flat()
    : await sample(base, asked, 1, options);
  const sampled = countStatuses(outputs);
  if (sampled.valid === 0) throw noThought(sampled, outputs);
  const traces = outputs.flatMap(({ prompt, text, status }) =>
    status === "valid" ? (cutTrace(prompt, text, layout.model.tag) ?? []) : [],
  );
  const reading = await read(base, traces, options);
  return {
    version: 1,
    prompts: outputs.map(({ prompt }) => prompt),
    sampled,
    traces,
    ...(reading && { reading }),
  };
}

/** A saved output is read just as a new one is. */
function replaying(text: string): Backend {
  const reply = async () => ({ text, finish: "stop" as const, stop: null });
  return { complete: reply, chat: reply };
}

function noThought({ truncated }: Counts, outputs: readonly Output[]): ThinkpackError {
  return new ThinkpackError("TOO_FEW_THOUGHTS", (name) => {
    const remedy =
      2 * truncated > outputs.length
        ? `Its thoughts are cut off. Raise ${name("maxTokens")}, or give easier prompts.`
        : "Give the reasoning model that was tuned, as it was before that, and its own tokenizer.";
    return `The base model gave no whole thought in ${counted(outputs.length, "output")}, so there is nothing to compare with. ${remedy}`;
  });
}

const hasAll = (value: unknown, type: "string" | "number", names: string[]) =>
  isRecord(value) && names.every((name) => typeof value[name] === type);

/** Checks a baseline that was saved. */
export function readBaseline(value: unknown): Baseline {
  const { version, prompts, sampled, traces, reading } = isRecord(value)
    ? value
    : ({} as Record<string, unknown>);
  const isWhole =
    version === 1 &&
    Array.isArray(prompts) &&
    prompts.length > 0 &&
    prompts.every((prompt) => typeof prompt === "string") &&
    hasAll(sampled, "number", ["valid", "empty", "truncated", "missing"]) &&
    Array.isArray(traces) &&
    traces.every((trace) => hasAll(trace, "string", ["prompt", "opener", "thought", "closer"])) &&
    (reading === undefined ||
      hasAll(reading, "number", ["opens", "goesOn", "startsAlike", "closes", "loss"]));
  if (isWhole) return value as Baseline;
  throw new ThinkpackError(
    "INVALID_FILE",
    "This is not a baseline of version 1. Record it again from the base model.",
  );
}
