// Turns the calls that a model wrote as text into the AI SDK's own.
import { isRecord } from "@thinkpack/core";
import { mergeCalls } from "../tools/merge-calls.js";
import type { FinishReason, ResponseToolCall } from "../turn/types.js";
import { tryJson } from "../turn/wire.js";
import { withhold } from "../turn/withhold.js";
import type { Part } from "./splitter.js";

type Finish = NonNullable<Part["finishReason"]>;

/** The SDK's other words are ours too. */
const reasonOf = (finish?: Finish) =>
  !finish || finish.unified === "error" ? "interrupted" : (finish.unified as FinishReason);

/** The calls wait for the finish, which says whether they may be run. */
export function createWrittenCalls() {
  const written = new Map<ResponseToolCall, boolean>();
  const native: ResponseToolCall[] = [];

  return {
    add: (call: ResponseToolCall, mayBeDraft: boolean) => void written.set(call, mayBeDraft),

    observe({ type, toolName: name = "", input: rawArguments = "" }: Part): void {
      const values = type === "tool-call" ? tryJson(rawArguments.trim() || "{}") : undefined;
      if (isRecord(values)) native.push({ name, rawArguments, arguments: values });
    },

    end(finish: Finish | undefined): { parts: Part[]; finishReason: Finish | undefined } {
      const calls = mergeCalls([...written.keys()], native).filter((call) => written.has(call) && call.name);
      const ids = new Set<string>();
      const parts = calls.map((call): Part => {
        const { id, name, rawArguments, error } = withhold(call, reasonOf(finish), !written.get(call));
        const toolCallId =
          id && ids.size < ids.add(id).size ? id : `call_${Math.random().toString(36).slice(2)}`;
        // Input that is not JSON makes the SDK give the model an error, and run nothing.
        return { type: "tool-call", toolCallId, toolName: name, input: error ?? rawArguments };
      });
      written.clear();
      const endsInCalls = parts.length > 0 && finish?.unified === "stop";
      return { parts, finishReason: endsInCalls ? { ...finish, unified: "tool-calls" } : finish };
    },
  };
}
