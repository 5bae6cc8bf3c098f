import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { parseJson } from "@thinkpack/core";
import { parquetMetadata } from "hyparquet";
import { describe, expect, test } from "vitest";
import { createWriter, toConversation } from "../src/index.js";
import { fileWith, fixturePath, pathTo, readAll, writeRecords } from "./files.js";

const fixture = (name: string) => fixturePath(`${name}.parquet`);
const metadataOf = (path: string) => parquetMetadata(new Uint8Array(readFileSync(path)).buffer);

describe("files that pyarrow wrote", () => {
  const PAIRS = [
    { question: "Café?", answer: "yes ".repeat(20) },
    { question: "Tea?", answer: "no ".repeat(20) },
  ];

  test.each(["snappy", "gzip", "zstd", "brotli", "lz4"])("%s", async (codec) => {
    const file = fixture(codec);
    expect((await readAll(file)).rows).toEqual(
      PAIRS.map((record, index) => ({ file, row: index + 1, record })),
    );
  });

  test("under another name, inside gzip", async () => {
    expect((await readAll(fileWith("a.jsonl", gzipSync(readFileSync(fixture("zstd")))))).records).toEqual(
      PAIRS,
    );
  });

  test("the nulls that fill messages and arguments are gone", async () => {
    const { records } = await readAll(fixture("messages"));
    expect(toConversation(records[1] ?? {}).messages).toEqual([
      { role: "user", content: "Wait a bit." },
      { role: "assistant", tool_calls: [{ function: { name: "sleep", arguments: { seconds: 5 } } }] },
    ]);
  });

  test("every digit of every type is kept", async () => {
    expect(await readAll(fixture("types"))).toMatchObject({
      lines: [
        '{"id":9223372036854775807,"score":1.0,"price":-12345678901234567890.10,"at":"1969-01-02T03:04:05.678901Z",' +
          '"day":"2024-02-29","blob":"/wA=","counts":{"k":1},"meta":{"a":null,"b":0.5}}',
        '{"id":7,"score":NaN,"price":0.05,"at":null,"day":null,"blob":"hi","counts":null,"meta":null}',
      ],
      warnings: [expect.stringContaining('"blob" holds binary data')],
    });
  });

  test("a cut file and a contradicted format are refused", async () => {
    await expect(
      readAll(fileWith("a.parquet", readFileSync(fixture("gzip")).subarray(0, 300))),
    ).rejects.toThrow("cut short");
    await expect(readAll(fixture("gzip"), { format: "csv" })).rejects.toThrow("it is a Parquet file");
    await expect(readAll(fileWith("a", "{}"), { format: "parquet" })).rejects.toThrow("not a Parquet file");
  });
});

describe("writing", () => {
  test("token rows are lists of int32, in several row groups", async () => {
    const rows = [0, 1, 2, 200, 700_000, 3, 700_000, 0, 5].map((length) => ({
      input_ids: Int32Array.from({ length }, (_, index) => index),
      labels: new Int32Array(length + 1).fill(-100).subarray(1),
    }));
    const path = await writeRecords("a.parquet", rows);
    const { schema, row_groups } = metadataOf(path);
    expect(schema.slice(1, 4)).toMatchObject([
      { name: "input_ids", converted_type: "LIST" },
      {},
      { type: "INT32" },
    ]);
    expect(row_groups.map((group) => Number(group.num_rows))).toEqual([5, 2, 2]);
    expect((await readAll(path)).lines).toEqual(
      rows.map((row) => `{"input_ids":[${row.input_ids}],"labels":[${row.labels}]}`),
    );
  });

  test("token lists can stand beside other fields", async () => {
    const path = await writeRecords("a.parquet", [{ id: 1n, ids: Int32Array.of(4, -5) }, { id: 2n }]);
    expect((await readAll(path)).lines).toEqual(['{"id":1,"ids":[4,-5]}', '{"id":2,"ids":null}']);
  });

  test.each([
    ["large integers", "9007199254740993", "-9223372036854775808", "1"],
    ["integers past 64 bits", "18446744073709551616", "1"],
    ["a large integer among floats", "0.5", "9007199254740993"],
    ["floats", "1.0", "NaN", "-Infinity", "0.1"],
    ["mixed types", "42", '"42"', "true", "[1.0]", '{"a":null}', "null"],
    ["awkward text", '"\ufeffa"', '"\ud83d\ude00"', '""'],
    ["nested lists", "[[1],[],null,[2,null]]", "[]", "null"],
    ["empty objects", "{}", "{}"],
    ["awkward keys", '{"b":1,"2":2}', '{"a.b":1,"__proto__":2}'],
    ["messages", '[{"role":"user","content":"a"},{"role":"tool","constructor":"b"}]', "[]"],
    ["arguments", '[{"f":{"x":1,"y":2}}]', '[{"f":{"y":1,"x":2}}]', '[{"f":{"z":1}}]'],
    ["a null in a schema", '[{"f":{"default":null}}]'],
    ["deep nesting", `${"[".repeat(100)}1${"]".repeat(100)}`],
  ])("%s come back as they were", async (_, ...values) => {
    const lines = values.map((value) => `{"value":${value}}`);
    const path = await writeRecords(
      "a.parquet",
      lines.map((line) => parseJson(line) as object),
    );
    expect((await readAll(path)).lines).toEqual(lines);
  });

  test("a field and a type that appear after the first row group are kept", async () => {
    const early = Array.from({ length: 20_001 }, (_, id) => ({ id, meta: { a: 1 } }));
    const path = await writeRecords("a.parquet", [
      ...early,
      { id: "last", meta: { b: "new" }, late: [true] },
    ]);
    const { records } = await readAll(path);
    expect(metadataOf(path).row_groups).toHaveLength(2);
    expect(records[0]).toEqual({ id: 0, meta: { a: 1, b: null }, late: null });
    expect(records.at(-1)).toEqual({ id: "last", meta: { a: null, b: "new" }, late: [true] });
  });

  test("no records make a valid file; records without fields, or with too many, are refused", async () => {
    expect((await readAll(await writeRecords("a.parquet", []))).records).toEqual([]);
    await expect(writeRecords("a.parquet", [{}])).rejects.toThrow("without fields");
    const wide = Array.from({ length: 5000 }, (_, id) => ({ [`key${id}`]: 1 }));
    await expect(writeRecords("a.parquet", wide)).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
  });
});

test("half of a surrogate pair leaves its column as text, and its row is named", async () => {
  const [path, warnings] = [pathTo("a.parquet"), []];
  const writer = await createWriter(path, { onWarning: (message) => warnings.push(message) });
  for (const value of ["a", "b\ud83d"]) await writer.write({ value });
  await writer.close();
  expect(metadataOf(path).schema[1].converted_type).toBe("UTF8");
  expect((await readAll(path)).records).toEqual([{ value: "a" }, { value: "b\ufffd" }]);
  expect(warnings).toEqual([expect.stringContaining("row 2 has half of a surrogate pair")]);
});
