import { isRecord, ThinkpackError } from "@thinkpack/core";
import { escapeRegExp } from "@thinkpack/core/internal";
import type { Dialogue } from "@thinkpack/tokenizer";

export type Range = readonly [start: number, end: number];

/**
 * Keeps record text that spells a control token from becoming that token. A rendered template no longer says
 * which spellings were the record's, so a record that has any is rendered again with each one bracketed.
 */
export class PlainText {
  private readonly spelling: RegExp;
  private readonly firstCharacters: string[];

  constructor(private readonly tokens: readonly string[]) {
    const alternatives = tokens
      .filter((token) => token.trim())
      .sort((a, b) => b.length - a.length)
      .map(escapeRegExp);
    this.spelling = new RegExp(alternatives.join("|") || "(?!)", "g");
    this.firstCharacters = [...new Set(tokens.map((token) => token.charAt(0)))];
  }

  count({ messages, tools }: Dialogue): number {
    let count = 0;
    visitText([messages, tools], (text) => {
      // A search for one character is many times quicker than the pattern's.
      if (this.firstCharacters.some((first) => text.includes(first)))
        count += text.match(this.spelling)?.length ?? 0;
    });
    return count;
  }

  /** Where the record's own spellings stand in `text`, which is what `render` gives for the dialogue. */
  ranges(dialogue: Dialogue, text: string, render: (dialogue: Dialogue) => string): Range[] {
    // Letters and digits pass unchanged through every filter that a template may apply.
    let nonce = 0;
    while (text.includes(`zq${nonce}`)) nonce++;
    const [open, close] = [`zq${nonce}a`, `zq${nonce}b`];
    const bracket = <Value>(value: Value) =>
      mapText(value, (part) => part.replace(this.spelling, (token) => open + token + close)) as Value;
    const marked = render({
      ...dialogue,
      messages: bracket(dialogue.messages),
      tools: bracket(dialogue.tools),
    });

    const ranges: Range[] = [];
    let restored = "";
    for (const [index, part] of marked.split(open).entries()) {
      // The template may have cut a bracket off, or removed what stood inside.
      const inside = index > 0 && part.includes(close) ? part.slice(0, part.indexOf(close)) : "";
      if (this.tokens.includes(inside)) ranges.push([restored.length, restored.length + inside.length]);
      restored += part.replaceAll(close, "");
    }
    if (restored === text) return ranges;
    throw new ThinkpackError(
      "UNVERIFIABLE",
      (name) =>
        "The record spells a special token that the chat template acts on, so it cannot stay plain text. " +
        `Remove it, or keep such tokens with ${name("specialTokens", "keep")}.`,
    );
  }
}

function visitText(value: unknown, visit: (text: string) => void): void {
  if (typeof value === "string") visit(value);
  else if (Array.isArray(value)) for (const item of value) visitText(item, visit);
  else if (isRecord(value)) {
    for (const key of Object.keys(value)) {
      visit(key);
      visitText(value[key], visit);
    }
  }
}

function mapText(value: unknown, change: (text: string) => string): unknown {
  if (typeof value === "string") return change(value);
  if (Array.isArray(value)) return value.map((item) => mapText(item, change));
  return isRecord(value)
    ? Object.fromEntries(mapText(Object.entries(value), change) as [string, unknown][])
    : value;
}
