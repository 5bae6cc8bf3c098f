import type { AddedTokenJson } from "../tokenizer-json.js";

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
  /** Lets the regular expression engine skip the long stretches where no token can start. */
  private readonly firstCharacter: RegExp;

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
    const escaped = [...this.root.children.keys()].map((code) => `\\u${code.toString(16).padStart(4, "0")}`);
    this.firstCharacter = new RegExp(`[${escaped.join("")}]`, "g");
  }

  findAll(text: string, isText: (start: number, end: number) => boolean = () => false): AddedTokenMatch[] {
    const matches: AddedTokenMatch[] = [];
    if (this.root.children.size === 0) return matches;
    const { firstCharacter } = this;
    firstCharacter.lastIndex = 0;
    while (firstCharacter.test(text)) {
      const start = firstCharacter.lastIndex - 1;
      const token = this.longestAt(text, start);
      if (!token) continue;
      const end = start + token.content.length;
      firstCharacter.lastIndex = end;
      if (isText(start, end) || (token.single_word && touchesWord(text, start, end))) continue;

      const taken = matches.at(-1)?.to ?? 0;
      let from = Math.max(start, taken);
      let to = Math.max(end, taken);
      while (token.lstrip && from > taken && WHITE_SPACE.test(text.charAt(from - 1))) from--;
      while (token.rstrip && WHITE_SPACE.test(text.charAt(to))) to++;
      matches.push({ token, start, end, from, to });
    }
    return matches;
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
    ENDS_IN_WORD.test(text.slice(Math.max(0, start - 2), start)) ||
    STARTS_WITH_WORD.test(text.slice(end, end + 2))
  );
}
