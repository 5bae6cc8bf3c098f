import { ThinkpackError } from "@thinkpack/core";
import type { Dialogue, TurnMarks } from "./layout.js";
import { cut, MARK, type Probe, QUESTION, trailingSpace } from "./probe.js";
import { suppliedBlock } from "./supplied-block.js";
import type { TemplateFacts } from "./template-facts.js";

const SYSTEM = { role: "system", content: MARK.system };

interface Probes {
  on: Probe;
  off: Probe;
  byDefault: Probe;
}

export function learnTurnMarks(
  plain: TemplateFacts,
  withTools: () => TemplateFacts,
  promptOf: (dialogue: Dialogue) => string,
  probes: Probes,
): TurnMarks {
  const { shape, tag, on } = plain;
  const tools = unlessRefused(withTools);
  const calls = tools?.calls;
  const lastToken = (text = "") => on.trailingToken(text) ?? text.trim();
  const endings = [shape.ending, shape.endingInHistory, on.tokenizer.eosToken, calls?.ending].map(lastToken);
  if (shape.lacksEndOfTurn && calls) endings.push(calls.beforeResult);
  const withSystem = on.render([SYSTEM, QUESTION], true) ?? "";
  const systemAt = withSystem.indexOf(MARK.system);

  return {
    header: anchoredHeader(plain),
    ...(tools && calls && marksOfResults(tools, promptOf)),
    opening: shape.lead + tag.open + shape.afterOpen,
    beforeAnswer: shape.beforeAnswer,
    endings: [...new Set(endings.filter(Boolean))],
    start: systemAt < 0 ? "" : (withSystem.slice(0, systemAt).trim().split("\n")[0] as string),
    ...signsOfThinking(plain, probes),
  };
}

/** A header that is only a word, such as "Assistant", is taken with the token before it, since any text may hold the word. */
function anchoredHeader({ shape: { header }, on }: TemplateFacts): string {
  if (on.tokensIn(header).length > 0) return header;
  const before = cut(on.tail([]), header)?.before ?? "";
  return (on.trailingToken(before) ?? "") + trailingSpace(before) + header;
}

function unlessRefused<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof ThinkpackError) return undefined;
    throw error;
  }
}

/** Some templates let the model go on straight after a tool's result, with no header. */
function marksOfResults(facts: TemplateFacts, promptOf: (dialogue: Dialogue) => string) {
  const { on, shape } = facts;
  const promptAfter = (results: string[]) => {
    const ids = results.map((_, at) => `call0000${at}`);
    const tool_calls = ids.map((id) => ({
      id,
      type: "function",
      function: { name: MARK.tool, arguments: {} },
    }));
    const replies = results.map((content, at) => ({
      role: "tool",
      content,
      tool_call_id: ids[at],
      name: MARK.tool,
    }));
    const messages = [
      { role: "user", content: MARK.question },
      { role: "assistant", content: "", tool_calls },
      ...replies,
    ];
    return unlessRefused(() => promptOf({ messages, tools: on.tools })) ?? "";
  };
  const prompt = promptAfter([MARK.result]);
  const tail = cut(prompt.slice(0, suppliedBlock(prompt, facts)?.start), MARK.result)?.after ?? "";
  const afterResult = tail.includes(shape.header) ? undefined : on.trailingToken(tail);
  if (!afterResult) return {};
  const between = cut(cut(promptAfter([MARK.value, MARK.result]), MARK.result)?.before, MARK.value)?.after;
  return { afterResult, betweenResults: on.leadingToken(cut(between, afterResult)?.after ?? "") };
}

/** Compares the prompts with thinking on and off, up to the turn's header, with and without a system prompt. */
function signsOfThinking({ shape }: TemplateFacts, { on, off, byDefault }: Probes) {
  const pairs = [[QUESTION], [SYSTEM, QUESTION]].map((messages) =>
    [on, off].map((probe) => {
      const prompt = probe.render(messages, true) ?? "";
      return prompt.slice(0, Math.max(0, prompt.lastIndexOf(shape.header)));
    }),
  ) as [on: string, off: string][];

  /** Lines, cut at control tokens and at the messages' own text, which differs in real rows. */
  function partsOf(prompt: string): string[] {
    const tokens = on.tokensIn(prompt);
    const cuts = [...tokens, MARK.system, MARK.question];
    const lines = cuts.reduce((text, cut) => text.replaceAll(cut, "\n"), prompt).split("\n");
    return [...tokens, ...lines].map((part) => part.trim()).filter(Boolean);
  }
  const onlyIn = (side: 0 | 1) =>
    pairs.map((pair) =>
      partsOf(pair[side]).filter((part) => pairs.every((other) => !other[1 - side]?.includes(part))),
    );
  const [whenOn = [], withSystem = []] = onlyIn(0);

  return {
    // A sign that a system prompt displaces would make every such conversation look switched off.
    whenOn: whenOn.filter((part) => withSystem.includes(part)),
    whenOff: [...new Set(onlyIn(1).flat())],
    isOffByDefault: byDefault.prompt() === off.prompt() && off.prompt() !== on.prompt(),
  };
}
