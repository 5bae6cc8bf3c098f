import { isRecord, ThinkpackError } from "@thinkpack/core";
import type { Api, Labels, ParsedResponse, ResponsePart, ResponseToolCall } from "../turn/types.js";
import { copyOf, tryJson } from "../turn/wire.js";
import { type Outcome, toOutcome } from "./results.js";

export type Call = Omit<ResponseToolCall, "arguments"> & {
  arguments: Record<string, unknown>;
  labels: Labels;
  sentId: string;
};
export type Thought = Extract<ResponsePart, { type: "reasoning" }>;
export type Block = Exclude<ResponsePart, { type: "call" }> | { type: "call"; call: Call };

/** A finished turn, ready to be written in any provider's form. */
export interface Reply
  extends Pick<ParsedResponse, "reasoning" | "answer" | "toolPlan" | "commentary" | "finish"> {
  /** Whether it came in the format that it is to be written in. */
  isOwn: boolean;
  blocks: Block[];
  calls: Call[];
  /** Each call with what its tool gave, if that is known yet. */
  results: (Outcome & { call: Call })[];
}

/** Enough for the model to see what it wrote. */
const MAX_QUOTED = 500;

export const isOwnFormat = (response: ParsedResponse, api: Api) => (response.api ?? api) === api;

export const strictName = (name: string) => name.replace(/[^\w-]/g, "_").slice(0, 64);

/** `isStrict` says that the provider refuses a history with any other name than a strict one. */
export function toReply(
  given: ParsedResponse,
  { api, ids, isStrict }: { api: Api; ids: string[]; isStrict: boolean },
  results: readonly unknown[] | undefined,
): Reply {
  const isOwn = isOwnFormat(given, api);
  // Only the Responses API keeps commentary apart from the answer.
  const said = [given.commentary, given.answer].filter(Boolean).join("\n\n");
  const response = isOwn ? given : { ...given, answer: said };
  const parts = copyOf((isOwn && response.parts) || partsOf(response, isOwn));
  const labels = new Map(
    parts.flatMap((part) => (part.type === "call" ? [[part.call, part.labels] as const] : [])),
  );
  const calls = response.toolCalls.map((call, at): Call => {
    const sent =
      call.error === undefined ? { ...call, arguments: copyOf(call.arguments) } : toAcceptable(call);
    // A server that copies the format may allow more, so a good call keeps its name, unless the model's markup has leaked into it.
    const isReal = isOwn && !call.error && !/^functions\.|[<|>\s]/.test(call.name);
    return {
      ...sent,
      name: isStrict && !isReal ? strictName(sent.name) : sent.name,
      signature: isOwn ? call.signature : undefined,
      labels: labels.get(at) ?? {},
      sentId: ids[at] as string,
    };
  });
  return {
    ...response,
    isOwn,
    calls,
    blocks: parts.map((part) =>
      part.type === "call" ? { type: "call", call: calls[part.call] as Call } : part,
    ),
    results: outcomesOf(response.toolCalls, results).map((outcome, at) => ({
      ...outcome,
      call: calls[at] as Call,
    })),
  };
}

/** Providers refuse a history in which a call has no valid name or arguments. */
function toAcceptable(call: ResponseToolCall) {
  const name = /^[\w.:-]{1,64}$/.test(call.name) ? call.name : "unknown_tool";
  const value = call.custom ? { input: call.rawArguments } : tryJson(call.rawArguments);
  return isRecord(value)
    ? { ...call, name, arguments: value }
    : { ...call, name, arguments: {}, rawArguments: "{}" };
}

/** A call that has an error was not run, and that error is its result. */
function outcomesOf(calls: readonly ResponseToolCall[], results: readonly unknown[] | undefined): Outcome[] {
  const good = calls.filter(({ error }) => error === undefined).length;
  if (results === undefined && good > 0) return [];
  const given = results ?? [];
  if (!Array.isArray(given) || (given.length !== calls.length && given.length !== good)) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      `The response has ${calls.length} tool calls. Give "results" as a list with one result for each, or for each that has no error, in their order.`,
    );
  }
  let next = 0;
  return calls.map(({ error, rawArguments }) => {
    const at = error === undefined || given.length === calls.length ? next++ : next;
    if (error === undefined) return toOutcome(given[at], at);
    const written =
      rawArguments && !isRecord(tryJson(rawArguments))
        ? ` You wrote: ${rawArguments.slice(0, MAX_QUOTED).replace(/[\ud800-\udbff]$/, "")}`
        : "";
    return { text: `${error} The call was not run.${written}`, images: [], isError: true };
  });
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
