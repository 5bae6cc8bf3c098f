import type { Syntax } from "@thinkpack/core";
import { warnOfUnknownOptions } from "@thinkpack/core/internal";
import type { SourceRecord } from "@thinkpack/dataset";
import type { ParsedOutput } from "@thinkpack/parse";
import type { ResponseToolCall } from "@thinkpack/parse/tools";
import { unreadWarning } from "./compare/caveats.js";
import { UnreadReasoning } from "./count/unread-reasoning.js";
import type { Layout } from "./layout/find-layout.js";
import { spell, withWarnings } from "./messages.js";
import { OUTPUT_OPTIONS, type OutputOptions, type Sources } from "./options.js";
import { describeLayout } from "./output/describe-layout.js";
import { RowReader } from "./output/row-reader.js";
import { withCalls } from "./output/with-calls.js";
import { nameSources } from "./source/name-sources.js";
import { type PlacedRow, RowStream, sampleOf } from "./source/row-stream.js";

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
  const named = nameSources(sources);
  const stream = new RowStream(named, options);
  let earlier: Layout | undefined;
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

  for (const source of named) {
    let reader: RowReader | undefined;
    let unread: UnreadReasoning | undefined;
    for await (const batch of stream.batches(source)) {
      for (const row of batch) {
        if (!("record" in row)) {
          await stream.skip(row);
          continue;
        }
        reader ??= await RowReader.open(source.name, sampleOf(batch), options, earlier);
        unread ??= new UnreadReasoning(reader.accounted);
        reader.meet(row.record);
        const parsed = row.isOurs && (await parseRow(row, reader, unread));
        if (!parsed) continue;
        usable++;
        yield parsed;
      }
    }
    if (!reader || !unread) continue;
    earlier = reader.layout;
    const notes = describeLayout(reader, options).map((note) => spell(note, options));
    if (notes.length > 0) options.onNote?.(`${source.name}: ${notes.join(" ")}`);
    const fields = unread.suspects().flatMap(({ field, isCertain }) => (isCertain ? field : []));
    for (const warning of [...reader.warnings(), ...(fields.length > 0 ? [unreadWarning(fields)] : [])])
      options.onWarning(`${source.name}: ${spell(warning, options)}`);
  }
  stream.finish(usable);
}
