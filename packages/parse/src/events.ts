// Folds events back into a turn, also after they have travelled as JSON.
import { createGrowingObject } from "./json/growing-object.js";
import type { PartialJson } from "./json/types.js";
import type { PipelineEvent, PipelineResult } from "./pipeline/types.js";
import type { ResponseToolCall, ToolCallDelta } from "./turn/types.js";

/** A call that is still arriving. It is for display, and never to be run. */
export interface PartialCall extends Pick<ToolCallDelta, "index" | "id" | "name" | "arguments"> {
  rawArguments: string;
}

export interface TurnState<Data = unknown> {
  reasoning: string;
  answer: string;
  /** These give way to `toolCalls` at the end. */
  partialCalls: readonly PartialCall[];
  toolCalls: readonly ResponseToolCall[];
  partialJson?: PartialJson<Data> | undefined;
  /** Set once the turn has finished. */
  result?: PipelineResult<Data>;
}

export const EMPTY_TURN: TurnState<never> = { reasoning: "", answer: "", partialCalls: [], toolCalls: [] };

/** The state after one more event. It changes neither argument, so it fits `useReducer(reduceEvent, EMPTY_TURN)`. */
export function reduceEvent<Data = unknown>(
  state: TurnState<Data>,
  event: PipelineEvent<Data> | Omit<ToolCallDelta, "arguments"> | { type: "reset" },
): TurnState<Data> {
  // An event after the finish is the next turn's.
  const turn: TurnState<Data> = state.result ? EMPTY_TURN : state;
  switch (event.type) {
    case "reasoning":
    case "answer":
      return { ...turn, [event.type]: turn[event.type] + event.text };
    case "reclassify":
      return { ...turn, reasoning: turn.answer.trimStart(), answer: "", partialCalls: [] };
    case "tool-call-delta": {
      const earlier = turn.partialCalls.find(({ index }) => index === event.index);
      const others = turn.partialCalls.filter((call) => call !== earlier);
      return { ...turn, partialCalls: [...others, extend(earlier, event)].sort((a, b) => a.index - b.index) };
    }
    case "tool-call":
      return { ...turn, partialCalls: [], toolCalls: [...turn.toolCalls, event.call] };
    case "partial-json":
      return { ...turn, partialJson: event.value };
    case "finish": {
      const { reasoning, answer, toolCalls } = event.result;
      return { ...turn, reasoning, answer, partialCalls: [], toolCalls, result: event.result };
    }
    // A turn that fails has no finish, so the page says where the next begins.
    case "reset":
      return EMPTY_TURN;
    default:
      return state;
  }
}

/** The reader that has got as far as a call's text. It is used once, so a state that is reduced twice reads the text anew. */
const readers = new WeakMap<PartialCall, ReturnType<typeof createGrowingObject>>();

function extend(
  earlier: PartialCall | undefined,
  { index, id, name, text }: Omit<ToolCallDelta, "arguments">,
): PartialCall {
  const rawArguments = (earlier?.rawArguments ?? "") + text;
  const kept = earlier && readers.get(earlier);
  if (earlier) readers.delete(earlier);
  const grow = kept ?? createGrowingObject();
  const call = {
    index,
    ...(id !== undefined && { id }),
    name,
    rawArguments,
    arguments: grow(kept ? text : rawArguments),
  };
  readers.set(call, grow);
  return call;
}
