import type { TagPair } from "./tags.js";

/** How a chat template treats reasoning. */
export const TemplateStyle = {
  /** The template renders reasoning from a message field. */
  NATIVE: "native",
  /** It does not, and its generation prompt opens the block. */
  PREFIXED: "prefixed",
  /** Neither: the model writes the whole block as part of its content. */
  INLINE: "inline",
} as const;

export type TemplateStyle = (typeof TemplateStyle)[keyof typeof TemplateStyle];

/** Something a template does that would spoil hand-made training data or prompts. */
export interface TemplateTrap {
  /** Stable, for programs. */
  readonly code: string;
  readonly message: string;
}

/** How a model reasons, as its chat template behaves with thinking switched on. */
export interface ModelInfo {
  readonly style: TemplateStyle;
  readonly tag: TagPair;
  /** Whether the generation prompt opens the block. Many native templates do. */
  readonly prefixed: boolean;
  /** The message field that the template reads reasoning from; `"content"` where it reads content parts. */
  readonly reasoningField: string | null;
  /** The template variable that switches thinking, with its two values. */
  readonly thinkingSwitch: { readonly variable: string; readonly on: unknown; readonly off: unknown } | null;
  /** What the model writes to end its turn. */
  readonly endOfTurn: string;
  readonly traps: readonly TemplateTrap[];
  /** Guesses that detection had to make. Empty when the template itself showed how the model reasons. */
  readonly warnings: readonly string[];
}
