import { ThinkpackError } from "@thinkpack/core";
import type { ChatMessage, Dialogue } from "./layout.js";
import { renderDialogue } from "./render-dialogue.js";
import { suppliedBlock } from "./supplied-block.js";
import type { TemplateFacts } from "./template-facts.js";
import { writeTurn } from "./write-turn.js";

/**
 * The prompt for a dialogue, with the reasoning that the template drops from turns with tool calls written back in.
 * Such a turn may have no text, so it is found by a marker on its first function's name. A turn whose start in history
 * cannot be matched with what the model would write stays as the template has it.
 */
export function promptWithCallReasoning(dialogue: Dialogue, marker: string, facts: TemplateFacts): string {
  const usual = renderDialogue(dialogue, true, facts);
  const turns = dialogue.messages.flatMap(({ reasoning, tool_calls }, index) =>
    reasoning && tool_calls ? index : [],
  );
  if (turns.length === 0) return usual;

  const onName = (index: number) => `${marker}${index}n`;
  const onReasoning = (index: number) => `${marker}${index}r`;
  const unmarked = (text: string) => text.replace(new RegExp(`${marker}\\d+[nr]`, "g"), "");
  const messages = [...dialogue.messages];
  for (const index of turns) {
    const turn = messages[index] as ChatMessage;
    messages[index] = { ...markName(turn, onName(index)), reasoning: onReasoning(index) + turn.reasoning };
  }
  const marked = { ...dialogue, messages };
  let rest = unlessRefused(() => renderDialogue(marked, true, facts));
  if (rest === undefined || unmarked(rest) !== usual) return usual;

  let prompt = "";
  for (const index of turns) {
    const at = rest.indexOf(onName(index));
    if (at < 0) continue;
    const before: string = rest.slice(0, at);
    // An excerpt is quick to render. The whole history is needed where the template numbers its calls.
    const rewrite = (context: ChatMessage[]) =>
      withBlock(before, { ...dialogue, messages: context }, onName(index), facts);
    prompt += before.includes(onReasoning(index))
      ? before
      : (rewrite(excerpt(messages, index)) ?? rewrite(messages.slice(0, index + 1)) ?? before);
    rest = rest.slice(at);
  }
  return unmarked(prompt + rest);
}

function markName(turn: ChatMessage, marker: string): ChatMessage {
  const tool_calls = turn.tool_calls?.map((call, position) => {
    if (position > 0) return call;
    return { ...call, function: { ...call.function, name: marker + call.function.name } };
  });
  return { ...turn, tool_calls };
}

/** A turn, the question that it answers, and the call and results that came just before it. */
function excerpt(messages: readonly ChatMessage[], index: number): ChatMessage[] {
  const last = (wanted: string) => messages.findLastIndex(({ role }, at) => at < index && role === wanted);
  const question = last("user");
  const from = Math.max(question + 1, last("assistant"));
  return [...messages.slice(question, question + 1), ...messages.slice(from, index + 1)];
}

/** `before` is history up to the marker in the dialogue's last turn. This starts that turn as the model would. */
function withBlock(
  before: string,
  dialogue: Dialogue,
  marker: string,
  facts: TemplateFacts,
): string | undefined {
  const turn = unlessRefused(() => writeTurn(dialogue, facts));
  const end = turn?.text.indexOf(marker, turn.responseStart) ?? -1;
  if (!turn || end < 0) return undefined;
  const { header } = facts.shape;
  const headEnd = turn.text.slice(0, turn.blockStart).trimEnd().length;
  const ownHeader = turn.text.slice(0, headEnd).slice(-header.length);
  const response = turn.text.slice(turn.responseStart, end);

  // Where the block is a message of its own, the response repeats the header, which a turn without a block has once.
  const opening = response.startsWith(header) ? response.slice(header.length) : response;
  if (!before.endsWith(opening)) return undefined;
  const start = before.slice(0, before.length - opening.length);
  const head = start.slice(0, suppliedBlock(start, facts)?.start).trimEnd();
  return head.endsWith(ownHeader) ? head + turn.text.slice(headEnd, end) : undefined;
}

function unlessRefused<Result>(write: () => Result): Result | undefined {
  try {
    return write();
  } catch (error) {
    if (error instanceof ThinkpackError) return undefined;
    throw error;
  }
}
