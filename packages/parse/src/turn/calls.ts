import { isRecord, ThinkpackError } from "@thinkpack/core";
import type { ResponseToolCall } from "./types.js";
import { defined } from "./wire.js";

/** Far more than a model makes in a turn. */
const MAX_CALLS = 10_000;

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

  function draftFor({ index, id, name }: CallPiece): Draft {
    const latest = index == null ? drafts.at(-1) : latestAt.get(index);
    // Some servers give every call the same index or none, and others repeat the name in every piece.
    const isAnother = name && latest?.name && (id ? id !== latest.id : index == null);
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

function toCall({ id, name, json, signature }: Draft, cutShort: boolean): ResponseToolCall {
  // No text means no arguments, unless they may have been still to come.
  const rawArguments = json.trim() || cutShort ? json : "{}";
  const call = defined({ id: id || undefined, name, rawArguments, signature: signature || undefined });
  if (!name) return { ...call, error: "The call has no name." };
  try {
    const value: unknown = JSON.parse(rawArguments);
    return isRecord(value)
      ? { ...call, arguments: value }
      : { ...call, error: "The arguments are not an object." };
  } catch {
    return { ...call, error: cutShort ? "The arguments were cut off." : "The arguments are not valid JSON." };
  }
}
