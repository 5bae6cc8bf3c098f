import type { OptionNamer } from "@thinkpack/core";
import type { MeasureOptions } from "@thinkpack/measure";
import { flagNamer, inFlags } from "../flags/flag-names.js";
import { tagFrom } from "../flags/flags.js";
import { Rejects } from "../io/rejects.js";
import { startProgress } from "../terminal/progress.js";
import { say } from "../terminal/say.js";
import type { ParsingFlags } from "./parsing-flags.js";

const asFlag = flagNamer({
  onBadRow: "--skip-bad",
  onState: "--save-state",
  mergeStates: "--merge",
  model: "--tokenizer",
  k: "-k",
});

const nameOption: OptionNamer = (option, value) =>
  option === "prefixed" ? (value === "false" ? "--no-prefixed" : "--prefixed") : asFlag(option, value);

/** Runs `read` with the options that the flags stand for. It saves the rejected rows, and words errors in flags. */
export async function withReadingOptions<Result>(
  flags: ParsingFlags,
  read: (options: MeasureOptions) => Promise<Result>,
): Promise<Result> {
  const { inputFormat, encoding, delimiter, shard, field, reasoningField, prefixed, blocks } = flags;
  const rejects = new Rejects(flags, nameOption);
  try {
    return await read({
      ...{ inputFormat, encoding, delimiter, shard, field, reasoningField, prefixed, blocks, nameOption },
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
