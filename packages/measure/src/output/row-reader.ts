import { getField, isMessagesName } from "@thinkpack/conversation";
import { isSetting } from "@thinkpack/conversation/internal";
import { isRecord } from "@thinkpack/core";
import { counted, invalidRecord, type Wording, withPlace } from "@thinkpack/core/internal";
import { parse } from "@thinkpack/parse";
import { joinPath, missingField, type Row, requireField } from "../fields.js";
import { findLayout, type LogLayout } from "../layout/find-layout.js";
import type { MeasureOptions, OutputOptions } from "../options.js";
import { lastTurn } from "./last-turn.js";
import { promptText } from "./prompt.js";
import { RowOutputs } from "./text-reader.js";
import { contextAt, type RowContext, textOf, ValueReader } from "./value-reader.js";

const hasText = (value: unknown): boolean =>
  typeof value === "string"
    ? value.trim() !== "" && !isSetting(value)
    : Array.isArray(value) && value.some(hasText);

/** Reads the model's output in each row of one source. */
export class RowReader {
  /** The fields from which reasoning has been read, apart from the output. */
  readonly reasoningFields = new Set<string>();
  readonly #values: ValueReader;
  readonly #reasoningKeys: Set<string>;
  /** The first row, while none has had the field that `reasoningField` names. */
  #rowWithoutReasoning: Row | false | undefined;

  static async open(source: string, sample: readonly Row[], options: MeasureOptions, earlier?: LogLayout) {
    try {
      return new RowReader(source, await findLayout(sample, options, earlier), options);
    } catch (cause) {
      throw withPlace(source, cause);
    }
  }

  private constructor(
    private readonly source: string,
    readonly layout: LogLayout,
    private readonly options: OutputOptions,
  ) {
    this.#values = new ValueReader(options, layout);
    this.#reasoningKeys = new Set(layout.reasoningKeys);
  }

  /** Takes every row, of any shard. `distill` leaves its field out of some, but a name that none has is a mistake. */
  observe(row: Row): void {
    const { reasoningField } = this.options;
    if (reasoningField === undefined || this.#rowWithoutReasoning === false) return;
    if (getField(row, reasoningField) !== undefined) this.#rowWithoutReasoning = false;
    else this.#rowWithoutReasoning ??= row;
  }

  read(row: Row): RowOutputs | Promise<RowOutputs> {
    const { output, isConversation, sentPrompt, finish } = this.layout;
    const context = {
      prompt: sentPrompt === undefined ? undefined : promptText(getField(row, sentPrompt)),
      finish: finish === undefined ? undefined : getField(row, finish),
    };
    if (output === "") return this.#values.readValue(row, context, "the row");
    const reasoningField = this.options.reasoningField ?? this.#findReasoning(row);
    if (reasoningField === undefined) return this.#values.readValue(this.#valueOf(row), context, output);
    const isSaved = isConversation || [getField(row, output)].flat().some(isRecord);
    return isSaved
      ? this.#addReasoning(row, reasoningField, context)
      : this.#readSplit(row, reasoningField, context);
  }

  /** The fields that are known to hold something other than unread reasoning. */
  get accounted(): (string | undefined)[] {
    const { prompt, sentPrompt, foreign } = this.layout;
    // A conversation holds the prompt, and in its last turn perhaps the reasoning too.
    const prompts = [prompt, sentPrompt].filter((path) => !isMessagesName(path ?? ""));
    return [...foreign, ...prompts, ...(this.options.ignoreFields ?? [])];
  }

  /** How many outputs still held their prompts. */
  get heldPrompts(): number {
    return this.#values.heldPrompts;
  }

  /** Signs that this source was read in a way that misstates collapse. It throws where that is certain. */
  warnings(): Wording[] {
    if (this.#rowWithoutReasoning) {
      const field = this.options.reasoningField as string;
      throw withPlace(this.source, missingField(this.#rowWithoutReasoning, field, "reasoningField"));
    }
    const { census, forcedOpen } = this.#values;
    const { output, rivals, isReasoningInDoubt } = this.layout;
    const [reasoning] = this.reasoningFields;
    const warnings: (Wording | false | undefined)[] = [
      census.warning(),
      rivals.length > 0 &&
        ((name) =>
          `Outputs were read from "${output}". If the model's are in "${rivals[0]}", add ${name("field", rivals[0])}.`),
      isReasoningInDoubt &&
        reasoning !== undefined &&
        ((name) =>
          `"${reasoning}" was read as the model's reasoning, but may be the dataset's, which would hide collapse. ` +
          `If it is the dataset's, add ${name("ignoreFields", reasoning)}. If not, add ${name("reasoningField", reasoning)}.`),
      forcedOpen > 0 &&
        `The prompts of ${counted(forcedOpen, "output")} opened the block, which the model would have left to itself, so VR ` +
          `does not show whether it still chooses to think. Give generate the conversation, or render it with thinking: "auto".`,
    ];
    return warnings.filter((warning) => !!warning) as Wording[];
  }

  #valueOf(row: Row): unknown {
    const { output, isConversation } = this.layout;
    return isConversation ? lastTurn(row, output) : requireField(row, output, "field");
  }

  /** For a message or a response that holds its reasoning under a key which is not a known one. */
  async #addReasoning(row: Row, reasoningField: string, context: RowContext): Promise<RowOutputs> {
    const saved = await this.#values.readValue(this.#valueOf(row), context, this.layout.output);
    const thoughts = [getField(row, reasoningField)].flat();
    const reading = Object.assign(new RowOutputs(), { isList: saved.isList });
    for (const [index, sample] of saved.samples.entries()) {
      const thought = textOf(thoughts[index] ?? "", reasoningField);
      if (sample.reasoning !== "") reading.add(sample);
      else this.#values.readSplit(thought, sample.answer, contextAt(context, index), reading);
    }
    return reading;
  }

  #findReasoning(row: Row): string | undefined {
    const { output, parent, reasoningKeys } = this.layout;
    const holder = (parent === "" ? row : getField(row, parent)) as Row | undefined;
    if (typeof holder !== "object") return undefined;
    // A row has fewer keys than there are names, and looking up one that is absent is slow.
    let isThere = false;
    for (const key in holder) isThere ||= this.#reasoningKeys.has(key);
    const key = isThere ? reasoningKeys.find((name) => hasText(holder[name])) : undefined;
    if (key === undefined) return undefined;

    const path = joinPath(parent, key);
    const [thought, text] = [getField(row, path), getField(row, output)].map((value) => [value].flat()[0]);
    if (isRecord(text)) return undefined;
    const own = parse(String(text ?? ""), { tag: this.#values.options.tag });
    // Some servers send the reasoning both ways.
    if (own.reasoning !== "" && String(thought).includes(own.reasoning)) return undefined;
    // The field may hold the start of a block that the output closes.
    if (own.reasoning !== "" && !parse(String(thought)).hasTruncatedReasoning) {
      throw invalidRecord(
        (name) =>
          `The reasoning could be in "${output}" or "${path}". If "${path}" is not the model's, add ${name("ignoreFields", path)}.`,
      );
    }
    this.reasoningFields.add(path);
    return path;
  }

  #readSplit(row: Row, reasoningField: string, context: RowContext): RowOutputs {
    const { output } = this.layout;
    const thoughts = getField(row, reasoningField);
    // Null is how servers write a part that the model left out, and CSV cannot tell it from "".
    const answers = getField(row, output) === null ? "" : requireField(row, output, "field");
    const reading = new RowOutputs();
    reading.isList = Array.isArray(answers);
    const texts: unknown[] = [answers].flat(2);
    // A tool that found no reasoning in any of a task's samples may write none, or an empty list.
    const parts: unknown[] = hasText(thoughts) || !reading.isList ? [thoughts].flat(2) : texts.map(() => "");
    if (parts.length > texts.length || (parts.length < texts.length && reading.isList)) {
      throw invalidRecord(
        `"${reasoningField}" and "${output}" differ in length. Give both parts of each sample.`,
      );
    }
    for (const [index, text] of texts.entries()) {
      const [thought, answer] = [textOf(parts[index] ?? "", reasoningField), textOf(text ?? "", output)];
      this.#values.readSplit(thought, answer, contextAt(context, index), reading);
    }
    return reading;
  }
}
