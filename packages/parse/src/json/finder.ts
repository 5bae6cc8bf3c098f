import { findBrokenJson, type Span } from "./fragments.js";
import { COPIES_PER_CHARACTER } from "./growing-object.js";
import { JsonReader } from "./reader.js";

/** Where a value stands. A higher place beats any length. */
const PLACE = { code: 0, prose: 1, fence: 2 };

interface Candidate extends Span {
  reader: JsonReader;
  place: number;
}

/** What the judge needs of the chosen value. */
export type FoundJson = Pick<JsonReader, "state" | "text" | "excess" | "partial"> & {
  /** Set for a part of some JSON whose start or end is missing, which no repair can make whole. */
  isFragment?: boolean;
};

/** The word after a fence's backticks is kept up to this length, which no language of interest reaches. */
const MAX_LANGUAGE = 16;

/** Finds the JSON in a streamed answer: a fenced value before one amid prose, then the longest, then the last. */
export class JsonFinder {
  #current: Candidate | undefined;
  #best: Candidate | undefined;
  #bestObject: Candidate | undefined;
  /** Where the settled values stand. */
  readonly #values: (Span & { place: number })[] = [];
  #text = "";
  #at = 0;
  #backticks = 0;
  #fence: { language: string; named: boolean; empty: boolean } | undefined;
  #shown: { reader: JsonReader; revision: number; value: unknown } | undefined;
  #copyBudget = 0;

  read(text: string): void {
    this.#copyBudget += text.length * COPIES_PER_CHARACTER;
    this.#text += text;
    for (let at = 0; at < text.length; at++, this.#at++) this.#readCharacter(text.charAt(at));
  }

  /** Whether the text so far ends inside a string value. */
  get inString(): boolean {
    return this.#current?.reader.inStringValue ?? false;
  }

  get isCertain(): boolean {
    return this.#current?.reader.certain ?? false;
  }

  /** The leading value so far. It is the same object until it changes. */
  partial(): unknown {
    const current = this.#current;
    // A later value is shown as it grows, unless it may be prose or is sure to lose.
    const leads = current && (!this.#best || (current.reader.certain && current.place >= this.#best.place));
    const reader = (leads ? current : this.#best)?.reader;
    // A bracket alone may be the start of a link.
    if (!reader || (reader.state === "open" && !reader.certain && reader.revision < 2)) return undefined;

    const { revision, width } = reader;
    const changed = reader !== this.#shown?.reader || revision !== this.#shown.revision;
    if (changed && width <= this.#copyBudget) {
      this.#copyBudget -= width;
      this.#shown = { reader, revision, value: reader.partial() };
    }
    return this.#shown?.value;
  }

  /** The value of the whole answer. One that the end cuts off wins, for earlier ones may be only examples. */
  end(): FoundJson | undefined {
    const [current, best] = [this.#current, this.#best];
    if (!best || (current && current.place !== PLACE.code)) return current?.reader;
    // In other code, an object that stands inside braces is a statement's, and no part of them.
    const values = this.#values.filter(({ place }) => place === best.place && place !== PLACE.code);
    const [broken] = findBrokenJson(this.#text, values)
      .filter(
        ({ start, end }) => (start <= best.start && end >= best.end) || end - start > best.end - best.start,
      )
      .sort((a, b) => b.end - b.start - (a.end - a.start));
    if (!broken) return best.reader;
    const text = this.#text.slice(broken.start, broken.end);
    return { state: "closed", text, excess: undefined, partial() {}, isFragment: !broken.isBracketed };
  }

  /** The object that lost only to a flat list in prose, which may be a citation such as `[2, 5, 8]`. */
  besideList(): FoundJson | undefined {
    const [best, object] = [this.#best, this.#bestObject];
    const isFlat =
      best?.place === PLACE.prose && /^\[[^[{]*$/.test(best.reader.text) && this.end() === best.reader;
    return isFlat && object?.place === PLACE.prose ? object.reader : undefined;
  }

  #readCharacter(char: string): void {
    const reader = this.#current?.reader;
    this.#backticks = char === "`" && !reader?.inString ? this.#backticks + 1 : 0;
    if (this.#backticks === 3) {
      this.#settle();
      this.#fence = this.#fence ? undefined : { language: "", named: false, empty: true };
    } else if (reader) {
      reader.read(char);
      if (reader.state !== "open") this.#settle();
      if (reader.state === "prose") this.#readOutside(char);
    } else if (char !== "`") {
      this.#readOutside(char);
    }
  }

  #readOutside(char: string): void {
    const fence = this.#fence;
    if (char === "{" || char === "[") this.#begin(char);
    if (!fence) return;
    if (!fence.named && /\w/.test(char) && fence.language.length < MAX_LANGUAGE) {
      fence.language += char.toLowerCase();
    } else {
      fence.named = true;
      fence.empty &&= /\s/.test(char);
    }
  }

  #begin(bracket: string): void {
    const fence = this.#fence;
    const promised = fence?.language.startsWith("json") ?? false;
    const fenced = promised || (fence?.empty && ["", "js", "javascript"].includes(fence.language));
    const place = fenced ? PLACE.fence : fence ? PLACE.code : PLACE.prose;
    this.#current = { reader: new JsonReader(promised), place, start: this.#at, end: this.#at };
    this.#current.reader.read(bracket);
  }

  #settle(): void {
    const [current, best] = [this.#current, this.#best];
    this.#current = undefined;
    if (!current || current.reader.state === "prose") return;
    current.end = this.#at + 1;
    this.#values.push({ start: current.start, end: current.end, place: current.place });
    if (outranks(current, best)) this.#best = current;
    if (current.reader.text.startsWith("{") && outranks(current, this.#bestObject))
      this.#bestObject = current;
  }
}

const outranks = (later: Candidate, earlier: Candidate | undefined) =>
  !earlier || (later.place - earlier.place || lengthOf(later) - lengthOf(earlier)) >= 0;

function lengthOf({ reader }: Candidate): number {
  return reader.excess ? Number.MAX_SAFE_INTEGER : reader.text.length;
}
