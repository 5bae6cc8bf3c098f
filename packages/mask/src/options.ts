import type { FieldOptions } from "@thinkpack/conversation";
import { type Tag, ThinkpackError } from "@thinkpack/core";
import type { TokenizerLike } from "@thinkpack/tokenizer";

/** The sections of a row. Combine them with `|` to say which are left out of the loss. */
export const Mask = {
  NONE: 0,
  /** Everything that is neither of the others: system prompt, questions, tool results, role headers. */
  PROMPT: 1,
  /** The reasoning block, with both delimiters and the white space up to the answer. */
  THINK: 2,
  /** The answer, tool calls and the end-of-turn token. */
  RESPONSE: 4,
} as const;

export interface MaskerOptions extends FieldOptions {
  tokenizer: TokenizerLike;
  /** The sections to leave out of the loss; `Mask.NONE` or null for none. Default: `Mask.THINK`. */
  masked?: number | null;
  /** The label of a masked token. Default: -100. */
  ignoreIndex?: number;
  /** The most tokens in a row. Default: 32768. */
  maxLength?: number;
  /** What to do with a longer row. Default: `"truncate"`, which keeps its start. */
  overflow?: "truncate" | "drop" | "error";
  /** Which assistant turns to train. Default: `"all"`. */
  turns?: "all" | "last";
  /** What becomes of earlier turns' reasoning in a turn's prompt. Default: whatever the `"template"` does with it. */
  history?: "template" | "keep" | "drop";
  /** Whether an answer's text before a close tag with no opener is its reasoning. Default: as the template opens the block. */
  prefixed?: boolean;
  /** Fields of a record to copy into each of its rows, such as an id. */
  keepFields?: readonly string[];
  /**
   * Refuse a record with `messages`, or with `instruction` and `response`, that its other fields make ambiguous, as the
   * command does. Otherwise those fields alone are read, with a warning. Default: true if `columns` is given.
   */
  strict?: boolean;
  /** The records are only a part of a dataset, so a field that `columns` or `keepFields` names may be in none of them. */
  partial?: boolean;
  /** Takes each thing that was cut, not used or doubtful, and each unknown option. Default: the runtime's warnings. */
  onWarning?(message: string): void;
  /** Delimiters to use in place of the detected ones. */
  tag?: Tag;
  /** Train the close tag although the rest of the block is masked. Default: false. */
  trainCloseTag?: boolean;
  /** Train the blocks that hold reasoning, so that `Mask.THINK` covers only the empty ones. Default: false. */
  trainReasoning?: boolean;
  /** What becomes of record text that spells a special token. Default: it stays `"text"`. */
  specialTokens?: "text" | "keep";
  /** Template variables, such as `reasoning_effort`. */
  variables?: Record<string, unknown>;
}

/** The options that have choices. The first is the default. */
const CHOICES = {
  overflow: ["truncate", "drop", "error"],
  turns: ["all", "last"],
  history: ["template", "keep", "drop"],
  specialTokens: ["text", "keep"],
} as const;

const DEFAULTS = { ignoreIndex: -100, maxLength: 32768, trainCloseTag: false, trainReasoning: false };

export type Settings = { masked: number } & Required<
  Pick<MaskerOptions, keyof typeof CHOICES | keyof typeof DEFAULTS>
>;

export const OPTION_NAMES = [
  ...Object.keys({ ...CHOICES, ...DEFAULTS }),
  ...[
    "tokenizer",
    "masked",
    "prefixed",
    "columns",
    "ignoreFields",
    "keepFields",
    "strict",
    "partial",
    "onWarning",
    "tag",
    "variables",
  ],
];

const ROW_COLUMNS = ["input_ids", "labels", "attention_mask"];

const EVERYTHING = Mask.PROMPT | Mask.THINK | Mask.RESPONSE;

export function resolveSettings(options: MaskerOptions): Settings {
  const masked = options.masked === undefined ? Mask.THINK : (options.masked ?? Mask.NONE);
  const defaults = [
    ...Object.entries(DEFAULTS),
    ...Object.entries(CHOICES).map(([name, [first]]) => [name, first] as const),
  ];
  const given = defaults.map(([name, byDefault]) => [
    name,
    options[name as keyof MaskerOptions] ?? byDefault,
  ]);
  const settings: Settings = { masked, ...Object.fromEntries(given) };
  const { ignoreIndex, maxLength, trainCloseTag, trainReasoning } = settings;

  const isSections = Number.isInteger(masked) && masked >= 0 && masked <= EVERYTHING;
  check(
    isSections,
    "masked",
    masked,
    "Mask.NONE, or Mask.PROMPT, Mask.THINK and Mask.RESPONSE joined with |",
  );
  check((ignoreIndex | 0) === ignoreIndex, "ignoreIndex", ignoreIndex, "a 32-bit integer");
  const isLength = maxLength >= 1 && Math.floor(maxLength) === maxLength;
  check(isLength, "maxLength", maxLength, "a positive integer, or Infinity");
  for (const [name, choices] of Object.entries<readonly unknown[]>(CHOICES)) {
    const value = settings[name as keyof Settings];
    check(choices.includes(value), name, value, `one of ${choices.join(", ")}`);
  }
  checkKeptFields(options.keepFields ?? []);
  if (masked === EVERYTHING && !trainCloseTag && !trainReasoning) {
    throw new ThinkpackError(
      "INVALID_OPTION",
      "Masking every section leaves nothing to train. Leave one out.",
    );
  }
  return settings;
}

function checkKeptFields(fields: readonly string[]): void {
  check(Array.isArray(fields), "keepFields", fields, "a list of names");
  const taken = fields.find((field) => ROW_COLUMNS.includes(field));
  if (taken === undefined) return;
  throw new ThinkpackError(
    "INVALID_OPTION",
    (name) => `${name("keepFields", taken)} would replace a column of the row. Rename that field.`,
  );
}

function check(valid: boolean, option: string, value: unknown, expected: string): void {
  if (!valid)
    throw new ThinkpackError(
      "INVALID_OPTION",
      (name) => `${name(option)} is ${JSON.stringify(value)}, but must be ${expected}.`,
    );
}
