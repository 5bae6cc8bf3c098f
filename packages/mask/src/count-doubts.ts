import { type TagPair, ThinkpackError } from "@thinkpack/core";
import type { ChatMessage } from "@thinkpack/tokenizer";
import { Mask, type Settings } from "./options.js";
import type { PlannedTurn } from "./plan-turns.js";
import type { MaskSummary } from "./summary.js";

const USUAL_ROLES = ["system", "developer", "user"];

/** Counts what is doubtful about a chain's turns and the messages that lead up to each. */
export function countDoubts(
  chain: readonly PlannedTurn[],
  messages: readonly ChatMessage[],
  { masked, tag }: Pick<Settings, "masked"> & { tag: TagPair },
  summary: MaskSummary,
): void {
  const { text } = chain.at(-1) as PlannedTurn;
  for (const turn of chain) {
    const { content, reasoning, tool_calls } = messages[turn.message] as ChatMessage;
    const isPromptOnly = masked & Mask.PROMPT && turn.closeEnd <= turn.promptEnd;
    if (!reasoning && turn.closeEnd > turn.closeStart && !(masked & Mask.THINK) && !isPromptOnly)
      summary.emptyBlocksTrained++;
    if (!tool_calls && !content.trim()) summary.emptyAnswers++;
    // Each close tag in the answer either ends a later block, as an agent's turn has between its searches, or is stray.
    const beforeTags = content.split(tag.close).slice(0, -1);
    const blocks = beforeTags.filter((text) =>
      text.replaceAll(`\`${tag.open}\``, "").includes(tag.open),
    ).length;
    if (!(masked & Mask.RESPONSE)) summary.laterBlocksTrained += blocks;
    if (beforeTags.length > blocks || reasoning?.includes(tag.close)) summary.strayCloseTags++;

    for (let index = turn.message - 1; index >= 0 && messages[index]?.role !== "assistant"; index--) {
      const { role, content: said } = messages[index] as ChatMessage;
      // Templates quote and escape tool results. That they show them at all is established by a probe.
      if (role === "tool" || text.lastIndexOf(said.trim(), turn.promptEnd) >= 0) continue;
      if (!USUAL_ROLES.includes(role)) {
        throw new ThinkpackError(
          "UNVERIFIABLE",
          `The chat template leaves out message ${index + 1}, whose role is ${JSON.stringify(role)}. ` +
            "Use the roles system, user, assistant and tool.",
        );
      }
      summary.alteredMessages++;
    }
  }
}

/** Whether a turn's prompt shows the reasoning of every turn before it. */
export function showsHistory({ text, message }: PlannedTurn, messages: readonly ChatMessage[]): boolean {
  let from = 0;
  for (const { reasoning } of messages.slice(0, message)) {
    if (reasoning) from = text.indexOf(reasoning, from);
    if (from < 0) return false;
  }
  return true;
}
