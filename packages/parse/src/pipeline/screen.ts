import { KNOWN_TAGS, resolveTag } from "@thinkpack/core";
import { createBlockScanner } from "../filter/block-scanner.js";
import { filterText } from "../filter/create-filter.js";
import { type FilterOptions, resolveTags } from "../filter/tags.js";
import { parse } from "../parse.js";
import type { Screen } from "../turn/turn.js";
import type { ParseOptions } from "../types.js";

type Section = "reasoning" | "content";

/** A tag that stands in a sentence as a word does, and so may be no block at all. */
const BEFORE_MENTION = /[ `'"(]$/;
const MENTION = /^<[^<>]*>(?:[ `'".,;:)?!]|\s*<\/)/;

/**
 * Removes blocks before anything else reads the text, so that nothing in a block can end the reasoning or pass for a
 * call. One scanner reads the reasoning field and then the content, because a server may split them inside a block.
 *
 * A thought that only mentions a tag would hide the answer. So where a block is never closed, and the model finished,
 * the text is taken up again after the reasoning. Nothing before a close tag of the filter's is ever shown.
 */
export function createScreen(
  filter: FilterOptions,
  options: ParseOptions,
): Screen & { hasRemoved(): boolean } {
  const names = resolveTags(filter);
  let kept = "";
  let hasRemoved = false;
  let section: Section = "reasoning";
  /** The content that has been let through. */
  let shown = "";
  /** The open block: where it began, and what it holds of the content. */
  let block: { section: Section; content: string } | undefined;

  const scan = createBlockScanner(names, {
    onText(text) {
      kept += text;
      if (section === "content") shown += text;
    },
    onBlock(text, opens) {
      hasRemoved = true;
      if (opens) block = { section, content: "" };
      if (block && section === "content") block.content += text;
    },
    onClosed() {
      block = undefined;
    },
  });

  function read(from: Section, text: string, last = false): string {
    kept = "";
    // A reasoning field may send nothing but empty pieces while the content streams.
    if (text) section = from;
    scan(text, last);
    return kept;
  }

  /** What follows the reasoning, in a block that was opened there and never closed. */
  function afterReasoning({ section, content }: NonNullable<typeof block>): string {
    const lastClose = Math.max(...names.map((name) => content.toLowerCase().lastIndexOf(`</${name}`)));
    if (section === "reasoning") return lastClose < 0 ? content : "";
    const { status } = parse(shown, options);
    const mayBeThought = status === "truncated" || (status === "missing" && options.prefixed == null);
    if (!mayBeThought || !BEFORE_MENTION.test(shown.slice(-1)) || !MENTION.test(content)) return "";
    const pairs = options.tag == null ? KNOWN_TAGS : [resolveTag(options.tag)];
    const end = Math.max(...pairs.map(({ close }) => content.lastIndexOf(close)));
    return end > lastClose ? content.slice(end) : "";
  }

  return {
    reasoning: (text) => read("reasoning", text),
    content: (text) => read("content", text),
    end(cutShort) {
      const rest = { reasoning: "", content: "", [section]: read(section, "", true) };
      if (block && !cutShort) rest.content += filterText(afterReasoning(block), filter);
      return rest;
    },
    hasRemoved: () => hasRemoved,
  };
}
