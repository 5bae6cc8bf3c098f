import type { Message } from "@thinkpack/core";
import { commonPrefixLength } from "@thinkpack/core/engine";
import { callId } from "@thinkpack/core/internal";
import { findCallForm } from "./call-form.js";
import type { ChatMessage } from "./layout.js";
import { ANSWER, cut, MARK, Probe, QUESTION } from "./probe.js";
import { type ReasoningSample, sampleReasoning } from "./reasoning-field.js";

/** The forms in which a template takes tool calls and their results. */
export interface CallDialect {
  /** Restates a turn that has tool calls. Its reasoning is put in its field afterwards. */
  restate(turn: ChatMessage): Message;
  /** Restates a tool's result, or is absent where the template drops results. */
  restateResult?: (result: ChatMessage) => Message;
  /** Present where the template renders the reasoning of a turn with tool calls. */
  sample?: ReasoningSample;
  /** Whether a turn can hold several calls, and text beside its calls. */
  parallel: boolean;
  withText: boolean;
  /** False where only a call's id is rendered, so that the id has to hold the function's name. */
  showsName: boolean;
  /** What a turn with calls ends in, and the part of that which the template leaves out after a single call. */
  ending: string;
  missingEnding: string;
  /** The token that comes next when a result follows. */
  beforeResult: string;
  /** The token that ends a result. */
  afterResult: string;
  /** All that stands between a call's last argument and its result. */
  betweenCallAndResult: string;
}

const SIGN_LENGTH = 32;

const SCHEMA = {
  name: MARK.tool,
  description: "Looks it up.",
  parameters: {
    type: "object",
    properties: { [MARK.argument]: { type: "string", description: "What to look up." } },
    required: [MARK.argument],
  },
};
export const WRAPPED_TOOLS = [{ type: "function", function: SCHEMA }];
export const FLAT_TOOLS = [SCHEMA];

export function showsTools(probe: Probe, tools: readonly object[]): boolean {
  const prompt = probe.with({}, tools).prompt() ?? "";
  return prompt.includes(MARK.tool) && prompt.includes(MARK.argument);
}

/** Template text that only a prompt with tools has; empty if there is none. */
export function signOfTools(withTools: Probe): string {
  const [prompt, without] = [
    withTools.prompt() ?? "",
    new Probe(withTools.tokenizer, withTools.variables).prompt() ?? "",
  ];
  const start = commonPrefixLength(prompt, without);
  // It must end before the probe's own tool shows, and well before a date could.
  const sign = prompt
    .slice(start, start + SIGN_LENGTH)
    .split(new RegExp(`\\[?\\{|${MARK.tool}`))[0] as string;
  return without.includes(sign) ? "" : sign;
}

export function callTurn(calls: number, content = ""): ChatMessage {
  const tool_calls = Array.from({ length: calls }, (_, index) => ({
    id: callId(index),
    type: "function",
    function: { name: MARK.tool, arguments: { [MARK.argument]: `${index}${MARK.value}` } },
  }));
  return { role: "assistant", content, tool_calls };
}

export function learnCallDialect(probe: Probe): CallDialect | undefined {
  const form = findCallForm(probe, callTurn(1));
  return form && describe(probe, form.restate, form.tail);
}

function describe(probe: Probe, restate: CallDialect["restate"], oneCall: string): CallDialect {
  const call = restate(callTurn(1));
  const sample = sampleReasoning(probe, call, MARK.value);
  const afterOne = cut(oneCall, MARK.value)?.after ?? "";
  const afterTwo = cut(probe.tail([restate(callTurn(2))]), MARK.value)?.after ?? "";
  const ending = afterTwo.startsWith(afterOne) ? afterTwo : afterOne;

  // A template that cannot put something into one turn may end the turn early and start another.
  const endOfTurn = probe.trailingToken(cut(probe.tail([ANSWER]), MARK.answer)?.after ?? "");
  const isOneTurn = (turn: ChatMessage, markers: string[]): boolean => {
    const message = restate(turn);
    const tail = probe.tail([sample?.reasoningField.attach(message, MARK.reasoning) ?? message]) ?? "";
    const first = Math.min(...markers.map((marker) => tail.indexOf(marker)));
    return first >= 0 && !(endOfTurn && tail.slice(first).split(endOfTurn).length > 2);
  };

  const result = { role: "tool", tool_call_id: callId(0), name: MARK.tool, content: MARK.result };
  const resultForms = [
    (message: ChatMessage): Message => message,
    // Some templates loop over a result, and would take a string apart letter by letter.
    (message: ChatMessage) => ({ ...message, content: [message.content] }) as unknown as Message,
  ];
  const withResult = (form: (message: ChatMessage) => Message) =>
    cut(probe.render([QUESTION, call, form(result)], true), MARK.result)?.before;
  const restateResult = resultForms.find((form) => withResult(form) !== undefined);
  const betweenCallAndResult = cut(restateResult && withResult(restateResult), MARK.value)?.after ?? "";
  const textAndResult =
    restateResult && probe.render([QUESTION, restate(callTurn(1, MARK.answer)), restateResult(result)], true);
  const movesText = cut(textAndResult, MARK.result)?.after.includes(MARK.answer);

  return {
    restate,
    restateResult,
    sample,
    parallel: isOneTurn(
      callTurn(3),
      [0, 1, 2].map((index) => `${index}${MARK.value}`),
    ),
    withText: isOneTurn(callTurn(1, MARK.answer), [MARK.answer, MARK.value]) && !movesText,
    showsName: oneCall.includes(MARK.tool),
    ending,
    missingEnding: ending.slice(afterOne.length),
    betweenCallAndResult,
    afterResult:
      probe.tokensIn(
        cut(restateResult && probe.render([QUESTION, call, restateResult(result)], true), MARK.result)
          ?.after ?? "",
      )[0] ?? "",
    beforeResult: probe.leadingToken(betweenCallAndResult.slice(afterOne.length)) ?? "",
  };
}
