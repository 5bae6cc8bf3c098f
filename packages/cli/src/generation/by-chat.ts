import { type Backend, type Conversation, stringifyJson } from "@thinkpack/core";
import { withFields, withoutCutCharacter } from "@thinkpack/core/internal";
import { parse } from "@thinkpack/parse";
import type { GenerateFlags } from "./generate-flags.js";
import { inThinkTags, type Notes, type Work } from "./generated.js";
import { createPromptReader, refuseTemplated } from "./prompts.js";
import { sampled } from "./run-rows.js";
import { samplingFrom } from "./servers.js";

/** Generates through the chat API, where the server applies the template. */
export function byChat(backend: Backend, flags: GenerateFlags, notes: Notes): Work<Conversation> {
  // A server would apply stop strings to the reasoning too, so they are applied here.
  const { stop = [], ...sampling } = samplingFrom(flags);
  const shared = { ...sampling, reasoningEffort: flags.reasoningEffort };
  const readPrompt = createPromptReader(flags);
  return {
    prepare(record) {
      refuseTemplated(record, flags, "The chat API would template it again. Add --tokenizer.");
      return readPrompt(record);
    },
    generate: ({ messages, tools, chat_template_kwargs }, firstSample, signal) =>
      sampled(firstSample, flags.samples, async (sample) => {
        const variables =
          flags.var || chat_template_kwargs ? { ...flags.var, ...chat_template_kwargs } : undefined;
        const reply = await backend.chat(
          withFields(shared, {
            messages,
            tools: tools ?? undefined,
            variables,
            sample,
            signal,
          }),
        );
        const whole = (part = "") => (reply.finish === "length" ? withoutCutCharacter(part) : part);
        const calls = (reply.toolCalls ?? []).map(
          ({ name, arguments: args }) => `<tool_call>${stringifyJson({ name, arguments: args })}</tool_call>`,
        );
        const text = [withAnswerStopped(whole(reply.text), stop), ...calls].filter(Boolean).join("\n");
        if (reply.finish === "length") notes.cutOff++;
        if (reply.reasoningHidden) notes.hidden++;
        if (calls.length) notes.toolCalls++;

        const isCutInThought = reply.finish === "length" && !whole(reply.text).trim() && calls.length === 0;
        if (reply.reasoning !== undefined || isCutInThought)
          return inThinkTags(whole(reply.reasoning), isCutInThought ? undefined : text);
        if (reply.finish === "length" && !parse(text).hasReasoningBlock) notes.cutWithoutTags++;
        return text;
      }),
  };
}

function withAnswerStopped(text: string, stops: readonly string[]): string {
  const { answer } = parse(text);
  const ends = stops.map((stop) => answer.indexOf(stop)).filter((at) => at >= 0);
  return ends.length ? text.slice(0, text.lastIndexOf(answer) + Math.min(...ends)) : text;
}
