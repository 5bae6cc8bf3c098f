import type { OptionNamer } from "@thinkpack/core";
import type { MeasureOptions } from "@thinkpack/measure";
import { choice, type Flags, flag, pick, text, toggle } from "../flags/declare.js";
import { flagNamer, inFlags } from "../flags/flag-names.js";
import { type InputFlags, TAGS, TEMPLATE, tagFrom } from "../flags/flags.js";
import { repeated } from "../flags/parsers.js";
import { Rejects } from "../io/rejects.js";
import { startProgress } from "../terminal/progress.js";
import { say } from "../terminal/say.js";

const FIELDS = {
  field: flag("path", text, "the field that holds the output, or a list of samples (default: detected)"),
  reasoningField: flag(
    "path",
    text,
    "the field that holds the reasoning, where that is stored apart (default: detected)",
  ),
  prefixed: toggle("the prompt opened the block, so an output with no close tag is truncated", {
    negation: "the prompt opened no block, so a lone close tag is text",
  }),
  blocks: choice("where", ["leading", "anywhere"], "where a block may start (default: leading)"),
};

/** The flags of the commands that read model outputs. */
export const PARSING = {
  ...FIELDS,
  ignoreField: flag(
    "path",
    repeated,
    "a field that is not the model's, such as a dataset's reasoning; repeatable",
  ),
  tokenizer: flag(
    "source",
    text,
    "a model folder or Hub id, whose chat template settles --prefixed and --tag",
  ),
  ...TEMPLATE,
  ...TAGS,
};

export type ParsingFlags = InputFlags & Flags<typeof PARSING>;

const asFlag = flagNamer({
  onState: "--save-state",
  mergeStates: "--merge",
  model: "--tokenizer",
});

const nameOption: OptionNamer = (option, value) =>
  option === "prefixed" ? (value === "false" ? "--no-prefixed" : "--prefixed") : asFlag(option, value);

/** Runs `read` with the options that the flags stand for. It saves the rejected rows, and words errors in flags. */
export async function withReadingOptions<Result>(
  flags: ParsingFlags,
  read: (options: MeasureOptions) => Promise<Result>,
): Promise<Result> {
  const { inputFormat, encoding, delimiter, shard } = flags;
  const rejects = new Rejects(flags);
  try {
    return await read({
      ...{ inputFormat, encoding, delimiter, shard, nameOption },
      ...pick(flags, FIELDS),
      tag: tagFrom(flags),
      ignoreFields: flags.ignoreField,
      onBadRow: flags.skipBad ? (bad) => rejects.save(bad) : undefined,
      onProgress: startProgress(),
      onNote: say.note,
      onWarning: say.warning,
    });
  } catch (error) {
    throw inFlags(error, nameOption);
  } finally {
    say.status("");
    await rejects.close();
  }
}
