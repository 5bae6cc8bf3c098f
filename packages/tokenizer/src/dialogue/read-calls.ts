import { isRecord, parseJson } from "@thinkpack/core";
import { callId } from "@thinkpack/core/internal";
import type { ChatMessage } from "../layout/layout.js";
import { invalid } from "./invalid-record.js";

type Call = NonNullable<ChatMessage["tool_calls"]>[number];

/** Reads one conversation's tool calls, and supplies the ids and names that templates need and datasets omit. */
export class CallReader {
  private count = 0;
  private unanswered: Call[] = [];

  readCalls(given: unknown, place: string): Call[] | undefined {
    if (given != null && !Array.isArray(given))
      invalid(`${place} has "tool_calls" that are not a list`, "Give a list.");
    const calls = (given ?? []).map((call: unknown) => this.readCall(call, place));
    this.unanswered = [...calls];
    return calls.length ? calls : undefined;
  }

  /** A result belongs to the call with its id, else with its name, else to the first call still waiting. */
  linkResult(result: ChatMessage): ChatMessage {
    const waiting = this.unanswered;
    const call =
      waiting.find(({ id }) => id === result.tool_call_id) ??
      waiting.find((candidate) => candidate.function.name === result.name) ??
      waiting[0];
    this.unanswered = waiting.filter((other) => other !== call);
    return call ? { tool_call_id: call.id, name: call.function.name, ...result } : result;
  }

  private readCall(call: unknown, place: string): Call {
    const inner = isRecord(call) && isRecord(call.function) ? call.function : call;
    if (!isRecord(call) || !isRecord(inner) || typeof inner.name !== "string") {
      invalid(`${place} has a tool call without a name`, "Give { function: { name, arguments } }.");
    }
    this.count++;
    return {
      id: String(call.id ?? callId(this.count)),
      type: "function",
      function: { name: inner.name, arguments: readArguments(inner.arguments ?? inner.parameters, place) },
    };
  }
}

/** Parsed even where the template would print the text, so that both spellings give the same row, as on a server. */
function readArguments(given: unknown, place: string): Record<string, unknown> {
  let value = given ?? {};
  try {
    if (typeof value === "string") value = parseJson(value.trim() || "{}") as object;
  } catch (error) {
    invalid(`${place} has tool arguments that are not JSON: ${(error as Error).message}`, "Correct them.");
  }
  return isRecord(value)
    ? value
    : invalid(`${place} has tool arguments that are not an object`, "Give them by name.");
}
