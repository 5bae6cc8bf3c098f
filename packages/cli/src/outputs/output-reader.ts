import { isRecord, resolveTag, ThinkpackError } from "@thinkpack/core";
import { getField } from "@thinkpack/dataset";
import { type ModelOutput, type ParsedOutput, type ParseOptions, parse, parseOutput } from "@thinkpack/parse";
import type { OutputFlags } from "../commands/parse.js";
import { tagFrom } from "../flags.js";
import { say } from "../terminal/say.js";

const USUAL_NAME =
  /^(model_|raw_|generated_)?(output|response|completion|generation|prediction|text)s?$|^model_answer$/i;

/** Finds the model's output in each record of one file, and parses it. */
export class OutputReader {
  private readonly options: ParseOptions;
  private field: string | undefined;

  constructor(flags: OutputFlags) {
    const tag = tagFrom(flags);
    this.options = {
      prefixed: flags.prefixed,
      blocks: flags.blocks,
      tag: tag === undefined ? tag : resolveTag(tag),
    };
    this.field = flags.field;
  }

  /** One result, or a list where the field holds a task's samples. */
  read(record: Record<string, unknown>): ParsedOutput | ParsedOutput[] {
    this.field ??= this.findField(record);
    const value = getField(record, this.field);
    if (value == null) {
      const problem = value === null ? `"${this.field}" is null` : `There is no field "${this.field}"`;
      throw invalid(
        `${problem} (the fields: ${Object.keys(record).join(", ")}). Name the output's field with --field.`,
      );
    }
    return Array.isArray(value)
      ? value.flatMap((sample) => this.parseSample(sample))
      : this.parseSample(value);
  }

  private parseSample(sample: unknown): ParsedOutput | ParsedOutput[] {
    if (isRecord(sample)) return parseOutput(sample as ModelOutput, this.options);
    if (sample === null || Array.isArray(sample)) {
      throw invalid(
        `A sample in "${this.field}" is ${sample ? "a list" : "null"}. Give text, or a list of texts.`,
      );
    }
    // A bare number is an answer without reasoning, which is just what a collapsed model gives.
    return parse(String(sample), this.options);
  }

  /** A wrong guess would report collapse where there is none, so the name and the content must not disagree. */
  private findField(record: Record<string, unknown>): string {
    const names = Object.keys(record);
    const hasBlock = (value: unknown) =>
      typeof value === "string" && parse(value, { tag: this.options.tag }).hasReasoningBlock;
    const likely = names.filter(
      (name) => USUAL_NAME.test(name.trim()) || [record[name]].flat().some(hasBlock),
    );
    const [field, ...others] = names.length === 1 ? names : likely;
    if (field === undefined || others.length) {
      const problem = field
        ? `The output could be in ${likely.join(" or ")}`
        : `No field looks like an output (the fields: ${names.join(", ")})`;
      throw invalid(`${problem}. Name it with --field.`);
    }
    if (field !== "output") say.note(`Reading outputs from the field "${field}".`);
    return field;
  }
}

function invalid(message: string): ThinkpackError {
  return new ThinkpackError("INVALID_RECORD", message);
}
