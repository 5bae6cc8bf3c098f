// Thought can turn up in a reply that was asked for the answer. It is found afterwards, and not by more stop strings,
// so that a model which does no such thing gets the requests that stored caches hold.
import { withoutCutCharacter } from "@thinkpack/core/internal";
import { parse } from "@thinkpack/parse";
import { findLoneClose, findOpener } from "./find-tags.js";
import type { Reply } from "./reply.js";
import type { Transcript } from "./transcript.js";
import type { TurnState } from "./turn-state.js";

/** The markers from which a reply may be thought, and so must not be shown as answer yet. */
export function markersOfThought(state: TurnState): string[] {
  if (canSpill(state)) return [""];
  return state.hasBudget ? [state.text.tag.open] : [];
}

/**
 * Writes a reply's held text, each part to its section. `moved` means that some of it was thought, and `discarded` that
 * a block ran over the budget, so that all from there on was dropped. A block that the reply leaves open stays open.
 */
export function separateThought(state: TurnState, reply: Reply): "none" | "moved" | "discarded" {
  const { text } = state;
  const { open, close } = text.tag;
  const afterSpill = takeSpill(state, reply);
  let rest = afterSpill ?? reply.held;
  let moved = afterSpill !== undefined;

  const nextOpener = () => (state.hasBudget ? findOpener(text.answer, rest, text.tag) : -1);
  for (let at = nextOpener(); at >= 0; at = nextOpener()) {
    text.write(rest.slice(0, at));
    const [thought = "", ...after] = rest.slice(at + open.length).split(close);
    const tokens = thought.trim() ? Math.max(1, reply.tokensIn(thought)) : 0;
    const allowed = Math.min(tokens, state.remainingBudget);
    // Many models write an empty block before every answer, and that is nothing to report.
    if (tokens || text.answer.trim() || !after.join("").trim()) state.incidents.reopened = true;
    text.openLater();
    text.write((allowed < tokens ? firstShare(thought, allowed / tokens, text) : thought).trimStart());
    countAsThought(state, allowed);
    if (allowed < tokens) {
      state.answerTokens = Math.max(0, state.answerTokens + allowed - reply.tokensIn(rest.slice(at)));
      state.closeEarly();
      state.reachedBudget = true;
      return "discarded";
    }
    moved = true;
    if (after.length) text.close();
    rest = withoutAnswerLead(after.join(close), text);
  }
  text.write(rest);
  state.maySpill &&= !moved && !rest.trim();
  return moved ? "moved" : "none";
}

/** Moves the end of a thought that went on past a forced close into the block. Gives the text after it, if there was one. */
function takeSpill(state: TurnState, reply: Reply): string | undefined {
  const { text } = state;
  const { close } = text.tag;
  const at = canSpill(state) ? findLoneClose(reply.held, text.tag) : -1;
  if (at < 0) return undefined;
  const spill = reply.held.slice(0, at);
  if (text.isBeforeAnswer) text.open();
  else text.openLater();
  text.write(spill.trim());
  text.close();
  countAsThought(state, reply.tokensIn(spill + close));
  state.incidents.spilled = true;
  let rest = reply.held.slice(at);
  while (rest.trimStart().startsWith(close)) rest = rest.trimStart().slice(close.length);
  return withoutAnswerLead(rest, text);
}

/** Where the close tag ends every message, as in Harmony, another one says nothing about the text before it. */
function canSpill({ maySpill, text: { tag, start } }: TurnState): boolean {
  if (!maySpill) return false;
  return parse(`${start.closed("a")}b${tag.close}`, { tag }).answer.endsWith(tag.close);
}

function countAsThought(state: TurnState, tokens: number): void {
  const moved = Math.min(tokens, state.answerTokens);
  state.answerTokens -= moved;
  state.thinkingTokens += moved;
  state.hasThought = true;
}

function firstShare(thought: string, share: number, { tokenizer }: Transcript): string {
  // A GGUF file gives no ids, so characters stand in for tokens.
  if (!tokenizer.hasIds) return [...thought].slice(0, Math.round(share * [...thought].length)).join("");
  const ids = tokenizer.encode(thought);
  return withoutCutCharacter(tokenizer.decode(ids.slice(0, Math.round(share * ids.length))));
}

/** The transcript writes what the template puts between a block and its answer, so the model's copy goes. */
function withoutAnswerLead(afterClose: string, { start, tag }: Transcript): string {
  const closed = start.closed("");
  const written = closed.slice(0, closed.length - start.textAnswerPrefix.length);
  const wrapper = written.slice(written.indexOf(tag.close) + tag.close.length).trimStart();
  const rest = afterClose.replace(/^\s*\n|^ +/, "");
  return rest.startsWith(wrapper) ? rest.slice(wrapper.length) : rest;
}
