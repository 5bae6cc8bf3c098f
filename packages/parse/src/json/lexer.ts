import { MAX_LENGTH } from "./limits.js";

export interface TokenReader {
  /** A string, decoded. */
  onString(text: string): void;
  /** A number, a literal, or any other run of letters. */
  onWord(word: string): void;
  /** Any other character but space. */
  onSign(char: string): void;
}

const SPACE = /\s/;
const WORD = /[\p{L}\w$.+-]/u;
const ESCAPES: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

/** Cuts JSON into tokens, a character at a time. It also knows single quotes and comments, as models write them. */
export class Lexer {
  /** The quote of the string being read, if any. */
  quote = "";
  /** The word or string being read, as far as it is settled. */
  token = "";
  #escape = "";
  #halfCharacter = "";
  #comment: "" | "/" | "//" | "/*" | "/**" = "";

  constructor(private readonly reader: TokenReader) {}

  read(char: string): void {
    if (this.#escape) this.#readEscape(char);
    else if (this.quote) this.#readString(char);
    else if (this.#comment) this.#readComment(char);
    else if (WORD.test(char)) this.#extend(char);
    else this.#readSign(char);
  }

  #readSign(char: string): void {
    const word = this.#takeToken();
    if (word) this.reader.onWord(word);
    // An apostrophe within a word starts no string.
    if (char === '"' || (char === "'" && !word)) this.quote = char;
    else if (char === "/") this.#comment = "/";
    else if (!SPACE.test(char)) this.reader.onSign(char);
  }

  #readString(char: string): void {
    // A single quote that its line does not close was an apostrophe after all.
    if (char === this.quote || (char === "\n" && this.quote === "'")) {
      this.quote = "";
      this.reader.onString(this.#takeToken());
    } else if (char === "\\") this.#escape = char;
    else this.#extend(char);
  }

  #readEscape(char: string): void {
    const sequence = this.#escape + char;
    this.#escape = "";
    if (/^\\u[\da-fA-F]{0,3}$/.test(sequence)) this.#escape = sequence;
    else if (sequence.length === 2) this.#extend(ESCAPES[char] ?? char);
    else if (/[\da-f]/i.test(char)) this.#extend(String.fromCharCode(Number(`0x${sequence.slice(2)}`)));
    else this.#readString(char);
  }

  #readComment(char: string): void {
    if (this.#comment === "//") {
      if (char === "\n") this.#comment = "";
    } else if (this.#comment === "/**" && char === "/") {
      this.#comment = "";
    } else if (this.#comment !== "/") {
      this.#comment = char === "*" ? "/**" : "/*";
    } else if (char === "/" || char === "*") {
      this.#comment = `/${char}`;
    } else {
      this.#comment = "";
      this.reader.onSign("/");
      this.read(char);
    }
  }

  #extend(char: string): void {
    if (this.token.length > MAX_LENGTH) return;
    const isHalf = char >= "\ud800" && char <= "\udbff";
    this.token += isHalf ? this.#halfCharacter : this.#halfCharacter + char;
    this.#halfCharacter = isHalf ? char : "";
  }

  #takeToken(): string {
    const token = this.token + this.#halfCharacter;
    this.token = this.#halfCharacter = "";
    return token;
  }
}
