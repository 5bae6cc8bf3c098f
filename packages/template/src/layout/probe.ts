import { type Message, ThinkpackError } from "@thinkpack/core";
import { escapeRegExp } from "@thinkpack/core/internal";
import type { TemplateSource } from "./layout.js";

/** Strings that no template holds or treats specially, so that finding one in a rendering shows where a field went. */
export const MARK = {
  question: "Qz7question",
  followUp: "Fz7followup",
  system: "Sz7system",
  developer: "Dz7developer",
  reasoning: "Rz7reasoning",
  answer: "Az7answer",
  tool: "tz7tool",
  argument: "kz7key",
  value: "Vz7value",
  result: "Oz7result",
} as const;

export const QUESTION: Message = { role: "user", content: MARK.question };
export const ANSWER: Message = { role: "assistant", content: MARK.answer };
export const FOLLOW_UP: Message = { role: "user", content: MARK.followUp };

/** How control tokens look, for a tokenizer whose vocabulary does not list the template's own. */
const TOKEN_SHAPE = String.raw`<[^<>\s]+>|\[[^\[\]\s]+\]|◁[^▷\s]+▷`;

/** Renders probe conversations with fixed tools and variables. A template that throws has answered "no". */
export class Probe {
  private readonly tokenPattern: RegExp;

  constructor(
    readonly tokenizer: TemplateSource,
    readonly variables: Record<string, unknown>,
    readonly tools?: readonly object[],
  ) {
    const { source } = tokenizer.chatTemplate();
    const known = tokenizer.addedTokens
      .map((token) => token.content)
      .filter((content) => content.trim() && source.includes(content))
      .concat(tokenizer.eosToken ?? [])
      .sort((a, b) => b.length - a.length)
      .map(escapeRegExp);
    this.tokenPattern = new RegExp([...known, TOKEN_SHAPE].join("|"), "g");
  }

  with(variables: Record<string, unknown>, tools = this.tools): Probe {
    return new Probe(this.tokenizer, { ...this.variables, ...variables }, tools);
  }

  render(messages: readonly Message[], addGenerationPrompt = false): string | undefined {
    const { tokenizer, tools, variables } = this;
    try {
      return tokenizer.applyChatTemplate(messages, { addGenerationPrompt, tools, variables });
    } catch (error) {
      if (error instanceof ThinkpackError && error.code === "TEMPLATE_FAILED") return undefined;
      throw error;
    }
  }

  /** The generation prompt for the question alone. */
  prompt(): string | undefined {
    return this.render([QUESTION], true);
  }

  /** What the template writes after the question when these messages follow it. */
  tail(following: readonly Message[], addGenerationPrompt = following.length === 0): string | undefined {
    return cut(this.render([QUESTION, ...following], addGenerationPrompt), MARK.question)?.after;
  }

  tokensIn(text: string): string[] {
    return text.match(this.tokenPattern) ?? [];
  }

  /** The control token that the text starts with, white space aside. */
  leadingToken(text: string): string | undefined {
    const [token] = this.tokensIn(text);
    return token && text.trimStart().startsWith(token) ? token : undefined;
  }

  trailingToken(text: string): string | undefined {
    const token = this.tokensIn(text).at(-1);
    return token && text.trimEnd().endsWith(token) ? token : undefined;
  }
}

/** The text on both sides of a marker's last occurrence. */
export function cut(text: string | undefined, marker: string): { before: string; after: string } | undefined {
  const at = text?.lastIndexOf(marker) ?? -1;
  return text === undefined || at < 0
    ? undefined
    : { before: text.slice(0, at), after: text.slice(at + marker.length) };
}

export function leadingSpace(text: string): string {
  return text.slice(0, text.length - text.trimStart().length);
}

export function trailingSpace(text: string): string {
  return text.slice(text.trimEnd().length);
}
