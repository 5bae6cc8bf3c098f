import { ThinkpackError } from "@thinkpack/core";
import { commonPrefixLength } from "@thinkpack/core/engine";
import type { CallDelimiters } from "./layout.js";
import { cut, MARK, Probe } from "./probe.js";
import type { TemplateFacts } from "./template-facts.js";
import { callTurn, WRAPPED_TOOLS } from "./tool-dialect.js";
import { writeResponse } from "./write-response.js";

/** A tag with spaces or attributes, which is no single token. */
const LOOSE_OPENER = /^<[^<>\n]+>?/;
const LOOSE_CLOSERS = /<\/[^<>\n]+>/g;
const CONTEXT_LENGTH = 24;

/**
 * Gives a test of whether a prompt offers tools. `sign` is text that only such a prompt has. Where the tools themselves
 * are all that sets it apart, the test is that the template's words for having none are missing from their place.
 */
export function testForTools(withTools: Probe, sign: string): (prompt: string) => boolean {
  const [{ function: tool }] = WRAPPED_TOOLS as [(typeof WRAPPED_TOOLS)[number]];
  if (sign && !sign.includes(tool.description)) return (prompt) => prompt.includes(sign);
  const without = new Probe(withTools.tokenizer, withTools.variables).prompt() ?? "";
  const at = commonPrefixLength(withTools.prompt() ?? "", without);
  const place = without.slice(Math.max(0, at - CONTEXT_LENGTH), at);
  if (at === without.length || !place.trim()) return () => false;
  return (prompt) => prompt.includes(place) && !prompt.includes(place + without.slice(at, at + 2));
}

/** Reads the tokens around a tool call from the probe's own. Undefined where no token opens a call, as in bare JSON. */
export function learnCallDelimiters(facts: TemplateFacts): CallDelimiters | undefined {
  const { on, shape } = facts;
  // There a call is a message of its own, which cannot start before the block has closed.
  if (!facts.calls || shape.closeEndsMessages) return undefined;
  const body = writeCall(facts);
  const nameAt = body.search(new RegExp(`${MARK.tool}|${MARK.argument}|call0`));
  const lead = body.slice(0, Math.max(0, nameAt));
  // Some templates wrap the turn's empty text first, in tokens that an answer has too.
  const ofAnswer = shape.beforeAnswer + shape.afterAnswer + shape.ending;
  const open =
    on.tokensIn(lead).find((token) => !ofAnswer.includes(token)) ??
    LOOSE_OPENER.exec(lead)?.filter((tag) => !ofAnswer.includes(tag))[0];
  if (!open) return undefined;
  const ending = cut(body, MARK.value)?.after ?? "";
  // The token that asks for the result may come last, so the one that is named most like the opener is preferred.
  const close = [
    ...on.tokensIn(ending),
    ...(ending.match(LOOSE_CLOSERS) ?? []).filter((tag) => tag.includes(" ")),
  ]
    .filter((token) => token !== open && !ofAnswer.includes(token))
    .sort((a, b) => sharedWords(a, open) - sharedWords(b, open))
    .at(-1);
  return { open, beforeName: lead.slice(lead.indexOf(open) + open.length), close };
}

function sharedWords(token: string, other: string): number {
  return (token.match(/[a-z]+/gi) ?? []).filter((word) => other.includes(word)).length;
}

function writeCall(facts: TemplateFacts): string {
  const messages = [{ role: "user", content: MARK.question }, callTurn(1)];
  try {
    return writeResponse({ messages, tools: facts.on.tools }, true, facts).body;
  } catch (error) {
    if (error instanceof ThinkpackError) return "";
    throw error;
  }
}
