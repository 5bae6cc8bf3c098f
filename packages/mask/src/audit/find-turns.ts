import { escapeRegExp, isThought } from "@thinkpack/core/internal";
import type { Layout, Tokenizer } from "@thinkpack/tokenizer";
import type { Sequence } from "./read-sequences.js";
import { createTokenDecoder, type TokenText } from "./token-text.js";

/** What a turn's labels teach about its block. */
export type Block =
  | "thoughtTrained"
  | "thoughtMasked"
  /** Both sides of a pair have this thought, so that it cancels out of a loss on their difference. */
  | "thoughtCancelled"
  /** The row ends inside the block. */
  | "thoughtCutOff"
  /** The thought is trained, and the tag that ends it is not. */
  | "closeTagMasked"
  | "emptyTrained"
  /** Of an empty block, only the close tag is trained. */
  | "closeTagTrained"
  | "missingTrained"
  /** The turn has no thought, and the token that says so is masked. */
  | "emptyMasked";

export interface FoundTurn {
  /** Its tokens, with the prompt since the turn before. */
  from: number;
  to: number;
  block: Block;
  /** The tokens of a block that is closed, with the white space after it. */
  closed?: { from: number; to: number; isEmpty: boolean };
  /** False for a turn that is only context. */
  isTrained: boolean;
  /** Its answer is trained, and no token that ends the turn is. */
  lacksEnd: boolean;
  /** How its prompt switches thinking off, if it does. */
  off?: "template" | "message";
}

/** Models such as Qwen3 obey these in a message. The template has no part in that. In a path or a word, they are no switch. */
const SOFT_SWITCH = /(?<!<)\/(no_?)?think(?![\w/-]|\.\w)/g;

/** Gives the function that finds the assistant's turns among a sequence's tokens, by the template's fixed text. */
export function createTurnFinder(tokenizer: Tokenizer, layout: Layout) {
  const tokenDecoder = createTokenDecoder(tokenizer);
  const { pattern } = tokenDecoder;
  const marks = layout.turnMarks();
  const { tag, prefixed } = layout.model;
  const anyOf = (texts: readonly string[]) =>
    new RegExp(texts.map(pattern).filter(Boolean).map(escapeRegExp).join("|") || "(?!)", "g");
  const [header, close, beforeAnswer, opening, start] = [
    marks.header,
    tag.close,
    marks.beforeAnswer,
    marks.opening,
    marks.start,
  ].map(pattern) as [string, string, string, string, string];
  // Some templates write it before every message.
  const bos = marks.header.includes(tokenizer.bosToken ?? "") ? "" : pattern(tokenizer.bosToken as string);
  const messageStart = tokenDecoder.read(tokenizer.encode(marks.header).slice(0, 1)).text || header;
  const openTag = pattern(tag.open);
  const openers = [opening, openTag];
  const afterResult = `${anyOf([marks.afterResult ?? ""]).source}(?!${anyOf([marks.betweenResults ?? ""]).source})`;
  const headers = new RegExp(`${escapeRegExp(header)}|${afterResult}`, "g");
  const endings = anyOf(marks.endings);
  const [whenOn, whenOff] = [anyOf(marks.whenOn), anyOf(marks.whenOff)];
  const spaceAfterOpener = marks.opening.slice(marks.opening.trimEnd().length);

  /** Where a turn's block and answer stand in the text. `from` is the end of its header. */
  function locate(text: string, from: number) {
    const opener = openers.find((each) => text.startsWith(each, from));
    const inside = from + (opener?.length ?? 0);
    const next = search(headers, text, inside)?.start ?? text.length;
    const firstEnding = search(endings, text, inside);
    // In Harmony the close tag ends any message, so it may be the first ending itself.
    const within = text.slice(inside, Math.min(next, firstEnding?.start ?? next) + close.length);
    const found = opener || prefixed ? within.indexOf(close) : within.startsWith(close) ? 0 : -1;
    const closeAt = found < 0 ? undefined : inside + found;

    let answer = closeAt === undefined ? inside : closeAt + close.length;
    // Some formats start a new message after the block, which is still this turn.
    const lead = [beforeAnswer, header].find(
      (each) => each && closeAt !== undefined && text.startsWith(each, answer),
    );
    answer += lead?.length ?? 0;
    const limit = search(headers, text, answer)?.start ?? text.length;
    const ending = search(endings, text, answer);
    // In a packed row, the ending after a thought that was cut may be that of the next conversation's question.
    const isOthers =
      opener && closeAt === undefined && text.slice(inside, ending?.start).includes(messageStart);
    return {
      opener,
      inside,
      closeAt,
      answer,
      limit,
      ending: ending && ending.start <= limit && !isOthers ? ending : undefined,
    };
  }

  function blockOf(
    { ids, trained }: Sequence,
    tokens: TokenText,
    from: number,
    at: ReturnType<typeof locate>,
  ): Block {
    const { opener, inside, closeAt } = at;
    if (closeAt === undefined) {
      if (opener && !at.ending) return "thoughtCutOff";
      // Some templates open the block for a plain answer too, and never close it.
      if (opener) return trained[tokens.tokenAt(inside)] ? "missingTrained" : "emptyMasked";
      // The token at which the turn parts from one that thinks. In Harmony, both start with the same one.
      let parting = from;
      while (parting - from < opening.length && tokens.text[parting] === opening[parting - from]) parting++;
      return trained[tokens.tokenAt(parting)] ? "missingTrained" : "emptyMasked";
    }
    const [closeStart, closeEnd] = [tokens.tokenAt(closeAt), tokens.tokenAt(closeAt + close.length - 1)];
    if (closeAt > inside) {
      const [first, last] = [tokens.tokenAt(inside), tokens.tokenAt(closeAt - 1)];
      const thought = trained.slice(first, last + 1);
      if (!isThought(tokens.text.slice(inside, closeAt), { open: openTag, close }))
        return thought.includes(true) ? "emptyTrained" : "emptyMasked";
      if (2 * thought.filter(Boolean).length < thought.length) return "thoughtMasked";
      return trained[closeEnd] ? "thoughtTrained" : "closeTagMasked";
    }
    // Qwen3's empty block parts from a thought at its "\n\n", which is one token and comes before the close tag.
    let parting = opener ? tokens.tokenAt(inside - 1) : closeStart;
    let space = /\s*$/.exec(tokenDecoder.textOf(ids[parting] as number))?.[0] ?? "";
    while (parting < closeStart && spaceAfterOpener.startsWith(space))
      space += tokenDecoder.textOf(ids[++parting] as number);
    if (trained[parting]) return "emptyTrained";
    return trained[closeStart] ? "closeTagTrained" : "emptyMasked";
  }

  /** A model whose prompt always opens the block has no switch to obey. */
  const alwaysThinks = prefixed && marks.whenOff.length + marks.whenOn.length === 0;

  /** What a turn's prompt, since the turn before, says of thinking. `earlier` is what its conversation's start said. */
  function switchOf(
    prompt: string,
    ids: number[],
    isStart: boolean,
    earlier: FoundTurn["off"],
  ): FoundTurn["off"] {
    const spaced = !alwaysThinks && prompt.includes("think") ? ids.map(tokenDecoder.textOf).join("") : "";
    const soft = [...spaced.matchAll(SOFT_SWITCH)].at(-1);
    // Where thinking is on by default, another level of effort would lack the sign as well.
    const lacksOn = isStart && marks.isOffByDefault && marks.whenOn.length > 0 && !search(whenOn, prompt, 0);
    if (search(whenOff, prompt, 0) || lacksOn) return "template";
    return soft ? (soft[1] ? "message" : undefined) : isStart ? undefined : earlier;
  }

  return (sequence: Sequence): FoundTurn[] => {
    const { trained } = sequence;
    const tokens = tokenDecoder.read(sequence.ids);
    const { text } = tokens;
    const turns: FoundTurn[] = [];
    let standing: FoundTurn["off"];

    for (let done = 0, found = search(headers, text, 0); found; found = search(headers, text, done)) {
      const from = found.end;
      const at = locate(text, from);
      const end = at.ending?.end ?? at.limit;
      const prompt = text.slice(done, found.start);
      const hasSystem = start !== "" && prompt.includes(start);
      const isStart = done === 0 || hasSystem || (bos !== "" && prompt.includes(bos));
      const promptIds = sequence.ids.slice(tokens.tokenAt(done), tokens.tokenAt(found.start));
      const off = switchOf(prompt, promptIds, isStart, standing);
      // A switch in one question is not carried on, since a packed row may not show where its conversation ends.
      if (isStart) standing = off === "template" || hasSystem ? off : undefined;

      const [first, last] = [tokens.tokenAt(from), tokens.tokenAt(end - 1)];
      const answer = trained.slice(tokens.tokenAt(at.answer), tokens.tokenAt(at.ending?.start ?? end));
      const block = blockOf(sequence, tokens, from, at);
      const closed =
        at.closeAt === undefined
          ? undefined
          : { from: first, to: tokens.tokenAt(at.closeAt + close.length), isEmpty: at.closeAt === at.inside };
      const isCutAfterThought = block === "thoughtTrained" && !at.ending;
      // A generation prompt at the row's end is no turn.
      if (from < text.length)
        turns.push({
          ...{ from: tokens.tokenAt(done), to: last + 1, block, closed, off },
          isTrained: trained.slice(first, last + 1).includes(true),
          lacksEnd:
            block !== "thoughtCutOff" &&
            (answer.includes(true) || isCutAfterThought) &&
            !(at.ending && trained[last]),
        });
      done = Math.max(from, Math.min(end, at.limit));
    }
    return turns;
  };
}

function search(pattern: RegExp, text: string, from: number): { start: number; end: number } | undefined {
  pattern.lastIndex = from;
  const found = pattern.exec(text);
  return found ? { start: found.index, end: pattern.lastIndex } : undefined;
}
