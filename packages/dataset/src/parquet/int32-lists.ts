import { endianness } from "node:os";
import { brotliCompressSync, constants } from "node:zlib";
import type { ParquetWriter } from "hyparquet-writer";

type ColumnChunk = ParquetWriter["row_groups"][number]["columns"][number];

/** Node's Brotli at this level is several times as fast as Snappy in JavaScript, and its output is smaller. */
const FASTEST = { params: { [constants.BROTLI_PARAM_QUALITY]: 0 } };

/** What a list's definition level says under the schema of `toSchema`. */
const EMPTY_LIST = 1;
const VALUE = 3;

/** A list's repetition level: its first entry starts a row, and the others go on with it. */
const STARTS_ROW = 0;
const SAME_ROW = 1;

/**
 * Writes a row group whose columns are all lists of int32, which is what tokenized rows are.
 * hyparquet-writer would build three JavaScript values for each number. Here the levels are a few runs
 * for each row, and the numbers are copied as they lie in memory.
 */
export async function writeInt32Lists(
  parquet: ParquetWriter,
  columns: { name: string; data: Int32Array[] }[],
): Promise<void> {
  const { writePageHeader } = await import("hyparquet-writer/src/datapage.js");
  const { writer } = parquet;
  const rowCount = columns[0]?.data.length ?? 0;

  const chunks = columns.map(({ name, data }): ColumnChunk => {
    const { repetitions, definitions } = encodeLevels(data);
    const values = Buffer.concat(
      data.map((list) => new Uint8Array(list.buffer, list.byteOffset, list.byteLength)),
    );
    if (endianness() === "BE") values.swap32();
    const compressed = brotliCompressSync(values, FASTEST);
    const emptyCount = data.filter((list) => list.length === 0).length;
    const entryCount = values.length / Int32Array.BYTES_PER_ELEMENT + emptyCount;
    const levelBytes = repetitions.length + definitions.length;

    const start = writer.offset;
    writePageHeader(writer, {
      type: "DATA_PAGE_V2",
      uncompressed_page_size: levelBytes + values.length,
      compressed_page_size: levelBytes + compressed.length,
      data_page_header_v2: {
        num_values: entryCount,
        num_nulls: emptyCount,
        num_rows: rowCount,
        encoding: "PLAIN",
        repetition_levels_byte_length: repetitions.length,
        definition_levels_byte_length: definitions.length,
        is_compressed: true,
      },
    });
    for (const bytes of [repetitions, definitions, compressed]) writer.appendBytes(bytes);
    const size = writer.offset - start;
    return {
      file_offset: BigInt(start),
      meta_data: {
        type: "INT32",
        encodings: ["PLAIN", "RLE"],
        path_in_schema: [name, "list", "element"],
        codec: "BROTLI",
        num_values: BigInt(entryCount),
        total_compressed_size: BigInt(size),
        total_uncompressed_size: BigInt(size - compressed.length + values.length),
        data_page_offset: BigInt(start),
      },
    };
  });

  const byteSize = chunks.reduce(
    (sum, { meta_data }) => sum + (meta_data?.total_uncompressed_size ?? 0n),
    0n,
  );
  parquet.row_groups.push({ columns: chunks, num_rows: BigInt(rowCount), total_byte_size: byteSize });
  parquet.num_rows += BigInt(rowCount);
}

function encodeLevels(lists: Int32Array[]): { repetitions: Uint8Array; definitions: Uint8Array } {
  const repetitions: number[] = [];
  const definitions: number[] = [];
  for (const { length } of lists) {
    appendRun(repetitions, STARTS_ROW, 1);
    if (length > 1) appendRun(repetitions, SAME_ROW, length - 1);
    appendRun(definitions, length > 0 ? VALUE : EMPTY_LIST, Math.max(length, 1));
  }
  return { repetitions: Uint8Array.from(repetitions), definitions: Uint8Array.from(definitions) };
}

/** A run in Parquet's RLE encoding: twice its length as a varint, then the level. */
function appendRun(bytes: number[], level: number, length: number): void {
  let header = length * 2;
  for (; header > 0x7f; header >>>= 7) bytes.push((header & 0x7f) | 0x80);
  bytes.push(header, level);
}
