import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { ExactNumber } from "@thinkpack/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createWriter, readRecords } from "../src/index.js";
import { JsonBuffer } from "../src/write/json-buffer.js";
import { fileWith, pathTo, readAll, writeRecords } from "./files.js";

const MANY = Array.from({ length: 3000 }, (_, id) => ({ id, text: "é😀\n".repeat(100) }));

test.each(["a.jsonl", "a.NDJSON", "a.jsonl.gz", "a.json", "a.parquet"])("%s is read back", async (name) => {
  const path = await writeRecords(name, MANY);
  expect((await readAll(path)).records).toEqual(MANY);
  expect(readdirSync(dirname(path))).toEqual([name]);
});

test("no records make a well-formed file", async () => {
  expect(readFileSync(await writeRecords("a.json", []), "utf8")).toBe("[]\n");
  expect(gunzipSync(readFileSync(await writeRecords("a.jsonl.gz", [])))).toHaveLength(0);
});

test("exact numbers, dates and nested typed arrays are spelled as JSON", async () => {
  const record = {
    a: new ExactNumber("1.0"),
    b: 2n ** 63n,
    c: undefined,
    d: new Date(0),
    e: [Int32Array.of(), Uint8Array.of(1)],
  };
  expect(readFileSync(await writeRecords("a.jsonl", [record]), "utf8")).toBe(
    '{"a":1.0,"b":9223372036854775808,"d":"1970-01-01T00:00:00.000Z","e":[[],[1]]}\n',
  );
});

test("the byte path spells what JSON.stringify spells", () => {
  const edge = fc.constantFrom(0, 9, 999, 1000, 1001, 9_999_999, 10_000_000, -100, -(2 ** 31), 2 ** 31 - 1);
  const run = fc.tuple(fc.oneof(edge, fc.nat(300_000), fc.integer()), fc.integer({ min: 1, max: 9 }));
  fc.assert(
    fc.property(fc.array(run), fc.jsonValue(), (runs, other) => {
      const ids = runs.flatMap(([value, times]) => Array(times).fill(value));
      const buffer = new JsonBuffer();
      buffer.appendValue([Int32Array.from(ids), other]);
      expect(buffer.bytes.toString()).toBe(JSON.stringify([ids, other]));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each(["a.jsonl", "a.parquet"])(
  "writes to %s keep order and content though nobody waits for them",
  async (name) => {
    const path = pathTo(name);
    const writer = await createWriter(path);
    const ids = new Int32Array(30_000);
    const pending = Array.from({ length: 50 }, (_, row) => writer.write({ ids: ids.fill(row) }));
    await Promise.all([...pending, writer.close()]);
    const { records } = await readAll(path);
    expect(records.map((record) => (record.ids as number[]).at(-1))).toEqual([...pending.keys()]);
  },
);

test("a file can replace its own input through a link, and keeps its mode", async () => {
  const path = fileWith("a.jsonl", '{"n":1}\n');
  const link = join(dirname(path), "link.jsonl");
  chmodSync(path, 0o660);
  symlinkSync(path, link);
  const writer = await createWriter(link);
  for await (const { record } of readRecords(link)) await writer.write({ ...record, seen: true });
  expect(readFileSync(path, "utf8")).toBe('{"n":1}\n');
  await writer.close();
  expect(readFileSync(path, "utf8")).toBe('{"n":1,"seen":true}\n');
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(statSync(path).mode & 0o777).toBe(0o660);
});

test.each(["a.jsonl", "a.parquet"])("aborting %s leaves the old file and nothing else", async (name) => {
  const path = fileWith(name, "old");
  const writer = await createWriter(path);
  for (const record of MANY) await writer.write(record);
  await writer.abort();
  expect(readdirSync(dirname(path))).toEqual([name]);
  expect(readFileSync(path, "utf8")).toBe("old");
  await expect(writer.write({})).rejects.toThrow("already aborted");
  await expect(writer.close()).rejects.toThrow("already aborted");
});

test("a refused record leaves no trace", async () => {
  const path = pathTo("a.json");
  const writer = await createWriter(path);
  const cycle: Record<string, unknown> = {};
  cycle.self = cycle;
  await expect(writer.write(cycle)).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
  await expect(writer.write([1])).rejects.toMatchObject({ code: "INVALID_RECORD" });
  await writer.write({ a: 1 });
  await writer.close();
  expect(readFileSync(path, "utf8")).toBe('[\n{"a":1}\n]\n');
});

test("a wrong path is refused before any work is done", async () => {
  await expect(createWriter(pathTo("a.csv"))).rejects.toMatchObject({ code: "INVALID_OPTION" });
  await expect(createWriter(dirname(pathTo("a")))).rejects.toThrow("it is a folder");
  await expect(createWriter(pathTo("none/a.jsonl"))).rejects.toMatchObject({
    code: "IO_FAILED",
    cause: { code: "ENOENT" },
  });
});

test("/dev/null is written, not replaced", async () => {
  const writer = await createWriter("/dev/null");
  await writer.write({ a: 1 });
  await writer.close();
  expect(statSync("/dev/null").isCharacterDevice()).toBe(true);
});
