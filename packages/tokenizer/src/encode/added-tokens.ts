import type { AddedTokenJson } from "../tokenizer-json.js";
import { categorizeAsRust } from "./unicode.js";

export interface AddedTokenMatch {
  token: AddedTokenJson;
  /** Where its spelling stands. */
  start: number;
  end: number;
  /** The same, widened by the white space that `lstrip` and `rstrip` swallow. */
  from: number;
  to: number;
}

interface TrieNode {
  token?: AddedTokenJson;
  children: Map<number, TrieNode>;
}

const WHITE_SPACE = /\p{White_Space}/u;
const ENDS_IN_WORD = /[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}]$/u;
const STARTS_WITH_WORD = /^[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}]/u;

/** Finds added tokens as Rust does: leftmost first, then longest. */
export class AddedTokens {
  private readonly root: TrieNode = { children: new Map() };
  /** The characters that tokens start with. The engine's search for one character skips long stretches at once. */
  private readonly firstCharacters: string[];

  constructor(tokens: readonly AddedTokenJson[]) {
    for (const token of tokens) {
      let node = this.root;
      for (let at = 0; at < token.content.length; at++) {
        const code = token.content.charCodeAt(at);
        const child = node.children.get(code) ?? { children: new Map() };
        node.children.set(code, child);
        node = child;
      }
      node.token = token;
    }
    this.firstCharacters = [...this.root.children.keys()].map((code) => String.fromCharCode(code));
  }

  findAll(text: string, isText: (start: number, end: number) => boolean = () => false): AddedTokenMatch[] {
    const matches: AddedTokenMatch[] = [];
    const { firstCharacters } = this;
    const nextPlaces = firstCharacters.map((first) => text.indexOf(first));
    for (let searched = 0; ; ) {
      let start = text.length;
      for (let at = 0; at < nextPlaces.length; at++) {
        let place = nextPlaces[at] as number;
        if (place >= 0 && place < searched)
          place = nextPlaces[at] = text.indexOf(firstCharacters[at] as string, searched);
        if (place >= 0 && place < start) start = place;
      }
      if (start === text.length) return matches;
      const token = this.longestAt(text, start);
      const end = start + (token?.content.length ?? 1);
      searched = end;
      if (!token) continue;
      if (isText(start, end) || (token.single_word && touchesWord(text, start, end))) continue;

      const taken = matches.at(-1)?.to ?? 0;
      let from = Math.max(start, taken);
      let to = Math.max(end, taken);
      while (token.lstrip && from > taken && WHITE_SPACE.test(text.charAt(from - 1))) from--;
      while (token.rstrip && WHITE_SPACE.test(text.charAt(to))) to++;
      matches.push({ token, start, end, from, to });
    }
  }

  private longestAt(text: string, start: number): AddedTokenJson | undefined {
    let longest: AddedTokenJson | undefined;
    let node = this.root.children.get(text.charCodeAt(start));
    for (let at = start + 1; node; at++) {
      longest = node.token ?? longest;
      node = node.children.get(text.charCodeAt(at));
    }
    return longest;
  }
}

function touchesWord(text: string, start: number, end: number): boolean {
  return (
    ENDS_IN_WORD.test(categorizeAsRust(text.slice(Math.max(0, start - 2), start))) ||
    STARTS_WITH_WORD.test(categorizeAsRust(text.slice(end, end + 2)))
  );
}
