import { ThinkpackError } from "@thinkpack/core";
import type { Api, Labels, ParsedResponse, ResponsePart, ResponseToolCall } from "../turn/types.js";

export type Call = ResponseToolCall & { arguments: Record<string, unknown>; labels: Labels; sentId: string };
export type Thought = Extract<ResponsePart, { type: "reasoning" }>;
export type Block = Exclude<ResponsePart, { type: "call" }> | { type: "call"; call: Call };

/** A finished turn, ready to be written in any provider's form. */
export interface Reply extends Pick<ParsedResponse, "reasoning" | "answer" | "toolPlan" | "commentary"> {
  blocks: Block[];
  calls: Call[];
  /** Each call with what its tool gave, if that is known yet. */
  results: { call: Call; result: string }[];
}

export function toReply(response: ParsedResponse, api: Api, results: readonly unknown[] | undefined): Reply {
  const isOwn = (response.api ?? api) === api;
  const parts = (isOwn && response.parts) || partsOf(response, isOwn);
  const labels = new Map(
    parts.flatMap((part) => (part.type === "call" ? [[part.call, part.labels] as const] : [])),
  );
  const calls = response.toolCalls.map((call, at): Call => {
    if (call.error !== undefined) {
      throw new ThinkpackError(
        "INVALID_RECORD",
        `Tool call ${at} cannot be sent back: ${call.error} Ask again, with a higher token limit if it was cut off.`,
      );
    }
    const signature = isOwn ? call.signature : undefined;
    return { ...call, signature, labels: labels.get(at) ?? {}, sentId: call.id ?? inventId(response, at) };
  });
  if (results !== undefined && (!Array.isArray(results) || results.length !== calls.length)) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      `The response has ${calls.length} tool calls. Give "results" as a list with one result for each, in their order.`,
    );
  }
  return {
    ...response,
    calls,
    blocks: parts.map((part) =>
      part.type === "call" ? { type: "call", call: calls[part.call] as Call } : part,
    ),
    results: (results ?? []).map((result, at) => ({
      call: calls[at] as Call,
      result: typeof result === "string" ? result : JSON.stringify(result ?? null),
    })),
  };
}

/** The usual order, for a result that was stored without its parts or comes from another provider, whose signatures are void. */
function partsOf(
  { signatures, reasoning, answer, toolCalls }: ParsedResponse,
  keepsSignatures: boolean,
): ResponsePart[] {
  const signed = keepsSignatures ? signatures : [];
  const thoughts = signed.map(({ text, ...signature }): Thought => ({ type: "reasoning", text, signature }));
  return [
    ...(thoughts.length || !reasoning ? thoughts : [{ type: "reasoning", text: reasoning } as const]),
    ...(answer ? [{ type: "text", text: answer } as const] : []),
    ...toolCalls.map((_, call) => ({ type: "call", call }) as const),
  ];
}

/** Nine letters and digits, which is all that Mistral takes. The same turn always gets the same ids. */
function inventId({ reasoning, answer, toolCalls }: ParsedResponse, position: number): string {
  let hash = 0;
  for (const char of JSON.stringify([reasoning.slice(-200), answer.slice(-200), toolCalls[position]])) {
    hash = (Math.imul(hash, 31) + char.charCodeAt(0)) >>> 0;
  }
  return (hash % 36 ** 6).toString(36).padStart(6, "0") + position.toString(36).padStart(3, "0");
}
