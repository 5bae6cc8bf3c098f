import { textOf } from "@thinkpack/core/internal";
import { createParser } from "../create-parser.js";
import { toResult } from "../result.js";
import type { ParseOptions, Parser } from "../types.js";
import { createBudget } from "./budget.js";
import type { CallDeltas } from "./call-deltas.js";
import { type CallPiece, createCalls } from "./calls.js";
import { explainFinish, isCutShort, toFinish } from "./finish.js";
import { createParts } from "./parts.js";
import { createText } from "./text.js";
import type { Api, Labels, ParsedResponse, ResponseEvent, ResponsePart, Signature, Usage } from "./types.js";
import { copyOf, countOf, defined, sumOf } from "./wire.js";

/** Servers count the tags and space of an empty block, such as `<think>\n\n</think>\n\n`, as reasoning. */
const EMPTY_BLOCK_TOKENS = 4;

/** What any provider can say about an assistant's turn. Values come straight from the wire, and are checked here. */
export interface Turn {
  /** Text of a reasoning field. */
  reasoning(text: unknown): void;
  /** Ends a block of the reasoning field. */
  endBlock(): void;
  /** Ends a part that must go back on its own, although its text runs on. */
  endPart(): void;
  /** Sets the open part aside, or keeps a place for one, since more of it may come after other output. */
  leave(type: "reasoning" | "text"): ResponsePart;
  reopen(part: ResponsePart): void;
  /** Whether this is all the text of the open block. */
  isBlock(text: string): boolean;
  /** Ends a block with its signature, or with its encrypted form. */
  sign(kind: Signature["kind"], value: unknown, labels?: { id?: unknown; format?: unknown } | null): void;
  /** Gemini signs text as well as reasoning. */
  signText(value: unknown): void;
  /** Gives the open block, or a new one, fields that must go back with it. */
  label(type: "reasoning" | "text", labels: Labels | undefined): void;
  /** Keeps a block that only its provider understands. The reader may go on filling in the copy that this gives. */
  native<Value>(value: Value): Value;
  /** Keeps a chat message's unknown field, or more of its text or its list, to go back with the message. */
  keep(field: string, value: unknown): void;
  /** Warns of something that may hold output and is not read, such as `a content part of type "video"`. */
  unknown(what: string, type: unknown): void;
  /** Names the wire format. */
  api(name: Api): void;
  /** Says that a reasoning block began, whether or not any text follows. */
  reasoned(): void;
  /** Says that a block's text was withheld, which shows that the model reasoned even if no ciphertext was kept. */
  redacted(): void;
  /** Notes any choice, read or not. The count of reasoning tokens covers all, so it proves nothing if one shows its reasoning. */
  choice(index: unknown, showsReasoning: boolean): void;
  /** Text that may hold reasoning tags. */
  content(text: unknown): void;
  /** Text for the user that is not the answer. */
  commentary(text: unknown): void;
  refusal(text: unknown): void;
  /** Says that the provider blocked the request. */
  filtered(): void;
  call(piece: CallPiece): void;
  /** Gives every call so far this error. */
  refuseCalls(fault: string): void;
  toolPlan(text: unknown): void;
  /** Counts replace earlier ones. */
  usage(counts: Usage): void;
  finish(word: unknown): void;
  /** Starts a response. A stream may hold several in a row, such as the steps of an agent. */
  begin(): void;
  end(): ParsedResponse;
}

/** Stands between a provider's text and the parser. */
export interface Screen {
  reasoning(text: string): string;
  content(text: string): string;
  /** Gives what was held back. */
  end(cutShort: boolean): { reasoning: string; content: string };
}

/** What the pipeline changes in how a turn is read. */
export interface TurnHooks {
  screen?: Screen;
  createParser?: (options?: ParseOptions) => Parser;
  deltas?: CallDeltas | undefined;
}

/** So many different things that are not understood say no more than the first few. */
const MAX_UNKNOWN = 10;

/** The one place where a response becomes a result, for both `parseOutput` and `readEvents`. */
export function createTurn(
  options?: ParseOptions,
  emit: (event: ResponseEvent) => void = () => {},
  { screen, createParser: startParser = createParser, deltas }: TurnHooks = {},
): Turn {
  const text = createText(options, emit, startParser);
  const take = createBudget();
  const parts = createParts();
  const calls = createCalls(take, parts.add, deltas);
  const unknown = new Set<string>();
  const kept = new Map<string, unknown>();
  const signatures: Signature[] = [];
  /** The current block as it was sent, which is what its signature covers. */
  let block = "";
  let reasoned = false;
  let redacted = false;
  let isShown = false;
  let choices = 1;
  let refused = false;
  let toolPlan = "";
  let commentary = "";
  let startsComment = true;
  let api: Api = "openai-chat";
  let finishWord: string | undefined;
  let earlierUsage: Usage = {};
  let usage: Usage = {};

  function endBlock(): void {
    block = "";
    startsComment = true;
    text.endBlock();
    parts.endBlock();
  }

  function writeContent(content: string): void {
    parts.write("text", content);
    text.content(content);
  }

  const readContent = (value: unknown) => writeContent(screen ? screen.content(take(value)) : take(value));

  /** Output after a finish is an agent's next step, which must finish in its turn. */
  function resume(value: unknown): void {
    if (finishWord !== undefined && textOf(value).trim()) finishWord = undefined;
  }

  function end(): ParsedResponse {
    const stated = toFinish(finishWord, calls.any());
    const finish = refused && !isCutShort(stated) ? "content-filter" : stated;
    const held = screen?.end(isCutShort(finish));
    text.reasoning(held?.reasoning ?? "");
    writeContent(held?.content ?? "");
    const parsed = text.end();
    if (kept.size) parts.add({ type: "native", value: Object.fromEntries(kept) });
    const toolCalls = calls.end(finish);
    const total = addUsage(earlierUsage, usage);

    const counted = !isShown && (total.reasoningTokens ?? 0) > EMPTY_BLOCK_TOKENS * choices;
    // A block that ends with neither text nor signature was empty.
    const sealed = reasoned && (signatures.length > 0 || isCutShort(finish));
    const hasHiddenReasoning = !parsed.hasReasoningBlock && (sealed || redacted || counted);
    // Hidden reasoning that used up the limit may leave no trace at all.
    const began = parsed.hasReasoningBlock || hasHiddenReasoning || finish === "length";
    const ended = parsed.hasAnswer || calls.any() || commentary !== "" || text.hasClosedBlock();
    const closedStatus = hasHiddenReasoning ? "valid" : parsed.status;
    const status = isCutShort(finish) && began && !ended ? "truncated" : closedStatus;

    const warnings = [...parsed.warnings, ...unknown];
    if (finish === "other") warnings.push(explainFinish(finishWord));
    if (hasHiddenReasoning) warnings.push("The model reasoned, but the provider hides the text.");
    if (finish === "interrupted") warnings.push("The response ended before the model finished.");
    const result = defined<ParsedResponse>({
      ...toResult(parsed.reasoning, parsed.answer, status, parsed.reasoningTag, warnings),
      hasHiddenReasoning,
      toolCalls,
      toolPlan: toolPlan || undefined,
      commentary: commentary || undefined,
      signatures,
      parts: parts.parts,
      api,
      finish,
      rawFinish: finishWord || undefined,
      usage: total,
    });
    for (const call of toolCalls) emit({ type: "tool-call", call });
    emit({ type: "finish", result });
    return result;
  }

  return {
    reasoning(value) {
      resume(value);
      block += take(value);
      parts.write("reasoning", textOf(value));
      text.reasoning(screen ? screen.reasoning(textOf(value)) : textOf(value));
    },
    endBlock,
    endPart: parts.endBlock,
    leave: parts.leave,
    reopen(part) {
      parts.reopen(part);
      if (part.type === "reasoning") block = part.text;
    },
    isBlock: (text) => text === block,
    sign(kind, value, labels) {
      if (!textOf(value)) return;
      const [id, format] = [labels?.id, labels?.format].map((label) => take(label) || undefined);
      signatures.push(defined({ kind, value: take(value), text: block, id, format }));
      parts.signReasoning(defined({ kind, value: textOf(value), id, format }), block !== "");
      endBlock();
    },
    signText(value) {
      if (!textOf(value)) return;
      signatures.push({ kind: "signed", value: take(value), text: block });
      parts.signText(textOf(value));
      endBlock();
    },
    label: parts.label,
    native(value) {
      take(JSON.stringify(value));
      const copy = copyOf(value);
      parts.add({ type: "native", value: copy });
      return copy;
    },
    keep(field, value) {
      take(JSON.stringify(value));
      const earlier = kept.get(field);
      if (Array.isArray(earlier) && Array.isArray(value))
        for (const item of value) earlier.push(copyOf(item));
      // A gateway may repeat a note of its own in every chunk.
      else if (typeof earlier === "string" && earlier !== value) kept.set(field, earlier + textOf(value));
      else kept.set(field, copyOf(value));
    },
    unknown(what, type) {
      if (unknown.size < MAX_UNKNOWN)
        unknown.add(`The response holds ${what} ${quoted(type)}, which was not read.`);
    },
    api(name) {
      api = name;
    },
    reasoned() {
      reasoned = true;
    },
    redacted() {
      redacted = true;
    },
    choice(index, showsReasoning) {
      choices = Math.max(choices, (countOf(index) ?? 0) + 1);
      isShown ||= showsReasoning;
    },
    content(value) {
      resume(value);
      readContent(value);
    },
    commentary(value) {
      const added = take(value);
      if (!added) return;
      commentary += (startsComment && commentary ? "\n\n" : "") + added;
      startsComment = false;
      parts.write("text", added);
    },
    refusal(value) {
      refused ||= Boolean(textOf(value));
      readContent(value);
    },
    filtered() {
      refused = true;
    },
    call(piece) {
      resume(piece.name);
      calls.add(piece);
    },
    refuseCalls: calls.refuse,
    toolPlan(value) {
      toolPlan += take(value);
    },
    usage(counts) {
      Object.assign(usage, defined(counts));
    },
    finish(word) {
      // A gateway may close every stream with a "stop" of its own, which must not hide a cut or a refusal.
      const isCut = (each: string) => isCutShort(toFinish(each, false));
      if (finishWord === undefined || !isCut(finishWord) || isCut(textOf(word))) finishWord = textOf(word);
    },
    begin() {
      earlierUsage = addUsage(earlierUsage, usage);
      usage = {};
      calls.forget(toFinish(finishWord, true));
      finishWord = undefined;
    },
    end,
  };
}

const quoted = (word: unknown) => JSON.stringify(textOf(word).slice(0, 64));

function addUsage(first: Usage, second: Usage): Usage {
  return defined({
    inputTokens: sumOf(first.inputTokens, second.inputTokens),
    outputTokens: sumOf(first.outputTokens, second.outputTokens),
    reasoningTokens: sumOf(first.reasoningTokens, second.reasoningTokens),
  });
}
