import { tryJson } from "../turn/wire.js";
import { Lexer, type TokenReader } from "./lexer.js";
import { MAX_DEPTH, MAX_KEYS, MAX_LENGTH } from "./limits.js";
import { PartialValue } from "./partial-value.js";

const NUMBER = /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i;

/** Words that models put in lists as values. They make the JSON faulty, but do not make it prose. */
const FAULTY_VALUE = /^(NaN|-?Infinity|undefined)$/;

/** JSON's words, and Python's spellings of them. */
export const LITERALS = new Map<string, unknown>(
  Object.entries({ true: true, false: false, null: null, True: true, False: false, None: null }),
);

/**
 * Follows a text from an opening bracket, a character at a time, to find whether it is JSON and where it ends.
 * It is lenient, so that faulty JSON is seen whole and none of its parts passes for the value.
 */
export class JsonReader implements TokenReader {
  /** `"prose"`: the bracket was not JSON's. The character that showed it is not part of `text`. */
  state: "open" | "closed" | "prose" = "open";
  text = "";
  /** The limit that the value is past, as the end of a sentence. From then on, nothing is stored. */
  excess: string | undefined;
  /** Goes up whenever `partial()` would differ. */
  revision = 0;

  readonly #lexer = new Lexer(this);
  readonly #value = new PartialValue();
  #depth = 0;
  #keys = 0;
  #afterItem = false;

  /**
   * @param certain Whether this is JSON whatever follows, as in a `json` fence. A string or a key settles it
   * too. Until then, it may be a link, an interval or a block of code.
   */
  constructor(public certain: boolean) {}

  /** Whether a string is being read that has JSON's quotes, and stands where a value may. */
  get inStringValue(): boolean {
    return this.#lexer.quote === '"' && !this.#afterItem && !this.#value.expectsKey;
  }

  get inString(): boolean {
    return this.#lexer.quote !== "";
  }

  /** How many items `partial()` copies. */
  get width(): number {
    return this.#value.width;
  }

  /** The value so far, with the start of a string but not of a key or a number. */
  partial(): unknown {
    return this.#value.snapshot(this.inString && !this.excess ? this.#lexer.token : undefined);
  }

  read(char: string): void {
    if (char === "\n" && this.inString) this.#doubt();
    else if (this.text.length >= MAX_LENGTH) this.excess ??= `is longer than ${MAX_LENGTH} characters`;
    this.#lexer.read(char);
    if (this.excess || this.state === "prose") return;
    this.text += char;
    if (this.inString && !this.#value.expectsKey) this.revision++;
  }

  onString(text: string): void {
    this.#add(text);
    this.certain = true;
  }

  onWord(word: string): void {
    if (this.#value.expectsKey) this.#add(word);
    else if (NUMBER.test(word)) this.#add(Number(word));
    else if (LITERALS.has(word)) this.#add(LITERALS.get(word));
    else {
      // `[1, ...]` is a list with items left out, but `[...]` is prose.
      if (!FAULTY_VALUE.test(word) && !(word === "..." && this.width)) this.#doubt();
      this.#add(word);
    }
  }

  onSign(char: string): void {
    if (this.state !== "open") return;
    if (char === "{" || char === "[") this.#open(char === "{");
    else if (char === "}" || char === "]") this.#close();
    else if (char === ":" && this.#afterItem && this.#value.expectsValue) this.#endKey();
    else if (char === "," && this.#afterItem && !this.#value.expectsValue) this.#afterItem = false;
    else if (char === "“" && this.#value.expectsKey) this.certain = true;
    else this.#doubt();
  }

  #add(item: unknown): void {
    if (this.#afterItem) this.#doubt();
    this.#afterItem = true;
    if (this.excess) return;
    if (!this.#value.expectsKey) this.revision++;
    this.#value.add(item);
  }

  #endKey(): void {
    this.certain = true;
    this.#afterItem = false;
    if (++this.#keys > MAX_KEYS) this.excess ??= `has more than ${MAX_KEYS} keys`;
  }

  #open(isObject: boolean): void {
    if (this.#afterItem || this.#value.expectsKey) this.#doubt();
    this.#afterItem = false;
    if (++this.#depth > MAX_DEPTH) this.excess ??= `is nested more than ${MAX_DEPTH} levels deep`;
    if (this.excess) return;
    this.#value.open(isObject);
    this.revision++;
  }

  #close(): void {
    if (this.#value.expectsValue) this.#doubt();
    this.#afterItem = true;
    if (!this.excess) this.#value.close();
    if (--this.#depth === 0 && this.state === "open") this.state = "closed";
  }

  /** Notes something that JSON does not allow. */
  #doubt(): void {
    if (!this.certain && !this.excess) this.state = "prose";
  }
}

/** `undefined` for text that is not JSON, or is past a limit. */
export function parseWithinLimits(text: string): unknown {
  const reader = new JsonReader(true);
  for (let at = 0; at < text.length && !reader.excess; at++) reader.read(text.charAt(at));
  return reader.excess ? undefined : tryJson(text);
}
