import type { Backend } from "@thinkpack/core";
import { withFields } from "@thinkpack/core/internal";
import { parse } from "@thinkpack/parse";
import { generate } from "@thinkpack/steer";
import { usage } from "../errors.js";
import { pick } from "../flags/declare.js";
import { flagName } from "../flags/flag-names.js";
import { TAGS, TEMPLATE } from "../flags/flags.js";
import { BUDGET } from "../flags/server-flags.js";
import { byChat } from "./by-chat.js";
import type { GenerateFlags } from "./generate-flags.js";
import { inThinkTags, type Notes, noteBudget, startNotes, type Work } from "./generated.js";
import { checkModelFlags, openModels } from "./models.js";
import { STEERING } from "./prompt-flags.js";
import { loadPrompter, type Prompter } from "./prompts.js";
import { runRows, sampled } from "./run-rows.js";
import { samplingFrom } from "./servers.js";

export { spec } from "./generate-flags.js";

const NEED_TOKENIZER = Object.keys({
  ...STEERING,
  ...BUDGET,
  ...TEMPLATE,
  ...TAGS,
}) as (keyof GenerateFlags)[];

export async function run(files: string[], given: GenerateFlags): Promise<void> {
  checkModelFlags(given);
  const isChat = given.baseUrl !== undefined && given.tokenizer === undefined;
  const steering = given.thinking ? NEED_TOKENIZER.find((name) => given[name] !== undefined) : "noThinking";
  if (steering && isChat)
    throw usage(`${flagName(steering)} needs --tokenizer, since it works on the raw prompt.`);
  // A server hands the effort to the template under this name.
  const effort = !isChat &&
    given.reasoningEffort && { var: { reasoning_effort: given.reasoningEffort, ...given.var } };
  const flags = { ...given, ...effort };
  const prompter = isChat ? undefined : await loadPrompter(flags, { thinking: flags.thinking && "auto" });
  const { notes, report } = startNotes();

  async function start<Prompt>(workOn: (backend: Backend) => Work<Prompt>) {
    const models = await openModels(flags, prompter?.model.tokenizer);
    const backend = models.adapter ?? models.base;
    return { models, concurrency: 2 * (backend.concurrency ?? 1), report, ...workOn(backend) };
  }
  if (prompter)
    await runRows(files, flags, () => start((backend) => byCompletion(backend, prompter, flags, notes)));
  else await runRows(files, flags, () => start((backend) => byChat(backend, flags, notes)));
}

function byCompletion(
  backend: Backend,
  { model, promptFor }: Prompter,
  flags: GenerateFlags,
  notes: Notes,
): Work<string> {
  const options = { ...model, ...pick(flags, BUDGET), backend, sampling: samplingFrom(flags) };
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
