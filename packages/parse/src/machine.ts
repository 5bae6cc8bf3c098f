import { type TagPair, ThinkpackError } from "@thinkpack/core";
import { type Control, type Controls, HEADER_END, STRIKE_END, UNWRAP, WRAP } from "./control-tokens.js";
import { toResult } from "./result.js";
import { createScanner, type Scan } from "./scanner.js";
import type { ParsedOutput, ParseEvent, ParseOptions } from "./types.js";
import { type Token, vocabularyFor } from "./vocabulary.js";

interface Section {
  readonly type: "reasoning" | "answer";
  text: string;
  /** Space and end-of-turn tokens. They become text if text follows, and are dropped otherwise. */
  tail: string;
}

/** What the package's other parsers add to the caller's options. */
export interface MachineOptions extends ParseOptions {
  /** The model's own control tokens. */
  controls?: Controls | undefined;
  /** Whether the answer so far, and then `tail`, ends inside a string, where a close tag is text. */
  isQuoted?: ((tail: string) => boolean) | undefined;
}

/** The parsing rules, as one state machine behind both `parse` and `createParser`. */
export function createMachine(
  { prefixed, tag, blocks = "leading", controls, isQuoted }: MachineOptions = {},
  emit?: (event: ParseEvent) => void,
): { scan: Scan; result(): ParsedOutput } {
  if (typeof (prefixed ?? true) !== "boolean" || (blocks !== "leading" && blocks !== "anywhere")) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      `Invalid ${JSON.stringify({ prefixed, blocks })}. Give prefixed: true or false, blocks: "leading" or "anywhere".`,
    );
  }
  const vocabulary = vocabularyFor(tag, controls);
  const reasoning: Section = { type: "reasoning", text: "", tail: "" };
  const answer: Section = { type: "answer", text: "", tail: "" };

  let section = prefixed ? reasoning : answer;
  /** The pair of the latest block, and of the first. Unknown in a prefixed block, until a tag shows it. */
  let pair = prefixed ? vocabulary.only : undefined;
  let firstPair: TagPair | undefined;
  let blockHasText = false;
  /** Whether a close tag could still show that the prompt opened a block. */
  let mayBePrefixed = prefixed == null;
  /** Openers that were read as answer text. Their close tags say nothing about the prompt. */
  const mentioned = new Set<TagPair>();
  let onCloseTagLine = false;
  let wrapped = false;
  let openStrikes = 0;
  let strayTag = "";

  function write(text: string): void {
    const body = text.trimEnd();
    if (!body) {
      section.tail += text;
      return;
    }
    let added = section.tail + body;
    if (section === answer) {
      // Blank lines and space on the close tag's line go, but not the first line's indentation.
      if (!answer.text) added = added.replace(onCloseTagLine ? /^\s*\n|^\s*/ : /^\s*\n/, "");
    } else if (!blockHasText) {
      added = (reasoning.text && "\n\n") + added.trimStart();
      blockHasText = true;
    }
    section.text += added;
    section.tail = text.slice(body.length);
    emit?.({ type: section.type, text: added });
  }

  /** End-of-turn tokens before a close tag did not end the turn. */
  function releaseTail(): void {
    const { tail } = section;
    section.tail = "";
    write(tail);
  }

  function openBlock(opened: TagPair): void {
    section = reasoning;
    pair = opened;
    firstPair ??= opened;
    if (!answer.text) answer.tail = "";
    reasoning.tail = "";
    blockHasText = mayBePrefixed = false;
  }

  function closeBlock(closed: TagPair): void {
    releaseTail();
    if (section === answer) {
      if (answer.text) emit?.({ type: "reclassify" });
      reasoning.text = answer.text.trimStart();
      answer.text = answer.tail = "";
    }
    section = answer;
    firstPair ??= closed;
    onCloseTagLine = true;
    mayBePrefixed = false;
    openStrikes = 0;
  }

  function readInBlock(text: string, { opens, closes, control }: Token): void {
    // A close tag that also ends turns counts only in a block that is known to be its own.
    if (closes && (pair ? closes.close === pair.close : control !== "end")) closeBlock(closes);
    // Some models repeat the opener that the prompt supplied.
    else if (opens && !firstPair && !blockHasText) openBlock(opens);
    else readControl(text, control);
  }

  function readInAnswer(text: string, { opens, closes, control }: Token): void {
    if (opens && (!answer.text || blocks === "anywhere")) {
      openBlock(opens);
    } else if (opens) {
      mentioned.add(opens);
      write(text);
    } else if (!closes || control === "end") {
      readControl(text, control);
    } else if (mayBePrefixed && !mentioned.has(closes) && !isQuoted?.(answer.tail)) {
      closeBlock(closes);
    } else {
      strayTag ||= text;
      write(text);
    }
  }

  function readControl(text: string, control?: Control): void {
    if (section === answer && !answer.text && (control === "start" || (text === WRAP && !wrapped))) {
      wrapped ||= text === WRAP;
      answer.tail = "";
      onCloseTagLine = mayBePrefixed = false;
    } else if (text === UNWRAP && wrapped) {
      releaseTail();
      section.tail += text;
    } else if (text === STRIKE_END && openStrikes) {
      openStrikes--;
      write(text);
    } else if (control === "end") {
      section.tail += text;
    } else {
      if (text === "<s>" || text === "<s ") openStrikes++;
      if (text === HEADER_END) mayBePrefixed = false;
      write(text);
    }
  }

  function result(): ParsedOutput {
    const status =
      section === reasoning ? "truncated" : reasoning.text ? "valid" : firstPair ? "empty" : "missing";
    const warnings = strayTag ? [`The answer holds a stray ${strayTag}.`] : [];
    if (status === "missing" && /^analysis.*assistant(final|commentary)/s.test(answer.text)) {
      warnings.push("Harmony's tokens are missing. Turn skip_special_tokens off.");
    }
    const name = (firstPair ?? pair)?.open.replace(/^<([\w:-]+)>$/, "$1");
    return toResult(reasoning.text, answer.text, status, name ?? null, warnings);
  }

  const scan = createScanner(vocabulary, write, (text, token) =>
    (section === reasoning ? readInBlock : readInAnswer)(text, token),
  );
  return { scan, result };
}
