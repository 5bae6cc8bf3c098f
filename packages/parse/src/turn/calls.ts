import { isRecord, ThinkpackError } from "@thinkpack/core";
import type { ResponseToolCall } from "./types.js";
import { defined, tryJson } from "./wire.js";

/** Far more than a model makes in a turn. */
export const MAX_CALLS = 10_000;

/** A call or a piece of one, as it came from the server. */
export interface CallPiece {
  /** Pieces with the same index belong together. */
  index?: unknown;
  id?: unknown;
  name?: unknown;
  /** More JSON text, or the whole object. */
  arguments?: unknown;
  signature?: unknown;
}

interface Draft {
  id: string;
  name: string;
  json: string;
  signature: string;
}

/** Assembles tool calls from their pieces. */
export function createCalls(take: (value: unknown) => string) {
  const drafts: Draft[] = [];
  const latestAt = new Map<unknown, Draft>();

  function draftFor({ index, id, name, arguments: json }: CallPiece): Draft {
    const latest = index == null ? drafts.at(-1) : latestAt.get(index);
    // Some servers give every call the same index or none, and others repeat the name in every piece.
    const isAnother =
      name && latest?.name && (id ? id !== latest.id : index == null || startsOver(latest.json, json));
    if (latest && !isAnother) return latest;
    if (drafts.length === MAX_CALLS) {
      throw new ThinkpackError(
        "LIMIT_EXCEEDED",
        `The response holds more than ${MAX_CALLS} tool calls. Set a token limit on the request.`,
      );
    }
    const draft = { id: "", name: "", json: "", signature: "" };
    drafts.push(draft);
    latestAt.set(index, draft);
    return draft;
  }

  return {
    add(piece: CallPiece): void {
      const draft = draftFor(piece);
      draft.id ||= take(piece.id);
      draft.name ||= take(piece.name);
      draft.signature ||= take(piece.signature);
      if (typeof piece.arguments === "string") draft.json += take(piece.arguments);
      else if (piece.arguments != null) draft.json = take(JSON.stringify(piece.arguments));
    },
    any: () => drafts.length > 0,
    end: (cutShort: boolean) => drafts.map((draft) => toCall(draft, cutShort)),
  };
}

/** Whether a piece opens new arguments after whole ones. */
function startsOver(earlier: string, piece: unknown): boolean {
  const opens = typeof piece === "string" ? piece.startsWith('{"') : isRecord(piece);
  return opens && tryJson(earlier) !== undefined;
}

function toCall({ id, name, json, signature }: Draft, cutShort: boolean): ResponseToolCall {
  // No text means no arguments, unless they may have been still to come.
  const rawArguments = json.trim() || cutShort ? json : "{}";
  const call = defined({ id: id || undefined, name, rawArguments, signature: signature || undefined });
  if (!name) return { ...call, error: "The call has no name." };
  const value = tryJson(rawArguments);
  if (isRecord(value)) return { ...call, arguments: value };
  if (value !== undefined) return { ...call, error: "The arguments are not an object." };
  return { ...call, error: cutShort ? "The arguments were cut off." : "The arguments are not valid JSON." };
}
