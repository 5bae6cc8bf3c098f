import { KNOWN_TAGS, type TagPair } from "./tags.js";
import { isThought } from "./thought.js";
import { invalidRecord } from "./wording.js";

export interface SplitOptions {
  /** `parse` of `@thinkpack/parse`, which depends on this package. */
  parse(
    text: string,
    options: { tag?: TagPair; prefixed?: boolean },
  ): { status: string; reasoning: string; answer: string };
  /** The model's delimiters, which are tried before the known ones. Default: `<think>`. */
  tag?: TagPair;
  /** Where a close tag with no opener ends a trace. Default: `"ownLine"`. */
  loneClose?: keyof typeof ENDS_TRACE;
}

/** A trace saved from a model whose prompt opened the block has only the close tag. An answer may also quote that tag. */
const ENDS_TRACE = {
  ownLine: (before: string, after: string) =>
    /(?:^|\n)$/.test(before.slice(-1)) && /^[ \t]*(\r?\n|$)/.test(after),
  unquoted: (before: string, after: string) =>
    /^[ \t]*\r?\n/.test(after) || !/[ `'"“(]$/.test(before.slice(-1)),
  anywhere: () => true,
  nowhere: () => false,
};

/** Takes a leading block out of an answer, so that the row gets one block and not two. Undefined if there is none. */
export function liftReasoning(
  content: string,
  stated: string | undefined,
  { parse, tag: modelTag = KNOWN_TAGS[0], loneClose = "ownLine" }: SplitOptions,
  place: string,
): { reasoning: string; answer: string } | undefined {
  // Beside stated reasoning, a block in another model's tags is a format that the answer is meant to have.
  for (const tag of stated ? [modelTag] : [modelTag, undefined]) {
    const mayBePrefixed = !stated && endsTrace(content, (tag ?? KNOWN_TAGS[0]).close, loneClose);
    if (!mayBePrefixed && !mayOpenBlock(content, tag)) continue;
    const parsed = parse(content, { tag, prefixed: mayBePrefixed ? undefined : false });
    if (parsed.status === "missing") continue;
    if (parsed.status === "truncated") {
      throw invalidRecord(
        `${place} opens a reasoning block and never closes it. Complete the trace, or remove the record.`,
      );
    }
    const reasoning = isThought(parsed.reasoning, tag) ? parsed.reasoning : "";
    if (stated && reasoning && reasoning !== stated)
      throw invalidRecord(
        `${place} has different reasoning in a field and inside its answer. Keep one of them.`,
      );
    return { reasoning: stated || reasoning, answer: withWrapper(parsed.answer, content) };
  }
  return undefined;
}

/** False for most answers, which spares them the parser: a block starts with a token, with Muse's `to=`, or with `tag`. */
export function mayOpenBlock(text: string, tag?: TagPair): boolean {
  const start = text.trimStart();
  return /^(?:[<[◁]|to=)/.test(start) || (tag !== undefined && start.startsWith(tag.open.trim()));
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

function endsTrace(content: string, close: string, rule: keyof typeof ENDS_TRACE): boolean {
  const at = content.indexOf(close);
  if (at < 0) return false;
  const before = content.slice(0, at);
  const isInCode = before.split("```").length % 2 === 0;
  return !isInCode && ENDS_TRACE[rule](before, content.slice(at + close.length));
}
