import { type Syntax, ThinkpackError } from "@thinkpack/core";
import { callId, splitMarkup } from "@thinkpack/core/internal";
import type { Layout, TemplateSource } from "../layout/layout.js";
import { type DetectOptions, learnLayout } from "../layout/learn-layout.js";
import { cut, MARK } from "../layout/probe.js";
import { learnCalls, type Write } from "./learn-calls.js";

/** Describes how a model writes its reasoning, answer and tool calls, from the turns that `mask` would train. */
export function detectSyntax(tokenizer: TemplateSource, options?: DetectOptions): Syntax {
  const layout = learnLayout(tokenizer, options);
  const write = writerFor(layout);
  const [open, close] = [new Set<string>(), new Set<string>()];
  for (const reasoning of [MARK.reasoning, undefined]) {
    for (const offersTools of [true, false]) {
      const { before = "", after = "" } =
        cut(write([], { text: MARK.answer, reasoning, offersTools }), MARK.answer) ?? {};
      for (const token of splitMarkup(before)) open.add(token);
      for (const token of splitMarkup(after)) close.add(token);
    }
  }
  // This may find more wrappers, around text that stands beside a call.
  const { calls = null, problem } = learnCalls(write, { open, close });
  const { tag, prefixed } = layout.model;
  return {
    version: 1,
    reasoning: { ...tag, prefixed },
    answer: { open: [...open], close: [...close] },
    calls,
    ...(problem && { warning: `The chat template ${problem}, so this syntax may not read its tool calls.` }),
  };
}

function writerFor(layout: Layout): Write {
  return (calls, { text = "", offersTools = true, ...thought } = { reasoning: MARK.reasoning }) => {
    const tool_calls = calls.map((values, index) => ({
      id: callId(index),
      type: "function",
      function: { name: MARK.tool, arguments: values },
    }));
    const turn = { role: "assistant", content: text, ...thought, ...(calls.length > 0 && { tool_calls }) };
    const tools = offersTools ? [toolFor(calls[0] ?? { [MARK.argument]: "" })] : undefined;
    // With thinking switched off, a turn cannot have reasoning.
    for (const message of [turn, { ...turn, reasoning: undefined }]) {
      try {
        const written = layout.turn({ messages: [{ role: "user", content: MARK.question }, message], tools });
        return written.text.slice(Math.max(written.responseStart, written.promptEnd));
      } catch (error) {
        if (!(error instanceof ThinkpackError)) throw error;
      }
    }
    return undefined;
  };
}

/** Some templates look up an argument's type in its tool. */
function toolFor(values: Record<string, unknown>): object {
  const properties = Object.entries(values).map(([key, value]) => {
    const type = Array.isArray(value) ? "array" : typeof value;
    return [
      key,
      { type, description: "What to look up.", ...(type === "array" && { items: { type: "number" } }) },
    ];
  });
  const parameters = {
    type: "object",
    properties: Object.fromEntries(properties),
    required: Object.keys(values),
  };
  return { type: "function", function: { name: MARK.tool, description: "Looks it up.", parameters } };
}
