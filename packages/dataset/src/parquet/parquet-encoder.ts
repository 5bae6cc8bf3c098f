import { ThinkpackError } from "@thinkpack/core";
import type { ParquetWriter, SchemaElement } from "hyparquet-writer";
import { invalidRecord, quote } from "../errors.js";
import { openScratchFile } from "../files.js";
import { MAX_PARQUET_COLUMNS } from "../limits.js";
import { parseExactly } from "../parse-exactly.js";
import type { Encoder, WriteBytes } from "../write/encoder.js";
import { JsonBuffer } from "../write/json-buffer.js";
import { writeInt32Lists } from "./int32-lists.js";
import { RowSpool, type SpooledRow } from "./row-spool.js";
import { NULL, type Shape, widen } from "./shape.js";
import { toCell, toSchema } from "./to-columns.js";

/** As JSON writes it. A whole pair is not escaped. */
const HALF_A_PAIR = /(?<!\\)(?:\\\\)*\\ud[89a-f]/;

/**
 * A Parquet file has one schema, but the last record may bring a new field or type. So rows wait in a
 * scratch file in `folder` while the schema grows, and are encoded at the end.
 */
export async function createParquetEncoder(
  folder: string,
  writeBytes: WriteBytes,
  warn: (message: string) => void,
): Promise<Encoder> {
  const scratch = await openScratchFile(folder);
  const spool = new RowSpool(scratch);
  const shapes = new Map<string, Shape>();
  const json = new JsonBuffer();
  const warned = new Set<string>();
  let rows = 0;

  function freeze(value: unknown): string | Int32Array {
    if (value instanceof Int32Array) return value.slice();
    json.length = 0;
    json.appendValue(value, 1);
    return json.bytes.toString();
  }

  return {
    add(record) {
      const fields = Object.entries(record).filter(([, value]) => value !== undefined);
      const row: SpooledRow = new Map(fields.map(([name, value]) => [name, freeze(value)]));
      checkColumnCount(shapes.size + fields.filter(([name]) => !shapes.has(name)).length);
      // Shapes follow the stored form, in which a date is text and a bigint is an exact number.
      for (const [name, cell] of row) shapes.set(name, widen(shapes.get(name) ?? NULL, thaw(cell)));
      rows++;
      for (const [name, cell] of row) {
        if (typeof cell !== "string" || !HALF_A_PAIR.test(cell) || warned.has(name)) continue;
        warned.add(name);
        warn(
          `row ${rows} has half of a surrogate pair in ${quote(name)}. Parquet's text cannot hold that, so there and in any later row it becomes U+FFFD. JSON Lines keeps it.`,
        );
      }
      spool.add(row);
    },
    get isFull() {
      return spool.isFull;
    },
    flush: () => spool.flush(),
    finish: () => writeFile(spool, shapes, writeBytes),
    dispose: () => scratch.close(),
  };
}

function thaw(cell: string | Int32Array | undefined): unknown {
  return typeof cell === "string" ? parseExactly(cell) : cell;
}

function checkColumnCount(count: number): void {
  if (count === 0)
    throw invalidRecord("Parquet cannot hold a first record without fields. Write JSON Lines instead.");
  if (count <= MAX_PARQUET_COLUMNS) return;
  const problem = `The records have more than ${MAX_PARQUET_COLUMNS} different fields, too many for Parquet. Write JSON Lines instead.`;
  throw new ThinkpackError("LIMIT_EXCEEDED", problem);
}

async function writeFile(spool: RowSpool, shapes: Map<string, Shape>, writeBytes: WriteBytes): Promise<void> {
  // An ES module only. A static import would become a `require` in the CommonJS build.
  const { ByteWriter, ParquetWriter } = await import("hyparquet-writer");
  const schema: SchemaElement[] = [
    { name: "schema", num_children: shapes.size },
    ...[...shapes].flatMap((column) => toSchema(...column)),
  ];
  const writer = new ByteWriter();
  // hyparquet-writer would round the numbers of a JSON column, so it is told the truth only for the footer.
  const asText = schema.map(
    (field): SchemaElement =>
      field.converted_type === "JSON" ? { ...field, converted_type: "UTF8" } : field,
  );
  const parquet = new ParquetWriter({ writer, schema: asText, statistics: false });

  for await (const rows of spool.groups()) {
    await writeRowGroup(parquet, rows, shapes);
    await writeBytes(writer.getBytes());
    writer.index = 0;
  }
  parquet.schema = schema;
  await parquet.finish();
  await writeBytes(writer.getBytes());
}

async function writeRowGroup(
  parquet: ParquetWriter,
  rows: SpooledRow[],
  shapes: Map<string, Shape>,
): Promise<void> {
  const columns = [...shapes].map(([name, shape]) => ({
    name,
    shape,
    data: rows.map((row) => row.get(name)),
  }));
  const isInt32Lists = (column: (typeof columns)[number]): column is typeof column & { data: Int32Array[] } =>
    column.shape.kind === "list" &&
    column.shape.item.kind === "int32" &&
    column.data.every((cell) => cell instanceof Int32Array);
  if (columns.every(isInt32Lists)) return writeInt32Lists(parquet, columns);

  const columnData = columns.map(({ name, shape, data }) => ({
    name,
    data: data.map((cell) => toCell(thaw(cell), shape)),
  }));
  await parquet.write({ columnData, rowGroupSize: rows.length });
}
