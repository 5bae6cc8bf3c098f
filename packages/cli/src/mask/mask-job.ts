import { type ErrorCode, ThinkpackError } from "@thinkpack/core";
import { createMasker, type Masker } from "@thinkpack/mask";
import type { Tokenizer } from "@thinkpack/tokenizer";
import { pick } from "../flags/declare.js";
import { asFlag } from "../flags/flag-names.js";
import { fieldOptions, tagFrom } from "../flags/flags.js";
import { MASKING, type MaskFlags, ROWS, type RowFlags } from "./mask-flags.js";

/** Plain data, since an error loses its class and code on the way from a worker. */
export type Outcome = ReturnType<Masker["maskRecord"]> | { code: ErrorCode; message: string };

export type MaskOne = (record: Record<string, unknown>) => Outcome;

/** What each thread does with a record. */
export function createMaskJob(tokenizer: Tokenizer, flags: MaskFlags): { masker: Masker; maskOne: MaskOne } {
  const masker = createMasker({ ...rowOptions(tokenizer, flags), ...pick(flags, MASKING) });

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

export function rowOptions(tokenizer: Tokenizer, flags: RowFlags) {
  return {
    tokenizer,
    ...pick(flags, ROWS),
    ...fieldOptions(flags),
    keepFields: flags.keepField,
    partial: flags.shard !== undefined,
    tag: tagFrom(flags),
    variables: flags.var,
  };
}
