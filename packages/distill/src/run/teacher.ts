import { type Backend, isRecord, type Message, resolveTag, type TagPair } from "@thinkpack/core";
import { withEitherSignal, withFields } from "@thinkpack/core/internal";
import { extractAnswer } from "@thinkpack/stats";
import { checkNumber, checkWhole, invalidOption } from "../errors.js";
import { createExamplePicker } from "../prompts/examples.js";
import { compilePrompt, type Prompt, type PromptTemplate } from "../prompts/template.js";
import { DEFAULT_FIELD, RESPONSE_NAMES, type Row, responseFieldOf, type Task } from "../task.js";
import { DEFAULT_TAG } from "../trace-tag.js";
import { likelyInput, mostUsage, readUsage, roughTokens } from "./cost.js";
import type { Mode, TeacherOptions } from "./options.js";
import { asOutput, readReply } from "./read-reply.js";
import type { Meter } from "./spending-cap.js";

export interface Question {
  prompt: Prompt;
  mode: Mode;
  messages: Message[];
  /** Set where the reply is a part of a trace, so that a thinking teacher's own thought about the prompt is not wanted. */
  isStep?: boolean;
}

export type Teacher = ReturnType<typeof createTeacher>;

/** Builds prompts, sends them and reads the replies. Only `ask` needs the backend. */
export function createTeacher(options: Omit<TeacherOptions, "backend"> & Partial<TeacherOptions>) {
  const { backend, sampling = {}, countTokens = roughTokens } = options;
  checkTeacherOptions(options);
  const tag: TagPair = resolveTag(options.tag ?? DEFAULT_TAG);
  const pickExamples = options.examples && createExamplePicker(options.examples, options, countTokens);
  const responseField = responseFieldOf(options) ?? "response";
  const answerFields = [
    ...RESPONSE_NAMES,
    "messages",
    "conversations",
    responseField,
    responseField.replace(/\..*/s, ""),
  ];
  const givesAway = new Set(
    [...answerFields, options.field ?? DEFAULT_FIELD].map((name) => name.toLowerCase()),
  );

  function compile(template: PromptTemplate, mode: Mode): Prompt {
    const prompt = compilePrompt(template, tag);
    if (pickExamples && !prompt.uses("examples"))
      throw invalidOption(
        `The prompt "${prompt.id}" does not show the examples. Add {% for shot in examples %}, or give no pool.`,
      );
    if (mode === "explain" && !["record", ...answerFields].some(prompt.uses))
      throw invalidOption(
        `The prompt "${prompt.id}" does not show the answer, so nothing would tie a trace to it. Add {{ answer }}, or use the solve mode.`,
      );
    return prompt;
  }

  function buildPrompt(prompt: Prompt, mode: Mode, task: Task, more?: Record<string, unknown>): Question {
    const holdsAnswer = (field: string) =>
      givesAway.has(field.trim().toLowerCase()) ||
      task.findings.some(({ column, name }) => column === "response" && name === field);
    const isShown = ([name, value]: [string, unknown]) =>
      mode === "explain" || !(holdsAnswer(name) || isConversation(value));
    const record = Object.fromEntries(Object.entries(task.record).filter(isShown));
    const examples = (prompt.uses("examples") && pickExamples?.(task.question)) || [];
    const answer = mode === "explain" ? task.answer : undefined;
    return {
      prompt,
      mode,
      messages: prompt.render({ question: task.question, answer, examples, record, ...more }, record),
    };
  }

  async function ask(question: Question, sample: number, meter: Meter, signal?: AbortSignal) {
    const { messages } = question;
    const started = performance.now();
    let latencyMs: number | undefined;
    const onLatency = (milliseconds: number) => {
      latencyMs = milliseconds;
    };
    options.signal?.throwIfAborted();
    return meter.count(mostUsage(messages, sampling.maxTokens ?? 0), async (onBrokenOff) => {
      const completion = await withEitherSignal(signal, options.signal, (either) =>
        (backend as Backend).chat(
          withFields(sampling, { messages, sample, onLatency, onBrokenOff, signal: either }),
        ),
      );
      const reply = readReply(completion, question, tag);
      const reading = readUsage(
        completion,
        reply.text,
        () => likelyInput(messages, countTokens),
        countTokens,
      );
      return withFields(reply, { ...reading, latencyMs: latencyMs ?? performance.now() - started });
    });
  }

  return { compile, buildPrompt, ask, tag, countTokens };
}

/** A list of messages, or its JSON text. */
function isConversation(value: unknown): boolean {
  if (typeof value === "string") return /^\s*\[\s*\{\s*["'](?:role|from|content)["']/.test(value);
  return Array.isArray(value) && isRecord(value[0]) && ("role" in value[0] || "from" in value[0]);
}

export function checkTeacherOptions({
  sampling,
  prices,
  maxCost,
  seed,
  grader,
  field,
}: Partial<TeacherOptions>): void {
  checkWhole("seed", seed, 0);
  checkWhole("sampling.maxTokens", sampling?.maxTokens, 1);
  checkNumber("maxCost", maxCost);
  if (prices)
    for (const side of ["input", "output"] as const)
      checkNumber(`prices.${side}`, prices[side] ?? Number.NaN);
  if (maxCost !== undefined && !(prices && sampling?.maxTokens))
    throw invalidOption(
      "A spending cap needs prices and a limit on each reply's tokens. Give prices and sampling.maxTokens.",
    );
  const limit = Object.keys(sampling?.extra ?? {}).find((name) => /^(?:max_\w*tokens|n_predict)$/.test(name));
  if (limit || (sampling?.extra?.options as Row | undefined)?.num_predict !== undefined)
    throw invalidOption(
      `The extra field ${limit ?? "options.num_predict"} would replace the token limit that costs are bounded by. Give it as that limit.`,
    );
  if (sampling?.stop?.length)
    throw invalidOption(
      "A server would apply stop strings to the teacher's own thinking too. Remove sampling.stop.",
    );
  if (field !== undefined && !(typeof field === "string" && field))
    throw invalidOption("Invalid field. Give a name.");
  if (grader !== undefined) extractAnswer(asOutput(""), grader);
}

/** Twice what the backend runs at once, so that it stays busy while replies are read. */
export function concurrencyOf(backend: Backend | undefined): number {
  if (typeof backend?.chat === "function") return 2 * (backend.concurrency ?? 4);
  throw invalidOption("There is no backend. Give createClient({ baseUrl }).model(name).");
}
