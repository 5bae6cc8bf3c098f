import { type ErrorCode, ThinkpackError } from "@thinkpack/core";
import { createMasker, Mask, type Masker, type MaskerOptions } from "@thinkpack/mask";
import type { Tokenizer } from "@thinkpack/tokenizer";
import { fieldOptions } from "../flags/column-flags.js";
import { asFlag } from "../flags/flag-names.js";
import { tagFrom } from "../flags/flags.js";
import type { MaskFlags, RowFlags } from "./flag-types.js";

/** Plain data, since an error loses its class and code on the way from a worker. */
export type Outcome = ReturnType<Masker["maskRecord"]> | { code: ErrorCode; message: string };

export type MaskOne = (record: Record<string, unknown>) => Outcome;

/** What each thread does with a record. */
export function createMaskJob(tokenizer: Tokenizer, flags: MaskFlags): { masker: Masker; maskOne: MaskOne } {
  const masker = createMasker(maskerOptions(tokenizer, flags));

  const maskOne: MaskOne = (record) => {
    try {
      return masker.maskRecord(record);
    } catch (error) {
      if (!(error instanceof ThinkpackError) || error.code === "INVALID_OPTION") throw error;
      return { code: error.code, message: error.describe(asFlag) };
    }
  };
  return { masker, maskOne };
}

function maskerOptions(tokenizer: Tokenizer, flags: MaskFlags): MaskerOptions {
  const bits = { prompt: Mask.PROMPT, think: Mask.THINK, response: Mask.RESPONSE };
  const { trainCloseTag, trainReasoning, overflow, ignoreIndex } = flags;
  return {
    ...rowOptions(tokenizer, flags),
    ...{ trainCloseTag, trainReasoning, overflow, ignoreIndex },
    masked: flags.masked?.reduce<number>((all, section) => all | bits[section], Mask.NONE),
  };
}

export function rowOptions(tokenizer: Tokenizer, flags: RowFlags) {
  const { turns, history, prefixed, maxLength, specialTokens } = flags;
  return {
    ...{ tokenizer, turns, history, prefixed, maxLength, specialTokens },
    ...fieldOptions(flags),
    keepFields: flags.keepField,
    tag: tagFrom(flags),
    variables: flags.var,
  };
}
