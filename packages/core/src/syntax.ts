import type { TagPair } from "./tags.js";

/** How a model writes a turn, as plain JSON. `detectSyntax` learns it, and `@thinkpack/parse/tools` reads by it. */
export interface Syntax {
  /** 1. A reader refuses a later version. */
  readonly version: number;
  /** The reasoning's delimiters, and whether the prompt supplies the opener. */
  readonly reasoning: TagPair & { readonly prefixed: boolean };
  /** The tokens that may stand before the answer, and those that end it or the turn. */
  readonly answer: { readonly open: readonly string[]; readonly close: readonly string[] };
  /** `null` where the template writes no tool calls, or none that can be described. */
  readonly calls: CallFormat | null;
  /** Present where the template writes calls that cannot be described. */
  readonly warning?: string;
}

/**
 * One way to write tool calls. The texts are patterns, in which white space is optional and these slots stand for
 * what varies: `{name}`, `{id}`, `{key}`, and `{word}` or `{any}` for a word or a short text that carries no meaning.
 */
export interface CallFormat {
  /** What stands before, between and after all the calls of a turn. */
  readonly open?: string;
  readonly separator?: string;
  readonly close?: string;
  /**
   * One call. It holds one of `{call}` (a JSON object with name and arguments, or a list of them), `{arguments}`
   * (a JSON object) and `{parameters}` (any number of `parameters`).
   */
  readonly call: string;
  /**
   * The forms of one argument, of which the first that fits is read. Each holds `{key}`, and one of `{text}` (a
   * string as it is), `{literal}` (JSON or Python) and `{value}` (either, as the tool's schema says). White space
   * beside that slot is padding, and is dropped once.
   */
  readonly parameters?: readonly string[];
  /** What stands between two arguments. */
  readonly delimiter?: string;
  /** The token that stands for a string's quotes in a `{literal}`. */
  readonly quote?: string;
  /** Set where objects and lists are written as nested parameters: the key of a list's items. */
  readonly item?: string;
  /** The keys of a `{call}` object, where they are not the usual ones. */
  readonly keys?: { readonly name: string; readonly arguments: string };
  /** Whether `{call}` and `{arguments}` may have Python's quotes and words. */
  readonly python?: boolean;
  /** The call's id, where the model builds it from the slots `{name}` and `{word}`. */
  readonly id?: string;
}
