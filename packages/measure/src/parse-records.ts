import { type Syntax, ThinkpackError } from "@thinkpack/core";
import { warnOfUnknownOptions } from "@thinkpack/core/internal";
import type { PlacedRow, SourceRecord } from "@thinkpack/dataset";
import type { ParsedOutput } from "@thinkpack/parse";
import { extractToolCalls, type ResponseToolCall, type Tool, type ToolOutput } from "@thinkpack/parse/tools";
import { unreadWarning } from "./compare/caveats.js";
import { UnreadReasoning } from "./count/unread-reasoning.js";
import type { Row } from "./fields.js";
import type { LogLayout } from "./layout/find-layout.js";
import { formatMessage, withWarnings } from "./messages.js";
import { OUTPUT_OPTIONS, type OutputOptions, type Sources } from "./options.js";
import { describeLayout } from "./output/describe-layout.js";
import { RowReader } from "./output/row-reader.js";
import type { RowOutputs } from "./output/text-reader.js";
import { batchesOf, openSources, sampleOf } from "./source/open-sources.js";

export interface ParseRecordsOptions extends OutputOptions {
  /** Takes each record first. A `ThinkpackError` from it makes the record a bad row. */
  checkRecord?(record: Record<string, unknown>): void;
  /** What `detectSyntax` found. With it, each output has `toolCalls`, and its answer is without them. */
  syntax?: Syntax;
}

type Output = ParsedOutput & { toolCalls?: ResponseToolCall[] };

export interface ParsedRecord extends SourceRecord {
  /** A list where the record holds a list of samples or a saved response. */
  parsed: Output | Output[];
}

/** Streams each record with its parsed output, which is found and read as by `measure`. */
export async function* parseRecords(
  sources: Sources,
  given: ParseRecordsOptions = {},
): AsyncGenerator<ParsedRecord> {
  warnOfUnknownOptions("parseRecords", given, [...OUTPUT_OPTIONS, "checkRecord", "syntax"]);
  const options = withWarnings(given);
  const { syntax } = given;
  const stream = openSources(sources, options);
  let earlier: LogLayout | undefined;
  let usable = 0;

  async function parseRow(source: PlacedRow, reader: RowReader, unread: UnreadReasoning) {
    const { file, row, line, record } = source;
    try {
      options.checkRecord?.(record);
      const reading = await reader.read(record);
      const { isList, withoutTrace } = reading;
      if (withoutTrace > 0 && withoutTrace === reading.samples.length) unread.offer(record, reading.samples);
      const samples = syntax ? await withCalls(reading, record, syntax) : reading.samples;
      return { file, row, line, record, parsed: isList ? samples : (samples[0] as ParsedOutput) };
    } catch (error) {
      await stream.reject(source, error);
      return undefined;
    }
  }

  for (const source of stream.sources) {
    let reader: RowReader | undefined;
    let unread: UnreadReasoning | undefined;
    for await (const batch of batchesOf(stream, source, options.field)) {
      for (const row of batch) {
        if (!("record" in row)) {
          await stream.skip(row);
          continue;
        }
        reader ??= await RowReader.open(source.name, sampleOf(batch), options, earlier);
        unread ??= new UnreadReasoning(reader.accounted, reader.layout.prompt);
        reader.observe(row.record);
        const parsed = row.isOurs && (await parseRow(row, reader, unread));
        if (!parsed) continue;
        usable++;
        yield parsed;
      }
    }
    if (!reader || !unread) continue;
    earlier = reader.layout;
    const notes = describeLayout(reader, options).map((note) => formatMessage(note, options));
    if (notes.length > 0) options.onNote?.(`${source.name}: ${notes.join(" ")}`);
    const fields = unread.suspects().flatMap(({ field, isCertain }) => (isCertain ? field : []));
    for (const warning of [...reader.warnings(), ...(fields.length > 0 ? [unreadWarning(fields)] : [])])
      options.onWarning(`${source.name}: ${formatMessage(warning, options)}`);
  }
  stream.finish(usable);
}

/** A row's samples with their tool calls: those that the answer holds as text, and then the provider's own. */
function withCalls({ samples, savedCalls }: RowOutputs, row: Row, syntax: Syntax): Promise<ToolOutput[]> {
  return Promise.all(
    samples.map(async (sample, index) => {
      const { answer, hasAnswer, warnings, toolCalls } = readAnswer(sample, row, syntax);
      const saved = (await savedCalls[index]?.()) ?? [];
      const all = [...new Set([...sample.warnings, ...warnings])];
      return { ...sample, answer, hasAnswer, warnings: all, toolCalls: [...toolCalls, ...saved] };
    }),
  );
}

/** The row's `tools` give the arguments their types. Where it has none that can be used, a call may name any tool. */
function readAnswer({ answer }: ParsedOutput, { tools }: Row, syntax: Syntax): ToolOutput {
  const options = { syntax, prefixed: false };
  try {
    const list: Tool[] | undefined = typeof tools === "string" ? JSON.parse(tools) : tools;
    if (list?.length) return extractToolCalls(answer, { ...options, tools: list });
  } catch (error) {
    if (!(error instanceof ThinkpackError || error instanceof SyntaxError)) throw error;
  }
  return extractToolCalls(answer, options);
}
