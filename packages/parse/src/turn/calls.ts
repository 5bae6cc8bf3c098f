import { isRecord, ThinkpackError } from "@thinkpack/core";
import { textOf } from "@thinkpack/core/internal";
import { JsonExtent } from "../json/extent.js";
import type { CallDeltas } from "./call-deltas.js";
import type { FinishReason, Labels, ResponseToolCall } from "./types.js";
import { copyOf, defined, tryJson } from "./wire.js";
import { withError, withhold } from "./withhold.js";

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
  /** Set where the provider says that these are the whole arguments. They then stand for all other pieces. */
  isFinal?: boolean;
  /** Whether the provider says that more of the call is to come. */
  isUnfinished?: boolean;
  /** Whether the provider says that the call ends here. */
  hasEnded?: boolean;
  signature?: unknown;
  namespace?: unknown;
  /** Whether the arguments are free text. */
  custom?: boolean;
  labels?: Labels | undefined;
}

class Draft {
  id = "";
  name = "";
  lastOfName = "";
  index: unknown;
  signature = "";
  namespace = "";
  custom = false;
  isFinal = false;
  isUnfinished = false;
  hasEnded = false;
  json = "";
  extent = new JsonExtent();
  /** Whole arguments that came before the server started them again. */
  earlier = "";
  /** How much of the arguments' text has been shown. What is sent again is not shown again. */
  shown = 0;
  isShowing = true;
  fault?: string;
  /** How its response ended, where another came after that. */
  finish?: FinishReason;

  constructor(readonly part: { type: "call"; call: number; labels?: Labels }) {}
}

/** Some servers send `{}` before the real arguments. */
const isPlaceholder = (json: string) => json.length < 16 && /^\s*(?:\{\s*\}\s*)?$/.test(json);

const opens = (json: unknown) => (typeof json === "string" ? /^\s*\{/.test(json) : isRecord(json));

/** Assembles tool calls from their pieces. `onCall` gets the part that stands for each as it begins. */
export function createCalls(
  take: (value: unknown) => string,
  onCall: (part: Draft["part"]) => void,
  deltas?: CallDeltas,
) {
  const drafts: Draft[] = [];
  const latestAt = new Map<unknown, Draft>();
  const byId = new Map<unknown, Draft>();
  let touchedLast: Draft | undefined;
  /** Set once calls overlap that have no index or id, since their pieces can then not be told apart. */
  let isTangled = false;

  /** Some servers give every call the same index or id, or none, and others repeat the name in every piece. */
  function isAnother(latest: Draft, { index, id, name, arguments: json }: CallPiece): boolean {
    if (id && latest.id && id !== latest.id) return Boolean(name);
    if (!name || !latest.name) return false;
    if (index == null && !(id && latest.id)) return true;
    const startsOver = latest.extent.isClosed && opens(json);
    if (name !== latest.name) return startsOver || latest.extent.isClosed || Boolean(id && !latest.id);
    return startsOver && !id && !isPlaceholder(latest.json);
  }

  function draftFor(piece: CallPiece): Draft {
    const { index, id } = piece;
    const atIndex = index == null ? undefined : latestAt.get(index);
    // Calls that share an index may take turns, and only their ids tell them apart.
    const named = index == null || (atIndex && atIndex.id !== id) ? byId.get(id) : undefined;
    const latest = named ?? (index == null ? drafts.at(-1) : atIndex);
    if (latest && !isAnother(latest, piece)) return latest;
    if (drafts.length === MAX_CALLS) {
      throw new ThinkpackError(
        "LIMIT_EXCEEDED",
        `The response holds more than ${MAX_CALLS} tool calls. Set a token limit on the request.`,
      );
    }
    if (index == null && !id && latest?.isUnfinished) {
      isTangled = true;
      latest.fault = TANGLED;
    }
    const draft = new Draft({ type: "call", call: drafts.length });
    draft.index = index ?? undefined;
    onCall(draft.part);
    drafts.push(draft);
    return draft;
  }

  /** A name may be repeated, or come in pieces before the arguments. */
  function addName(draft: Draft, name: string): void {
    if (!name || name === draft.name || name === draft.lastOfName) return;
    draft.lastOfName = name;
    if (draft.name && (draft.json || !draft.id)) draft.fault = "The call was given two names.";
    else draft.name = name.startsWith(draft.name) ? name : draft.name + name;
  }

  function addArguments(draft: Draft, { arguments: given, isFinal = false }: CallPiece): string {
    const isText = typeof given === "string";
    const text = take(isText || given == null ? given : JSON.stringify(given));
    if (!text || (draft.isFinal && !isFinal) || (isFinal && isPlaceholder(text) && draft.json)) return "";
    if (isFinal || !isText || (!draft.custom && draft.extent.isClosed && opens(text))) {
      const goesOn = draft.shown === 0 || (isFinal && text.startsWith(draft.json));
      if (isFinal) draft.earlier = "";
      else if (!isPlaceholder(draft.json)) {
        if (draft.earlier && !isSame(draft.earlier, draft.json)) draft.fault = SENT_TWICE;
        draft.earlier = draft.json;
      }
      Object.assign(draft, {
        json: "",
        extent: new JsonExtent(),
        isFinal,
        isShowing: draft.isShowing && goesOn,
      });
    }
    const isFirst = draft.json === "";
    draft.json += text;
    draft.extent.follow(text);
    if (!draft.isShowing || (isFirst && draft.extent.isClosed && isPlaceholder(text))) return "";
    const fresh = isFirst ? text.slice(draft.shown) : text;
    draft.shown += fresh.length;
    return fresh;
  }

  return {
    add(piece: CallPiece): void {
      const draft = draftFor(piece);
      if (piece.name || piece.arguments) touchedLast = draft;
      if (isTangled) draft.fault = TANGLED;
      draft.hasEnded = Boolean(piece.hasEnded);
      if (piece.index != null) latestAt.set(piece.index, draft);
      if (!draft.id && textOf(piece.id)) byId.set(piece.id, draft);
      draft.id ||= take(piece.id);
      addName(draft, take(piece.name));
      draft.signature ||= take(piece.signature);
      draft.namespace ||= take(piece.namespace);
      draft.custom ||= Boolean(piece.custom);
      draft.isUnfinished = piece.isUnfinished ?? draft.isUnfinished;
      if (piece.labels) draft.part.labels = { ...draft.part.labels, ...copyOf(piece.labels) };
      const text = addArguments(draft, piece);
      deltas?.write(draft, text, draft.name, draft.id);
    },
    any: () => drafts.length > 0,
    /** Another response begins, whose indexes and ids may be the same. */
    forget(finish: FinishReason): void {
      for (const draft of drafts) draft.finish ??= finish;
      latestAt.clear();
      byId.clear();
    },
    /** Gives every call so far an error. */
    refuse(fault: string): void {
      for (const draft of drafts) draft.fault ??= fault;
    },
    end(lastFinish: FinishReason): ResponseToolCall[] {
      const seen = new Set<string>();
      const hasStrays = drafts.some(({ name, json }) => !name && json);
      return drafts.map((draft, at) => {
        const { finish = lastFinish } = draft;
        if (draft.name && isPlaceholder(draft.json) && (hasStrays || isContinued(draft, drafts[at + 1])))
          draft.fault ??= "The arguments may have gone to another call.";
        // At the token limit, servers close the JSON that was open, or give what they have parsed of it.
        const mayBeClosedEarly = finish === "length" && (draft === touchedLast || draft.finish !== undefined);
        const isFilled = draft.hasEnded || !isPlaceholder(draft.json);
        const isWhole = draft.extent.isClosed && isFilled && !draft.custom && !mayBeClosedEarly;
        const isCut = finish === "length" || finish === "interrupted";
        const call = withhold(toCall(draft, isCut), finish, isWhole);
        const isRepeat =
          draft.id !== "" &&
          seen.size === seen.add(JSON.stringify([draft.id, call.name, call.arguments])).size;
        return isRepeat && !call.error
          ? withError(call, "The call repeats an earlier one, with the same id.")
          : call;
      });
    },
  };
}

/** Whether the arguments that a call lacks seem to be those of the next, whose index or id a server has changed. */
function isContinued({ id, name, index, json, hasEnded, isFinal }: Draft, next: Draft | undefined): boolean {
  if (hasEnded || isFinal || next?.name !== name || isPlaceholder(next.json)) return false;
  return (id !== "" && id === next.id) || (json === "" && index === next.index);
}

const TANGLED = "The pieces of several calls were mixed up.";
const SENT_TWICE = "The arguments were sent twice, and differ.";

const isSame = (first: string, second: string) =>
  JSON.stringify(tryJson(first)) === JSON.stringify(tryJson(second));

function toCall(
  { id, name, json, earlier, signature, namespace, custom, fault, isUnfinished }: Draft,
  isCut: boolean,
): ResponseToolCall {
  // No text means no arguments, unless they may have been still to come.
  const rawArguments =
    earlier && isPlaceholder(json) ? earlier : json.trim() || isCut || custom ? json : "{}";
  const call = defined({
    id: id || undefined,
    name,
    namespace: namespace || undefined,
    custom: custom || undefined,
    rawArguments,
    signature: signature || undefined,
  });
  const value = custom ? { input: json } : tryJson(rawArguments);
  const faults = [
    fault,
    !name && "The call has no name.",
    isUnfinished && "The provider did not finish the call.",
    value === undefined && "The arguments are not valid JSON.",
    !isRecord(value) && "The arguments are not an object.",
    earlier && !isSame(earlier, rawArguments) && SENT_TWICE,
  ];
  const error = faults.find(Boolean);
  return error ? { ...call, error } : { ...call, arguments: value as Record<string, unknown> };
}
