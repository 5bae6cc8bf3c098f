import { createBlockScanner } from "./block-scanner.js";
import { type FilterOptions, resolveTags } from "./tags.js";

export interface ContextBlock {
  /** The block's name, in lower case. */
  tag: string;
  /** The block as written, with its tags. */
  text: string;
}

/** Splits off the named blocks that a text starts with. Of several with one name, the last is kept. */
export function splitContext(
  text: string,
  options?: FilterOptions,
): { context: ContextBlock[]; rest: string } {
  const latest = new Map<string, ContextBlock>();
  let block: ContextBlock | undefined;
  let leading = true;
  let offset = 0;
  let restStart = 0;

  const scan = createBlockScanner(resolveTags(options), {
    onText(piece) {
      offset += piece.length;
      leading &&= !piece.trim();
      block = undefined;
    },
    onBlock(piece, opens) {
      // The scanner may still hold back text that stood before this block.
      leading &&= text.startsWith(piece, offset);
      offset += piece.length;
      if (!leading) return;
      if (opens) {
        block = { tag: opens, text: "" };
        latest.set(opens, block);
      }
      if (block) block.text += piece;
      restStart = offset;
    },
  });
  scan(text, true);

  return { context: [...latest.values()], rest: restStart ? text.slice(restStart).trimStart() : text };
}
