import { counted, grouped, quote, type Wording } from "@thinkpack/core/internal";
import { type ParsedOutput, type ParseOptions, parse } from "@thinkpack/parse";
import { ABOUT_REASONING } from "../layout/names.js";
import { anyOf } from "./prompt.js";

/** promptfoo puts "Thinking:" before the reasoning, and nothing after it. */
const LEADING_TAG = /^\s*(<\|?[\w:-]{1,40}\|?>|\[[A-Z_]{1,40}\]|Thinking:)/;

/** Counts how a file's outputs are tagged, to notice a way of parsing that would misreport them. */
export class TagCensus {
  readonly #opener: RegExp;
  #opened = 0;
  #closeOnly = 0;
  #strayClose = 0;
  #untagged = 0;
  #cutUntagged = 0;
  #otherTags = 0;
  #firstOtherTag: string | undefined;
  #firstDoubt: string | undefined;

  constructor(private readonly options: ParseOptions) {
    // Control tokens may stand before the opener.
    this.#opener = new RegExp(`^\\s*(?:<\\|start\\|>assistant)?${anyOf(options.tag, "open")}`, "i");
  }

  /** Whether most blocks have only a close tag, which shows that the prompt opened them. */
  get showsPrefix(): boolean {
    return this.#closeOnly > this.#opened;
  }

  /** Takes a sample and the text that it was parsed from, and says whether that has a tag, read or not. */
  count(sample: ParsedOutput, text: string, isCut: boolean | undefined): "read" | "unread" | "none" {
    if (!sample.hasReasoningBlock) return this.#countMissing(sample, text, isCut);
    if (this.#opener.test(text) || this.#opensOtherwise(text)) this.#opened++;
    else if (sample.hasTruncatedReasoning) return "none";
    // Without a tag, the server took the reasoning out.
    else if (sample.reasoningTag !== null) this.#closeOnly++;
    return "read";
  }

  /** An opener may also have attributes, or follow another header. Both start with a token. */
  #opensOtherwise(text: string): boolean {
    const { tag } = this.options;
    return /^\s*</.test(text) && parse(text, { tag, prefixed: false }).hasReasoningBlock;
  }

  #countMissing({ warnings, hasAnswer }: ParsedOutput, text: string, isCut: boolean | undefined) {
    const tag = LEADING_TAG.exec(text)?.[1];
    if (warnings.length > 0) {
      this.#firstDoubt ??= warnings[0];
      this.#strayClose++;
      // Whoever said where blocks may start has said that this is none.
      return this.options.prefixed === false || this.options.blocks !== undefined ? "read" : "unread";
    }
    if (tag !== undefined && ABOUT_REASONING.test(tag)) {
      this.#firstOtherTag ??= tag;
      this.#otherTags++;
      return "unread";
    }
    // One that was cut off with no text at all is counted as truncated.
    if (isCut && hasAnswer) this.#cutUntagged++;
    if (hasAnswer) this.#untagged++;
    return "none";
  }

  warning(): Wording | undefined {
    const { prefixed, blocks } = this.options;
    const [closeOnly, strayClose] = [counted(this.#closeOnly, "output"), counted(this.#strayClose, "output")];
    const blocksRead = this.#opened + this.#closeOnly;
    if (this.#otherTags > blocksRead) {
      return (name) =>
        `${counted(this.#otherTags, "output")} counted as missing begin with a tag such as ${quote(this.#firstOtherTag ?? "")}. If it opens the reasoning, name it and its end with ${name("tag")}, or have the tool save the reasoning apart.`;
    }
    if (prefixed === undefined && blocks !== "anywhere" && this.showsPrefix && this.#untagged > 0) {
      return (name) =>
        `${closeOnly} with only a close tag show that the prompt opened the block, so the ${grouped(this.#untagged)} with no tag, ` +
        `counted as missing, are probably truncated. Add ${name("prefixed")}, or ${name("model")} to settle it.`;
    }
    if (prefixed === false && this.#strayClose > this.#opened) {
      return (name) =>
        `${strayClose} with only a close tag are counted as missing. If the prompt opened the block, add ${name("prefixed")}.`;
    }
    if (this.#strayClose > blocksRead)
      return `${strayClose} counted as missing may have been misread. ${this.#firstDoubt}`;
    if (prefixed !== undefined || blocksRead > 0 || this.#cutUntagged === 0) return undefined;
    return (name) =>
      `${counted(this.#cutUntagged, "output")} ran out of tokens with no tag, and are counted as missing. If the prompt opened the block, they are truncated: add ${name("prefixed")}.`;
  }
}
