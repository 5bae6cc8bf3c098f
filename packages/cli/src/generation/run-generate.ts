import { type Backend, ThinkpackError } from "@thinkpack/core";
import { parse } from "@thinkpack/parse";
import { generate } from "@thinkpack/steer";
import type { GenerateFlags } from "../commands/generate.js";
import { say } from "../terminal/say.js";
import { counted } from "../terminal/text.js";
import { loadPrompter, readConversation } from "./prompts.js";
import { type Job, runRows, sampled } from "./run-rows.js";
import { connect, samplingFrom } from "./servers.js";

const NEED_TOKENIZER = [
  "prefix",
  "budget",
  "wrapUp",
  "minThinking",
  "history",
  "chatTemplate",
  "revision",
  "tag",
] as const;

type Work<Prompt> = Pick<Job<Prompt>, "prepare" | "generate">;
type Notes = Record<"cutOff" | "reachedBudget" | "hidden" | "toolCalls", number>;

export async function runGenerate(files: string[], flags: GenerateFlags): Promise<void> {
  const { tokenizer, model, adapter } = flags;
  const steering = flags.thinking ? NEED_TOKENIZER.find((name) => flags[name] !== undefined) : "noThinking";
  if (steering && tokenizer === undefined) {
    const flag = steering.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    throw new ThinkpackError(
      "INVALID_OPTION",
      `--${flag} needs --tokenizer, since it works on the raw prompt.`,
    );
  }
  const client = connect(flags);
  const backend = adapter === undefined ? client.model(model) : client.adapter(model, adapter);
  const notes: Notes = { cutOff: 0, reachedBudget: 0, hidden: 0, toolCalls: 0 };
  const shared = {
    clients: [client],
    concurrency: 2 * (backend.concurrency ?? 1),
    report: () => report(notes),
  };
  if (tokenizer === undefined) await runRows(files, flags, { ...shared, ...byChat(backend, flags, notes) });
  else
    await runRows(files, flags, {
      ...shared,
      ...(await byCompletion(backend, { ...flags, tokenizer }, notes)),
    });
}

async function byCompletion(
  backend: Backend,
  flags: GenerateFlags & { tokenizer: string },
  notes: Notes,
): Promise<Work<string>> {
  const { model, promptFor } = await loadPrompter(flags, { thinking: flags.thinking && "auto" });
  const { budget, wrapUp, minThinking } = flags;
  const options = { ...model, backend, budget, wrapUp, minThinking, sampling: samplingFrom(flags) };
  return {
    prepare: promptFor,
    generate: (prompt, signal) =>
      sampled(flags.samples, async (sample) => {
        const { raw, reasoning, answer, status, finish, reachedBudget } = await generate(prompt, {
          ...options,
          sample,
          signal,
        });
        if (finish === "length") notes.cutOff++;
        if (reachedBudget) notes.reachedBudget++;
        // Delimiters that the parser does not know by itself would make `stats` need flags.
        const unaided = parse(raw);
        const isReadable = unaided.status === status && unaided.answer === answer;
        return isReadable || status === "missing"
          ? raw
          : inThinkTags(reasoning, status === "truncated" ? undefined : answer);
      }),
  };
}

function byChat(
  backend: Backend,
  flags: GenerateFlags,
  notes: Notes,
): Work<ReturnType<typeof readConversation>> {
  const shared = { ...samplingFrom(flags), reasoningEffort: flags.reasoningEffort };
  return {
    prepare: (record) => readConversation(record, flags),
    generate: ({ messages, tools, chat_template_kwargs }, signal) =>
      sampled(flags.samples, async (sample) => {
        const variables =
          flags.var || chat_template_kwargs ? { ...flags.var, ...chat_template_kwargs } : undefined;
        const reply = await backend.chat({
          ...shared,
          messages,
          tools: tools ?? undefined,
          variables,
          sample,
          signal,
        });
        const calls = (reply.toolCalls ?? []).map(
          ({ name, arguments: args }) =>
            `<tool_call>${JSON.stringify({ name, arguments: args })}</tool_call>`,
        );
        const answer = [reply.text, ...calls].filter(Boolean).join("\n");
        if (reply.finish === "length") notes.cutOff++;
        if (reply.reasoningHidden) notes.hidden++;
        if (calls.length) notes.toolCalls++;
        const isCutInThought = reply.finish === "length" && !answer.trim();
        if (reply.reasoning === undefined && !isCutInThought) return answer;
        return inThinkTags(reply.reasoning ?? "", isCutInThought ? undefined : answer);
      }),
  };
}

/** A close tag inside the reasoning is put in backticks, where the parser takes it for text. */
function inThinkTags(reasoning: string, answer: string | undefined): string {
  const opened = `<think>\n${reasoning.trim().replace(/`?(<\/think>)`?/gi, "`$1`")}`;
  return answer === undefined ? opened : `${opened}\n</think>\n\n${answer}`;
}

function report({ cutOff, reachedBudget, hidden, toolCalls }: Notes): void {
  if (reachedBudget)
    say.note(`${counted(reachedBudget, "thought")} reached the budget and had to be closed.`);
  if (toolCalls) say.note(`${counted(toolCalls, "output")} with tool calls, written as <tool_call> text.`);
  if (cutOff)
    say.warning(`${counted(cutOff, "output")} ran out of tokens. Raise --max-tokens, or set a --budget.`);
  if (hidden)
    say.warning(
      `The server hid the reasoning of ${counted(hidden, "output")}, so stats cannot tell it from missing reasoning.`,
    );
}
