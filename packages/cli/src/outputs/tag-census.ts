import { KNOWN_TAGS, resolveTag } from "@thinkpack/core";
import type { ParsedOutput, ParseOptions } from "@thinkpack/parse";
import { counted, grouped } from "../terminal/text.js";

/** Counts how a file's outputs are tagged, to notice a way of parsing that would misreport them. */
export class TagCensus {
  private readonly opener: RegExp;
  private opened = 0;
  private closeOnly = 0;
  private strayClose = 0;
  private untagged = 0;
  private firstDoubt: string | undefined;

  constructor(private readonly options: ParseOptions) {
    const pairs = options.tag === undefined ? KNOWN_TAGS : [resolveTag(options.tag)];
    const openers = pairs.map(({ open }) => open.replace(/[^\w]/g, "\\$&"));
    // Control tokens may stand before the opener.
    this.opener = new RegExp(`^\\s*(?:<\\|start\\|>assistant)?(?:${openers.join("|")})`, "i");
  }

  /** Takes a sample and the text that it was parsed from, and gives the sample back. */
  count(sample: ParsedOutput, text: string): ParsedOutput {
    if (!sample.hasReasoningBlock) {
      this.firstDoubt ??= sample.warnings[0];
      if (sample.warnings.length > 0) this.strayClose++;
      else this.untagged++;
    } else if (this.opener.test(text)) this.opened++;
    // Without a tag, the server took the reasoning out.
    else if (sample.reasoningTag !== null) this.closeOnly++;
    return sample;
  }

  warning(): string | undefined {
    const { prefixed, blocks } = this.options;
    if (
      prefixed === undefined &&
      blocks !== "anywhere" &&
      this.closeOnly > this.opened &&
      this.untagged > 0
    ) {
      return (
        `${counted(this.closeOnly, "output")} with only a close tag show that the prompt opened the block, so the ` +
        `${grouped(this.untagged)} with no tag, counted as missing, are probably truncated. Add --prefixed, or --tokenizer to settle it.`
      );
    }
    if (prefixed === false && this.strayClose > this.opened) {
      return `${counted(this.strayClose, "output")} with only a close tag are counted as missing. If the prompt opened the block, add --prefixed.`;
    }
    if (this.firstDoubt === undefined || this.opened + this.closeOnly >= this.strayClose) return undefined;
    return `${counted(this.strayClose, "output")} counted as missing may have been misread. ${this.firstDoubt}`;
  }
}
