import { isRecord, ThinkpackError } from "@thinkpack/core";
import type { Labels, ResponseToolCall } from "./types.js";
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
  namespace?: unknown;
  /** Whether the arguments are free text. */
  custom?: boolean;
  labels?: Labels;
}

interface Draft {
  id: string;
  name: string;
  json: string;
  signature: string;
  namespace: string;
  custom: boolean;
  /** Follows `json`, so that no piece has to read the earlier ones again. */
  extent: JsonExtent;
}

/** Assembles tool calls from their pieces. `onCall` gets the position of each as it begins. */
export function createCalls(
  take: (value: unknown) => string,
  onCall: (position: number, labels?: Labels) => void,
) {
  const drafts: Draft[] = [];
  const latestAt = new Map<unknown, Draft>();

  function draftFor({ index, id, name, arguments: json, labels }: CallPiece): Draft {
    const latest = index == null ? drafts.at(-1) : latestAt.get(index);
    // Some servers give every call the same index or none, and others repeat the name in every piece.
    const isAnother =
      name && latest?.name && (id ? id !== latest.id : index == null || startsOver(latest, json));
    if (latest && !isAnother) return latest;
    if (drafts.length === MAX_CALLS) {
      throw new ThinkpackError(
        "LIMIT_EXCEEDED",
        `The response holds more than ${MAX_CALLS} tool calls. Set a token limit on the request.`,
      );
    }
    const draft = {
      id: "",
      name: "",
      json: "",
      signature: "",
      namespace: "",
      custom: false,
      extent: startExtent(),
    };
    onCall(drafts.length, labels);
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
      draft.namespace ||= take(piece.namespace);
      draft.custom ||= Boolean(piece.custom);
      if (piece.arguments == null) return;
      const isWhole = typeof piece.arguments !== "string";
      const text = take(isWhole ? JSON.stringify(piece.arguments) : piece.arguments);
      if (isWhole) Object.assign(draft, { json: "", extent: startExtent() });
      draft.json += text;
      follow(draft.extent, text);
    },
    any: () => drafts.length > 0,
    end: (cutShort: boolean) => drafts.map((draft) => toCall(draft, cutShort)),
  };
}

/** Whether a piece opens new arguments after whole ones. */
function startsOver({ extent }: Draft, piece: unknown): boolean {
  const opens = typeof piece === "string" ? piece.startsWith('{"') : isRecord(piece);
  return opens && extent.hasOpened && extent.depth === 0;
}

type JsonExtent = ReturnType<typeof startExtent>;

const startExtent = () => ({ depth: 0, hasOpened: false, inString: false, isEscaped: false });

function follow(extent: JsonExtent, text: string): void {
  for (const char of text) {
    if (extent.isEscaped) extent.isEscaped = false;
    else if (char === '"') extent.inString = !extent.inString;
    else if (extent.inString) extent.isEscaped = char === "\\";
    else if (char === "}") extent.depth--;
    else if (char === "{") Object.assign(extent, { depth: extent.depth + 1, hasOpened: true });
  }
}

function toCall(
  { id, name, json, signature, namespace, custom }: Draft,
  cutShort: boolean,
): ResponseToolCall {
  // No text means no arguments, unless they may have been still to come.
  const rawArguments = json.trim() || cutShort || custom ? json : "{}";
  const call = defined({
    id: id || undefined,
    name,
    namespace: namespace || undefined,
    custom: custom || undefined,
    rawArguments,
    signature: signature || undefined,
  });
  if (!name) return { ...call, error: "The call has no name." };
  // Free text has no closing bracket to show that it is whole.
  if (custom)
    return cutShort
      ? { ...call, error: "The arguments were cut off." }
      : { ...call, arguments: { input: json } };
  const value = tryJson(rawArguments);
  if (isRecord(value)) return { ...call, arguments: value };
  if (value !== undefined) return { ...call, error: "The arguments are not an object." };
  return { ...call, error: cutShort ? "The arguments were cut off." : "The arguments are not valid JSON." };
}
