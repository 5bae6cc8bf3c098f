// Flags that several commands share: those for files, for a record's columns and for the tokenizer.
import type { Columns, FieldOptions } from "@thinkpack/conversation";
import type { Tag } from "@thinkpack/core";
import { FORMATS } from "@thinkpack/dataset";
import { usage } from "../errors.js";
import type { OutputKind } from "../io/guard-outputs.js";
import { choice, type Flags, flag, text, toggle } from "./declare.js";
import { repeated, shard, variable } from "./parsers.js";

export const READING = {
  inputFormat: choice("format", FORMATS, "the files' format (default: detected)"),
  encoding: flag("name", text, "the files' encoding, such as windows-1251 (default: detected)"),
  delimiter: flag(
    "character",
    (given) => given.replace("\\t", "\t"),
    "the CSV delimiter (default: detected)",
  ),
  shard: flag("I/N", shard, "take every Nth record, starting at I (from 0)"),
  skipBad: toggle("go on past bad records, and save each with its reason"),
  rejected: flag("file", text, "where to save bad records; implies --skip-bad", {
    implies: { skipBad: true },
    writes: "rejects",
  }),
};

export type InputFlags = Flags<typeof READING> & { output?: string };

export const rowsOutput = (writes: OutputKind) =>
  flag("file", text, "a .jsonl, .jsonl.gz, .json or .parquet file (default: standard output)", {
    short: "o",
    writes,
  });

/** For a command that writes each record with one more field. */
export const addingField = (into: string, writes: OutputKind = "results") => ({
  output: rowsOutput(writes),
  into: flag("name", text, "the field to add", { default: into }),
});

export const json = toggle("print JSON");

export const history = choice(
  "action",
  ["template", "keep", "drop"],
  "what becomes of earlier turns' reasoning (default: template)",
);

const path = (holds: string) => flag("path", text, holds);

export const COLUMNS_HEADING = "Columns, where the layout is not recognised:";

export const PROMPT_COLUMNS = {
  inputField: path("the field or message key that holds the input, which joins the instruction"),
  systemField: path("the field that holds the system prompt"),
  toolsField: path("the field that holds the tools"),
  ignoreField: flag("path", repeated, "a field or message key to treat as absent; repeatable"),
};

export const EXCHANGE_COLUMNS = {
  instructionField: path("the field that holds the instruction"),
  responseField: path("the field that holds the response"),
  messagesField: path("the field that holds the messages"),
  ...PROMPT_COLUMNS,
};

export const COLUMNS = {
  ...EXCHANGE_COLUMNS,
  reasoningField: path("the field or message key that holds the reasoning"),
  weightField: path("the field or message key that is false or 0 for what must not be trained"),
} satisfies Record<`${keyof Columns | "ignore"}Field`, unknown>;

export function fieldOptions({ ignoreField, ...flags }: Flags<typeof COLUMNS>): FieldOptions {
  const paths = Object.entries(flags).filter(([key, given]) => key in COLUMNS && given !== undefined);
  return {
    columns: Object.fromEntries(paths.map(([key, given]) => [key.replace(/Field$/, ""), given])),
    ignoreFields: ignoreField,
  };
}

export const TAGS = {
  tag: flag("name", text, "the reasoning tag, such as think (default: detected)"),
  closeTag: flag("text", text, "the closing delimiter; --tag is then the opening one, as written"),
};

export function tagFrom({ tag, closeTag }: Flags<typeof TAGS>): Tag | undefined {
  if (closeTag === undefined) return tag;
  if (tag !== undefined) return { open: tag, close: closeTag };
  throw usage("--close-tag needs --tag with the opening delimiter.");
}

/** What chooses the chat template, beside `--tokenizer`. */
export const TEMPLATE = {
  revision: flag("name", text, "the Hub branch, tag or commit (default: main)"),
  chatTemplate: flag("file", text, "a Jinja file to use in place of the model's template"),
};

const SOURCES = "a model folder, a Hub id such as Qwen/Qwen3-8B, or a GGUF file (not for training rows)";

/** For a command that runs a model. */
export const MODEL_TOKENIZER = {
  tokenizer: flag("source", text, `${SOURCES}; without a server it defaults to --model`),
  ...TEMPLATE,
  var: flag("name=value", variable, "a template variable, as JSON or plain text; repeatable"),
  ...TAGS,
};

export const TOKENIZER = { ...MODEL_TOKENIZER, tokenizer: flag("source", text, SOURCES, { required: true }) };

export type ModelFlags = Flags<typeof TOKENIZER>;
