import { getField, isTemplated, type ReadOptions, readConversation, warnOnce } from "@thinkpack/conversation";
import type { Conversation } from "@thinkpack/core";
import { applySteerTemplate, SimplePrefix, type SteerTemplateOptions, steer } from "@thinkpack/steer";
import { type DetectOptions, learnLayout, type Tokenizer } from "@thinkpack/tokenizer";
import { invalidRecord } from "../errors.js";
import { flagNamer, inFlags } from "../flags/flag-names.js";
import { fieldOptions, tagFrom } from "../flags/flags.js";
import { loadPinned } from "../io/load-model.js";
import { say } from "../terminal/say.js";
import type { PromptFlags } from "./prompt-flags.js";

type Fields = Record<string, unknown>;

const asPromptFlag = flagNamer({ "columns.instruction": "--field", "columns.messages": "--field" });

/** Gives the function that reads a record's prompt. `isUsed` tells whether a key that goes to the template has any effect. */
export function createPromptReader(
  flags: PromptFlags,
  model?: ReadOptions["model"],
  isUsed: (key: string) => boolean = () => true,
): (record: Fields) => Conversation {
  const options = { ...fieldOptions({ ...flags, instructionField: flags.field }), model, promptOnly: true };
  const warnOfFindings = warnOnce(say.warning, asPromptFlag);
  return (record) => {
    try {
      const { conversation, findings, passedOn } = readConversation(record, options);
      warnOfFindings([...findings, ...passedOn.flatMap(({ key, finding }) => (isUsed(key) ? [] : finding))]);
      return conversation;
    } catch (cause) {
      throw inFlags(cause, asPromptFlag);
    }
  };
}

/** A prompt that has been through a template must be neither templated again nor passed over for the bare question. */
export function refuseTemplated(record: Fields, { field = "prompt" }: PromptFlags, remedy: string): void {
  const given = getField(record, field);
  if (typeof given === "string" && isTemplated(given))
    throw invalidRecord(`The field "${field}" holds a templated prompt. ${remedy}`);
}

export interface Prompter {
  /** The options that `steer`, `generate` and `hybridGenerate` share. */
  model: DetectOptions & { tokenizer: Tokenizer };
  /** A record's prompt: its own if that is templated already, steered either way. */
  promptFor(record: Fields): string;
}

export async function loadPrompter(
  flags: PromptFlags & { model?: string; cache?: string | false },
  steering: Pick<SteerTemplateOptions, "thinking" | "close"> & { responsePrefix?: string },
): Promise<Prompter> {
  const tokenizer = await loadPinned(flags);
  const model = { tokenizer, tag: tagFrom(flags), variables: flags.var };
  const layout = learnLayout(tokenizer, model);
  for (const warning of layout.model.warnings) say.warning(warning);
  const presets = new Map(Object.entries(SimplePrefix).map(([name, text]) => [name.toLowerCase(), text]));
  const prefix = flags.prefix === undefined ? undefined : (presets.get(flags.prefix) ?? flags.prefix);
  const { source: template } = tokenizer.chatTemplate();
  const readPrompt = createPromptReader(
    flags,
    { tag: layout.model.tag, showsTools: layout.showsTools },
    (key) => template.includes(key),
  );
  // The reader has given its warnings, with the flags' names.
  const options = { ...model, ...steering, prefix, history: flags.history, onWarning() {} };
  // Faults in the flags show here, once, and not as a fault of every record.
  applySteerTemplate([[{ role: "user", content: "Hello" }]], options);

  return {
    model,
    promptFor(record) {
      const given = getField(record, flags.field ?? "prompt");
      if (typeof given !== "string" || !layout.isPrompt(given)) {
        refuseTemplated(record, flags, "It is not this model's template. Check --tokenizer.");
        return applySteerTemplate([readPrompt(record)], options)[0] as string;
      }
      const { thinking, responsePrefix } = steering;
      const close = steering.close || !thinking || responsePrefix !== undefined;
      if (thinking === "auto" && prefix === undefined && !close) return given;
      return steer([given], { ...model, prefix, close })[0] + (responsePrefix ?? "");
    },
  };
}
