import type { Backend } from "@thinkpack/core";
import { withFields } from "@thinkpack/core/internal";
import { parse } from "@thinkpack/parse";
import { generate } from "@thinkpack/steer";
import { usage } from "../errors.js";
import { flagName } from "../flags/flag-names.js";
import { byChat } from "./by-chat.js";
import type { GenerateFlags } from "./flag-types.js";
import { inThinkTags, type Notes, noteBudget, startNotes, type Work } from "./generated.js";
import { loadPrompter } from "./prompts.js";
import { runRows, sampled } from "./run-rows.js";
import { budgetFrom, connect, samplingFrom } from "./servers.js";

const NEED_TOKENIZER = [
  "prefix",
  "budget",
  "wrapUp",
  "minThinking",
  "wait",
  "maxRounds",
  "history",
  "chatTemplate",
  "revision",
  "tag",
  "closeTag",
] as const;

export async function runGenerate(files: string[], flags: GenerateFlags): Promise<void> {
  const { tokenizer, model, adapter } = flags;
  const steering = flags.thinking ? NEED_TOKENIZER.find((name) => flags[name] !== undefined) : "noThinking";
  if (steering && tokenizer === undefined) {
    throw usage(`${flagName(steering)} needs --tokenizer, since it works on the raw prompt.`);
  }
  const client = connect(flags);
  const backend = adapter === undefined ? client.model(model) : client.adapter(model, adapter);
  const { notes, report } = startNotes();
  const shared = {
    clients: [client],
    concurrency: 2 * (backend.concurrency ?? 1),
    report,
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
  const options = { ...model, ...budgetFrom(flags), backend, sampling: samplingFrom(flags) };
  return {
    prepare: promptFor,
    generate: (prompt, firstSample, signal) =>
      sampled(firstSample, flags.samples, async (sample) => {
        const result = await generate(prompt, withFields(options, { sample, signal }));
        const { raw, reasoning, answer, status, finish, onlySeed, thinkingTokens = 0 } = result;
        if (finish === "length") notes.cutOff++;
        noteBudget(notes, result);
        if (onlySeed && status === "valid") notes.onlySeed++;
        if (finish === "stop" && thinkingTokens < (flags.minThinking ?? 0)) notes.stayedShort++;
        if (finish === "stop" && !answer && (status === "valid" || status === "empty")) notes.unanswered++;
        // Delimiters that the parser does not know by itself would make `stats` need flags.
        const unaided = parse(raw);
        const isReadable = unaided.status === status && unaided.answer === answer;
        return isReadable || status === "missing"
          ? raw
          : inThinkTags(reasoning, status === "truncated" ? undefined : answer);
      }),
  };
}
