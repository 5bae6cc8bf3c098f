import { KNOWN_TAGS, type TagPair, ThinkpackError } from "@thinkpack/core";
import { commonPrefixLength } from "@thinkpack/core/engine";
import { ANSWER, cut, FOLLOW_UP, MARK, type Probe } from "./probe.js";
import type { ReasoningSample } from "./reasoning-field.js";

export interface FoundTag extends TagPair {
  /** Set where the close tag also opens the answer, with what the model must end that by. Empty where nothing does. */
  answerClose?: string;
  /** Set where the template gave no evidence. */
  warning?: string;
}

/** A format in plain words, which no shape of token gives away. Its prompt ends in the opener or quotes the close. */
const PLAIN_WORDS: TagPair = {
  open: "Here are my reasoning steps:",
  close: "[BEGIN FINAL RESPONSE]",
};
const PLAIN_ANSWER_CLOSE = "[END FINAL RESPONSE]";

export const THINKING_NAME = /think|thought|reason/i;

/** Finds the block's delimiters, from the strongest evidence that the template offers. */
export function findTag(on: Probe, off: Probe, sample: ReasoningSample | undefined): FoundTag {
  if (on.tail([])?.trimEnd().endsWith(PLAIN_WORDS.open)) return plainWords(on);
  const found =
    (sample && aroundReasoning(on, sample)) ??
    inTurnHeaders(on, off) ??
    strippedFromHistory(on) ??
    quotedInPrompt(on);
  if (found) return found;

  const added = on.tokenizer.addedTokens.map((token) => token.content);
  const inVocabulary = candidates(added.join(" ")).find(
    ({ open, close }) => added.includes(open) && added.includes(close),
  );
  const { open, close } = inVocabulary ?? KNOWN_TAGS[0];
  const source = inVocabulary ? ", which its vocabulary has" : "";
  const warning = `The chat template shows no reasoning, so ${open} and ${close} are assumed${source}. That is fine if the model writes those. If not, name its own with the tag option.`;
  return { open, close, warning };
}

/** Not every model of this format closes its answer, so the closer needs evidence of its own. */
function plainWords(probe: Probe): FoundTag {
  const texts = [probe.tokenizer.chatTemplate().source, probe.prompt()];
  const closes = texts.some((text) => text?.includes(PLAIN_ANSWER_CLOSE));
  return { ...PLAIN_WORDS, answerClose: closes ? PLAIN_ANSWER_CLOSE : "" };
}

/** The template renders reasoning itself, so its delimiters are whatever stands on both sides. */
function aroundReasoning(probe: Probe, sample: ReasoningSample): TagPair | undefined {
  const before = sample.before.trimEnd();
  const after = sample.after.trimStart();
  const known = KNOWN_TAGS.find(({ open, close }) => before.endsWith(open) && after.startsWith(close));
  if (known) return known;
  const prompt = probe.tail([]) ?? "";
  const written = before.startsWith(prompt) ? before.slice(prompt.length).trim() : "";
  const open = written || probe.trailingToken(before);
  const close = probe.leadingToken(after) ?? cut(after, MARK.answer)?.before.trim();
  if (!open || !close) return undefined;
  if (!prompt.trimEnd().slice(0, -open.length).includes(open)) return { open, close };

  // A token that also stands earlier in the header is only a separator. The delimiters are then a token, a name and that separator.
  const first = probe.tokensIn(before).at(-2);
  const closeEnd = after.indexOf(open) + open.length;
  return first && after.includes(open)
    ? { open: before.slice(before.lastIndexOf(first)), close: after.slice(0, closeEnd) }
    : undefined;
}

/** The generation prompt opens the block, or a prompt or finished turn carries an empty one. */
function inTurnHeaders(on: Probe, off: Probe): TagPair | undefined {
  const prompt = on.tail([]) ?? "";
  const finished = cut(on.tail([ANSWER]), MARK.answer)?.before ?? "";
  const headers = [prompt, off.tail([]) ?? "", finished];
  const known = KNOWN_TAGS.find(({ open }) => headers.some((header) => header.includes(open)));
  if (known) return known;

  // Unknown delimiters are the tokens that the three headers do not share.
  const tokens = headers.map((header) => on.tokensIn(header));
  const shared = Math.min(...tokens.map((list) => commonPrefixLength(list, tokens[0] ?? [])));
  const [inPrompt = [], inOff = [], inFinished = []] = tokens.map((list) => list.slice(shared));
  const [open, second] = inPrompt.length ? inPrompt : inOff.length ? inOff : inFinished;
  if (!open) return undefined;
  if (!inPrompt.length)
    return second && (inOff.length || THINKING_NAME.test(open)) ? { open, close: second } : undefined;

  const { source } = on.tokenizer.chatTemplate();
  const exists = (token: string) =>
    source.includes(token) || on.tokenizer.addedTokens.some((t) => t.content === token);
  const close =
    [second, ...inOff].find((token) => token && token !== open) ??
    closersOf(open).find(exists) ??
    (/^<[\w:-]+>$/.test(open) ? closersOf(open)[0] : undefined);
  if (close) return { open, close };
  throw new ThinkpackError(
    "UNVERIFIABLE",
    `The generation prompt ends in ${open}, but nothing shows what closes it. Set the tag to { open, close }.`,
  );
}

export function stripsInline(probe: Probe, { open, close }: TagPair, inHistory: boolean): boolean {
  const turn = { ...ANSWER, content: `${open}\n${MARK.reasoning}\n${close}\n${MARK.answer}` };
  const tail = probe.tail(inHistory ? [turn, FOLLOW_UP] : [turn], inHistory) ?? "";
  return tail.includes(MARK.answer) && !tail.includes(MARK.reasoning);
}

function strippedFromHistory(probe: Probe): TagPair | undefined {
  return candidates(probe.tokenizer.chatTemplate().source).find((pair) => stripsInline(probe, pair, true));
}

/** The default system prompt tells the model which tags to use. */
function quotedInPrompt(probe: Probe): FoundTag | undefined {
  const prompt = probe.prompt() ?? "";
  const quoted = candidates(prompt).find(
    ({ open, close }) => prompt.includes(open) && prompt.includes(close),
  );
  return quoted ?? (prompt.includes(PLAIN_WORDS.close) ? plainWords(probe) : undefined);
}

/** The known pairs, then a pair for each tag in the text whose name speaks of thinking. */
function candidates(text: string): TagPair[] {
  const tags = (text.match(/<[^<>\s'"]+>|\[[\w/]+\]/g) ?? []).filter((tag) => THINKING_NAME.test(tag));
  const openers = new Set(tags.map((tag) => tag.replace("/", "")));
  return [
    ...KNOWN_TAGS,
    ...[...openers].flatMap((open) => closersOf(open).map((close) => ({ open, close }))),
  ];
}

function closersOf(open: string): string[] {
  const closers = [
    `${open[0]}/${open.slice(1)}`,
    open.replace("<|", "<|/"),
    open.replace(/begin|start/, "end").replace(/BEGIN|START/, "END"),
  ];
  return closers.filter((close) => close !== open);
}
