import { type Syntax, ThinkpackError } from "@thinkpack/core";
import type { ParsedOutput } from "@thinkpack/parse";
import { extractToolCalls, type Tool, type ToolOutput } from "@thinkpack/parse/tools";
import type { Row } from "../fields.js";
import type { Reading } from "./text-reader.js";

/** A row's samples with their tool calls: those that the answer holds as text, and then the provider's own. */
export function withCalls({ samples, savedCalls }: Reading, row: Row, syntax: Syntax): Promise<ToolOutput[]> {
  return Promise.all(
    samples.map(async (sample, index) => {
      const { answer, hasAnswer, warnings, toolCalls } = readAnswer(sample, row, syntax);
      const saved = (await savedCalls[index]?.()) ?? [];
      const all = [...new Set([...sample.warnings, ...warnings])];
      return { ...sample, answer, hasAnswer, warnings: all, toolCalls: [...toolCalls, ...saved] };
    }),
  );
}

/** The row's `tools` give the arguments their types. Where it has none that can be used, a call may name any tool. */
function readAnswer({ answer }: ParsedOutput, { tools }: Row, syntax: Syntax): ToolOutput {
  const options = { syntax, prefixed: false };
  try {
    const list: Tool[] | undefined = typeof tools === "string" ? JSON.parse(tools) : tools;
    if (list?.length) return extractToolCalls(answer, { ...options, tools: list });
  } catch (error) {
    if (!(error instanceof ThinkpackError || error instanceof SyntaxError)) throw error;
  }
  return extractToolCalls(answer, options);
}
