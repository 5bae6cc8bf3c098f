import { KNOWN_TAGS, type TagPair } from "@thinkpack/core";
import { parse } from "@thinkpack/parse";
import { invalid } from "./invalid-record.js";

/** Takes a leading block out of an answer, so that the row gets one block and not two. Undefined if there is none. */
export function liftReasoning(
  content: string,
  stated: string | undefined,
  modelTag: TagPair,
  place: string,
): { reasoning: string; answer: string } | undefined {
  // Beside stated reasoning, a block in another model's tags is a format that the answer is meant to have.
  for (const tag of stated ? [modelTag] : [modelTag, undefined]) {
    const prefixed = !stated && closesOnOwnLine(content, (tag ?? KNOWN_TAGS[0]).close) ? undefined : false;
    const { status, reasoning, answer } = parse(content, { tag, prefixed });
    if (status === "missing") continue;
    if (status === "truncated") {
      invalid(
        `${place} opens a reasoning block and never closes it`,
        "Complete the trace, or remove the record.",
      );
    }
    if (stated && reasoning && reasoning !== stated) {
      invalid(`${place} has different reasoning in a field and inside its answer`, "Keep one of them.");
    }
    return { reasoning: stated || reasoning, answer };
  }
  return undefined;
}

/** A trace saved from a model whose prompt opened the block has only the close tag. In mid-line, that tag is a quotation. */
function closesOnOwnLine(content: string, close: string): boolean {
  const at = content.indexOf(close);
  if (at < 0) return false;
  return (at === 0 || content[at - 1] === "\n") && /^[ \t]*(\r?\n|$)/.test(content.slice(at + close.length));
}
