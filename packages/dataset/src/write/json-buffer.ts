import { isRecord, stringifyJson, ThinkpackError } from "@thinkpack/core";
import { MAX_DEPTH } from "../limits.js";
import { MAX_INT32_BYTES, writeInt32Digits } from "./int32-digits.js";

const COMMA = 0x2c;

/** Collects JSON as UTF-8, spelled as `stringifyJson` spells it, with typed arrays as lists. */
export class JsonBuffer {
  #bytes = Buffer.allocUnsafeSlow(64 * 1024);
  length = 0;

  /** The content so far. It is overwritten once `length` is reset. */
  get bytes(): Buffer {
    return this.#bytes.subarray(0, this.length);
  }

  appendAscii(text: string): void {
    this.#reserve(text.length);
    for (let at = 0; at < text.length; at++) this.#bytes[this.length++] = text.charCodeAt(at);
  }

  appendValue(value: unknown, depth = 0): void {
    checkDepth(depth);
    if (value instanceof Int32Array) {
      this.appendAscii("[");
      this.#reserve(value.length * MAX_INT32_BYTES);
      this.length = writeInt32Digits(this.#bytes, this.length, value);
      this.#closeWith("]");
    } else if (isList(value)) {
      this.appendAscii("[");
      for (const item of value) {
        this.appendValue(item, depth + 1);
        this.appendAscii(",");
      }
      this.#closeWith("]");
    } else if (isRecord(value) && !(value instanceof Date)) {
      this.appendAscii("{");
      for (const key of Object.keys(value)) {
        if (value[key] === undefined) continue;
        this.#appendText(`${JSON.stringify(key)}:`);
        this.appendValue(value[key], depth + 1);
        this.appendAscii(",");
      }
      this.#closeWith("}");
    } else if (typeof value === "number") this.appendAscii(String(value));
    else this.#appendText(stringifyJson(value));
  }

  #appendText(text: string): void {
    this.#reserve(text.length * 3);
    this.length += this.#bytes.write(text, this.length);
  }

  /** Every item is followed by a comma; the bracket takes the place of the last. */
  #closeWith(bracket: string): void {
    if (this.#bytes[this.length - 1] === COMMA) this.length--;
    this.appendAscii(bracket);
  }

  #reserve(extra: number): void {
    if (this.length + extra <= this.#bytes.length) return;
    const grown = Buffer.allocUnsafeSlow(Math.max(this.length + extra, this.#bytes.length * 2));
    this.#bytes.copy(grown, 0, 0, this.length);
    this.#bytes = grown;
  }
}

function isList(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && Symbol.iterator in value);
}

function checkDepth(depth: number): void {
  if (depth <= MAX_DEPTH) return;
  const problem = `The record is nested more than ${MAX_DEPTH} levels deep, or contains itself. Flatten it.`;
  throw new ThinkpackError("LIMIT_EXCEEDED", problem);
}
