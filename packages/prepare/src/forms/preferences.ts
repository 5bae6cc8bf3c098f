// TRL's preference trainers take texts, and put all that follows the prompt in the loss. So a thought goes after the
// prompt, and an empty block goes inside it. `docs/evidence/experiments.md` compares the other ways.
import { getField, type Preference } from "@thinkpack/conversation";
import { invalidRecord, quote } from "@thinkpack/core/internal";
import type { Masker } from "@thinkpack/mask";
import { asTokenizer, type ChatMessage, type TokenizerLike } from "@thinkpack/tokenizer";
import type { Made, Shape, Source } from "./types.js";

/** A conversation's last answer, with its texts. They are absent where its row was dropped. */
function readSide({ conversation, masker }: Source, tokenizer: TokenizerLike) {
  const masked = masker.maskRecord(conversation);
  const at = masked.rows[0]?.messages.at(-1);
  if (at === undefined) return { masked };
  const { dialogue, turnAt } = masker.renderRecord(conversation);
  const answer = dialogue.messages[at] as ChatMessage;
  const { text, promptEnd, responseStart } = turnAt(at);
  const end = answer.reasoning?.trim() ? promptEnd : Math.max(promptEnd, responseStart);
  const prompt = withoutAddedBos(text.slice(0, end), tokenizer);
  const before = {
    messages: dialogue.messages.slice(0, at),
    tools: dialogue.tools,
    chat_template_kwargs: dialogue.variables,
  };
  return { masked, side: { before, answer, prompt, completion: text.slice(end) } };
}

/** TRL lets the tokenizer add its BOS, which the template has written already. */
function withoutAddedBos(prompt: string, given: TokenizerLike): string {
  const tokenizer = asTokenizer(given);
  const { bosToken = "" } = tokenizer;
  const [added] = tokenizer.encode("", { addSpecialTokens: true });
  const isAdded = added !== undefined && added === tokenizer.encode(bosToken)[0];
  return isAdded && prompt.startsWith(bosToken) ? prompt.slice(bosToken.length) : prompt;
}

const NO_TURNS = { turns: 0, turnsWithReasoning: 0, turnsWithTrainedReasoning: 0 };

export function pairsForm(
  fields: Extract<Preference, { kind: "pairs" }>,
  plain: Masker,
  tokenizer: TokenizerLike,
): Shape {
  return {
    note: (name) =>
      `These are preference pairs, with the worse answer in ${quote(fields.rejected)}. A thought stands on both sides, so train with an SFT term: loss_type=["sigmoid", "sft"] in TRL. ` +
      `To train on the chosen answers alone, add ${fields.chosen ? name("columns.response", fields.chosen) : name("ignoreFields", fields.rejected)}.`,

    make(record, source): Made {
      const { masked, side: chosen } = readSide(source, tokenizer);
      if (!chosen) return { ...masked, written: [] };
      const response = getField(record, fields.rejected);
      if (response == null || response === "")
        throw invalidRecord(
          `The pair has no answer in ${quote(fields.rejected)}. Add one, or remove the record.`,
        );
      if (
        Array.isArray(response) &&
        response.length > 1 &&
        response.every((item) => typeof item === "string")
      )
        throw invalidRecord(
          `The pair has ${response.length} answers in ${quote(fields.rejected)}. Write one record for each of them.`,
        );
      const { messages } = plain.renderRecord({ ...chosen.before, response }).dialogue;
      const answer = messages.at(-1) as ChatMessage;
      const said = (turns: readonly ChatMessage[]) =>
        JSON.stringify(turns.map(({ role, content }) => [role, content.trim()]));
      if (answer.role !== "assistant" || said(messages.slice(0, -1)) !== said(chosen.before.messages))
        throw invalidRecord(
          "The two sides of the pair differ before their last answers. End both at the first answer that differs.",
        );

      // If only one side had a thought, the pair would teach a preference about thinking, and not about the answer.
      const [ofChosen, ofRejected] = [chosen.answer.reasoning?.trim(), answer.reasoning?.trim()];
      const reasoning = ofChosen && (ofRejected || ofChosen);
      const conversation = {
        ...chosen.before,
        messages: [...chosen.before.messages, { ...answer, reasoning }],
      };
      const { masked: other, side: rejected } = readSide({ conversation, masker: plain }, tokenizer);
      if (!rejected) return { ...other, findings: masked.findings, written: [] };
      return {
        ...masked,
        rows: [...masked.rows, ...other.rows],
        summary: {
          ...masked.summary,
          specialTokens: masked.summary.specialTokens + other.summary.specialTokens,
        },
        written: [{ prompt: chosen.prompt, chosen: chosen.completion, rejected: rejected.completion }],
        lostThought: Boolean(ofRejected && !ofChosen),
        isTied: chosen.completion === rejected.completion,
      };
    },
  };
}

export function labelledForm(
  { label, isGood }: Extract<Preference, { kind: "labelled" }>,
  tokenizer: TokenizerLike,
): Shape {
  return {
    note: (name) =>
      `These are answers that ${quote(label)} marks as good or bad, for KTO. To train on the good ones alone, add ${name("columns.weight", label)}.`,

    make(record, source): Made {
      const { masked, side } = readSide(source, tokenizer);
      const good = isGood(record);
      return {
        ...masked,
        // A bad answer counts no turn, and so gets no thought, which would be trained against with it.
        summary: { ...masked.summary, ...(!good && NO_TURNS) },
        written: side ? [{ prompt: side.prompt, completion: side.completion, label: good }] : [],
      };
    },
  };
}
