// A form is the kind of row that a trainer takes. The first record decides it, together with the trainer.
import { findPreference, type Preference } from "@thinkpack/conversation";
import { type OptionNamer, ThinkpackError } from "@thinkpack/core";
import { invalidRecord } from "@thinkpack/core/internal";
import { createMasker, type MaskedRow, type TracedRow } from "@thinkpack/mask";
import { MASK_OPTIONS, type PrepareOptions, pick } from "../options.js";
import { MASKING } from "../recipe.js";
import { TRAINERS } from "../trainers.js";
import { messagesForm } from "./messages.js";
import { labelledForm, pairsForm } from "./preferences.js";
import type { Fields, FormName, Made, Shape } from "./types.js";

export type Form<Item> = ReturnType<typeof chooseForm<Item>>;

export function chooseForm<Item>(first: Fields | undefined, given: PrepareOptions<Item>) {
  const preference = first && findPreference(first, given);
  const { takesPreferences, form = "tokens" } = TRAINERS[given.for ?? "trl"];
  if (preference && !takesPreferences) {
    const asPlain = (name: OptionNamer) =>
      preference.kind === "pairs"
        ? name("ignoreFields", preference.rejected) +
          (preference.chosen ? ` and ${name("columns.response", preference.chosen)}` : "")
        : name("columns.weight", preference.label);
    throw new ThinkpackError(
      "INVALID_OPTION",
      (name) =>
        `These records are preference data, which is written only for TRL. Use ${name("for", "trl")}. To train on the good answers alone, add ${asPlain(name)}.`,
    );
  }
  const name: FormName = preference?.kind ?? form;
  const options = { ...given, ...(preference && readingOf(preference, given)) };
  const masking = { ...pick(options, MASK_OPTIONS), ...MASKING };
  const masker = createMasker(masking);
  // Thoughts come back in a plain conversation, to which the names of the user's fields do not apply.
  const plain = createMasker({ ...masking, columns: undefined, ignoreFields: undefined, strict: false });
  const shape: Shape =
    preference?.kind === "pairs"
      ? pairsForm(preference, plain, options.tokenizer)
      : preference
        ? labelledForm(preference, options.tokenizer)
        : name === "messages"
          ? messagesForm(masker.model, options.variables)
          : tokensForm;

  function make(record: Fields, thoughtful?: object): Made {
    const made = shape.make(
      record,
      thoughtful ? { conversation: thoughtful, masker: plain } : { conversation: record, masker },
    );
    if (name === "tokens" || made.summary.specialTokens === 0 || options.specialTokens === "keep")
      return made;
    throw invalidRecord(
      (name) =>
        `The record holds the text of a chat token, which this trainer would encode as that token. Remove it, or add ${name("specialTokens", "keep")}.`,
    );
  }
  return { ...shape, name, options, masker, make };
}

/** The chosen side is read as the record's answer, and only the last turn is compared. */
function readingOf<Item>(
  preference: Preference,
  { columns, ignoreFields = [], strict }: PrepareOptions<Item>,
) {
  const { chosen: response, messages } =
    preference.kind === "pairs" ? preference : ({} as Record<string, undefined>);
  const isPromptMapped = (columns?.messages ?? columns?.instruction) !== undefined;
  return {
    turns: "last" as const,
    columns: { ...columns, ...(response && { response }), ...(messages && !isPromptMapped && { messages }) },
    ignoreFields: [ignoreFields, preference.kind === "pairs" ? preference.rejected : preference.label].flat(),
    strict: strict ?? true,
  };
}

export const toColumns = ({ inputIds, labels }: TracedRow): MaskedRow => ({
  input_ids: Array.from(inputIds),
  labels: Array.from(labels),
  attention_mask: new Array<number>(inputIds.length).fill(1),
});

const tokensForm: Shape = {
  make(_, { conversation, masker }) {
    const masked = masker.maskRecord(conversation);
    return { ...masked, written: masked.rows.map(toColumns) };
  },
};
