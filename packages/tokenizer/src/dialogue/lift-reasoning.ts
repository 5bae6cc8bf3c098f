import { KNOWN_TAGS, type TagPair } from "@thinkpack/core";
import type { ParseText } from "../layout/layout.js";
import { invalid } from "./invalid-record.js";

/** Takes a leading block out of an answer, so that the row gets one block and not two. Undefined if there is none. */
export function liftReasoning(
  content: string,
  stated: string | undefined,
  { tag: modelTag, parse }: { tag: TagPair; parse: ParseText },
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
    return { reasoning: stated || reasoning, answer: withWrapper(answer, content) };
  }
  return undefined;
}

/** Removes the tags from reasoning that was saved with them. */
export function unwrapReasoning(reasoning: string, modelTag: TagPair): string {
  const pair = [modelTag, ...KNOWN_TAGS].find(
    ({ open, close }) => reasoning.startsWith(open) && reasoning.endsWith(close),
  );
  return pair ? reasoning.slice(pair.open.length, -pair.close.length).trim() : reasoning;
}

/** The parser drops `<response>` around an answer, but in training data it is a format to be learnt. */
function withWrapper(answer: string, content: string): string {
  const wrapped = content.slice(
    content.lastIndexOf("<response>"),
    content.lastIndexOf("</response>") + "</response>".length,
  );
  return wrapped.slice("<response>".length, -"</response>".length).trim() === answer.trim() && answer
    ? wrapped
    : answer;
}

/** A trace saved from a model whose prompt opened the block has only the close tag. In mid-line or in code, that tag is a quotation. */
function closesOnOwnLine(content: string, close: string): boolean {
  const at = content.indexOf(close);
  const isInCode = content.slice(0, at).split("```").length % 2 === 0;
  if (at < 0 || isInCode) return false;
  return (at === 0 || content[at - 1] === "\n") && /^[ \t]*(\r?\n|$)/.test(content.slice(at + close.length));
}
