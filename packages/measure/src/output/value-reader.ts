import { isRecord, ThinkpackError } from "@thinkpack/core";
import { invalidRecord, listed } from "@thinkpack/core/internal";
import { type ParsedOutput, parse } from "@thinkpack/parse";
import { plainName, type Row } from "../fields.js";
import { columnsOf } from "../layout/columns.js";
import { FINISH, isOutputName, isReasoningName } from "../layout/names.js";
import { readGenerated, readReply } from "./results.js";
import { readSaved } from "./saved-response.js";
import { isGenerated, isMessage, isParsed, isReply, isSavedOutput, wasCutOff } from "./shapes.js";
import { addUntagged, RowOutputs, type TextContext, TextReader } from "./text-reader.js";

const MAX_PATHS = 8;

/** What a row says about its outputs. `finish` is one reason, or a list with one for each sample. */
export interface RowContext {
  prompt?: string;
  finish?: unknown;
}

export const contextAt = ({ prompt, finish }: RowContext, index: number): TextContext => ({
  prompt,
  isCut: wasCutOff(Array.isArray(finish) ? finish[index] : finish),
});

/** Reads an output in any form: text, a result, a saved response, or a list of those. */
export class ValueReader extends TextReader {
  /** How many results say that their prompts forced the block open. */
  forcedOpen = 0;

  /** Only objects give a promise, so that plain text does not pay for one. `field` names the value in errors. */
  readValue(value: unknown, context: RowContext, field: string): RowOutputs | Promise<RowOutputs> {
    const reading = new RowOutputs();
    const cell = this.#openListCell(value, field);
    if (typeof cell === "string") {
      this.read(cell, contextAt(context, 0), reading);
      return reading;
    }
    reading.isList = Array.isArray(cell) || isRecord(cell);
    // lm-eval has a list of samples for each of a task's requests.
    const items: unknown[] = Array.isArray(cell) ? cell.flat() : [cell];
    if (items.some(isRecord)) return this.#readItems(asSamples(items, field), context, field, reading);
    for (const [index, item] of items.entries())
      this.read(textOf(item, field), contextAt(context, index), reading);
    return reading;
  }

  async #readItems(
    items: unknown[],
    context: RowContext,
    field: string,
    into: RowOutputs,
  ): Promise<RowOutputs> {
    for (const [index, item] of items.entries()) {
      if (isRecord(item))
        await this.#readObject(item, contextAt(context, index), into).catch((error) =>
          Promise.reject(withTextPaths(error, item, field)),
        );
      else this.read(textOf(item, field), contextAt(context, index), into);
    }
    return into;
  }

  async #readObject(item: Row, context: TextContext, into: RowOutputs): Promise<void> {
    if (isGenerated(item) || isParsed(item)) {
      if (item.forcedOpen) this.forcedOpen++;
      add(isGenerated(item) ? readGenerated(item) : (item as unknown as ParsedOutput), context, into);
    } else if (isReply(item)) {
      const own = new RowOutputs();
      this.#readFields(item.text, item.reasoning, { ...context, isCut: item.finish === "length" }, own);
      const sample = readReply(item, own.samples[0] as ParsedOutput);
      into.misread += own.misread;
      if (own.misread > 0 || (item.toolCalls ?? item.tool_calls)) into.add(sample);
      else add(sample, context, into);
    } else if (isSavedOutput(item) || !this.#readNamedFields(item, context, into)) {
      for (const { sample, text, isCut, readCalls } of await readSaved(item, this.options, context.isCut)) {
        const isAsWritten = text !== undefined && (sample.reasoningTag !== null || !sample.hasReasoningBlock);
        if (readCalls) into.addWithCalls(sample, readCalls);
        else if (isAsWritten) this.read(text, { ...context, isCut }, into);
        else add(sample, { isCut }, into);
      }
    }
  }

  /** A tool's own object for a sample, such as `{ response, finish_reason }`. False if it is none. */
  #readNamedFields(item: Row, context: TextContext, into: RowOutputs): boolean {
    const valuesOf = (isWanted: (name: string) => boolean) =>
      Object.keys(item)
        .sort()
        .flatMap((key) => (isWanted(plainName(key)) && item[key] != null ? [item[key]] : []));
    const [text, rival] = valuesOf((name) => isOutputName(name) || name === "content").filter(
      (value) => typeof value === "string",
    );
    if (text === undefined || rival !== undefined) return false;
    const finishes = valuesOf((name) => FINISH.includes(name)).map(wasCutOff);
    const isCut = finishes.find((said) => said !== undefined) ?? context.isCut;
    const [thought] = valuesOf(isReasoningName);
    this.#readFields(text, isRecord(thought) ? thought.text : thought, { ...context, isCut }, into);
    return true;
  }

  #readFields(text: string, thought: unknown, context: TextContext, into: RowOutputs): void {
    if (typeof thought === "string" && thought.trim() !== "") this.readSplit(thought, text, context, into);
    else this.read(text, context, into);
  }

  /** A table holds a list of samples as its text. An answer may be a list too, but not one of reasoning blocks. */
  #openListCell(value: unknown, field: string): unknown {
    if (typeof value !== "string" || value[0] !== "[" || !/^\[+\s*["']/.test(value) || !value.endsWith("]"))
      return value;
    const hasBlock = (text: unknown) =>
      typeof text === "string" && parse(text, { tag: this.options.tag }).hasReasoningBlock;
    try {
      const list: unknown[] = JSON.parse(value);
      return list.flat().some(hasBlock) ? list : value;
    } catch {
      if (!hasBlock(value.replace(/^\[+\s*./, ""))) return value;
      throw invalidRecord(`"${field}" holds a list of samples as Python prints it. Save it as JSON.`);
    }
  }
}

/** An object that is no response may still hold the output, somewhere inside it. */
function withTextPaths(error: unknown, item: Row, field: string): unknown {
  const isUnknown =
    error instanceof ThinkpackError && !isSavedOutput(item) && !("error" in item || "status_code" in item);
  const texts = isUnknown
    ? columnsOf([item]).filter(({ values }) => typeof [values].flat(2)[0] === "string")
    : [];
  if (texts.length === 0) return error;
  const paths = texts.slice(0, MAX_PATHS).map(({ path }) => `"${field}.${path}"`);
  return invalidRecord(
    (name) =>
      `"${field}" is an object, with text in ${listed(paths)}. Name the output with ${name("field")}.`,
  );
}

function add(sample: ParsedOutput, context: TextContext, into: RowOutputs): void {
  if (sample.hasReasoningBlock) into.add(sample);
  else addUntagged(sample, context, into);
}

/** Each message of a conversation, or part of a message, would be counted as a sample. */
function asSamples(items: unknown[], field: string): unknown[] {
  if (items.some((item) => isMessage(item) && (item.role === "user" || item.role === "tool"))) {
    throw invalidRecord(
      (name) => `"${field}" holds messages, not samples. Name the model's own with ${name("field")}.`,
    );
  }
  const types = items.map((item) => (isRecord(item) && item.role === undefined ? item.type : undefined));
  const isThought = (item: unknown) =>
    isRecord(item) && item.type === "reasoning" && Array.isArray(item.summary);
  // The items of OpenAI's Responses, saved without the response that says whether they were cut off.
  if (items.some(isThought))
    return [
      { object: "response", status: isThought(items.at(-1)) ? "incomplete" : "completed", output: items },
    ];
  const areParts = types.every((type) => typeof type === "string" && type !== "message");
  return areParts ? [{ role: "assistant", content: items }] : items;
}

/** A bare number is an answer without reasoning, which is just what a collapsed model gives. */
export function textOf(value: unknown, field: string): string {
  if (typeof value === "string") return value;
  // NaN is how pandas writes a value that is not there.
  const isAbsent = value == null || String(value) === "NaN";
  if (!isAbsent && !Array.isArray(value) && !isRecord(value)) return String(value);
  const kind = isAbsent ? String(value) : Array.isArray(value) ? "a list" : "an object";
  throw invalidRecord(`A sample in "${field}" is ${kind}. Give text, or a list of texts.`);
}
