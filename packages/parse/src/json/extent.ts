/** How far an object's text has got. It follows each piece, so that none has to be read again. */
export class JsonExtent {
  #depth = 0;
  #hasOpened = false;
  #inString = false;
  #isEscaped = false;

  get isClosed(): boolean {
    return this.#hasOpened && this.#depth === 0;
  }

  follow(text: string): void {
    for (const char of text) {
      if (this.#isEscaped) this.#isEscaped = false;
      else if (char === '"') this.#inString = !this.#inString;
      else if (this.#inString) this.#isEscaped = char === "\\";
      else if (char === "}") this.#depth--;
      else if (char === "{") {
        this.#depth++;
        this.#hasOpened = true;
      }
    }
  }
}
