import { truncateSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { parseJson, stringifyJson } from "@thinkpack/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { describePlace, type ReadOptions } from "../src/index.js";
import { MAX_RECORD_BYTES } from "../src/limits.js";
import { parseExactly } from "../src/parse-exactly.js";
import { ValueSplitter } from "../src/read/value-splitter.js";
import { fileWith, pathTo, readAll, readSkippingBad } from "./files.js";

const RECORDS = [{ text: 'a "café" – €5 \\' }, { text: "]},\n{", list: [1, { deep: null }] }];
const LINES = RECORDS.map((record) => `${JSON.stringify(record)}\n`).join("");
const PRETTY = JSON.stringify(RECORDS, null, 2);

describe("formats are told by content", () => {
  test.each<[string, string, string | Uint8Array]>([
    ["JSON Lines", "a.jsonl", LINES],
    ["an array in a .jsonl", "a.jsonl", PRETTY],
    ["JSON Lines in a .json", "a.json", LINES],
    ["JSON Lines in a .csv", "a.csv", LINES],
    ["a one-line array without a name", "a", JSON.stringify(RECORDS)],
    [
      "pretty-printed objects",
      "a.jsonl",
      RECORDS.map((record) => JSON.stringify(record, null, 2)).join("\n"),
    ],
    ["lines that end in commas", "a.jsonl", LINES.replaceAll("\n", ",\n")],
    ["CRLF and blank lines", "a.jsonl", `\r\n${LINES.replaceAll("\n", "\r\n \r\n")}`],
    ["bare carriage returns", "a.jsonl", LINES.replaceAll("\n", "\r")],
    ["a byte-order mark on each line", "a.jsonl", LINES.replace(/^\{/gm, "\ufeff{")],
    ["gzip without its ending", "a.json", gzipSync(PRETTY)],
    ["UTF-16", "a.jsonl", Buffer.from(`\ufeff${LINES}`, "utf16le")],
    ["big-endian UTF-16 without a mark", "a.json", Buffer.from(PRETTY, "utf16le").swap16()],
  ])("%s", async (_, name, content) => {
    expect(await readAll(fileWith(name, content))).toMatchObject({ records: RECORDS, warnings: [] });
  });

  test("a single object is one record, and an empty array is none", async () => {
    expect((await readAll(fileWith("a.json", '{\n"a": 1\n}'))).records).toEqual([{ a: 1 }]);
    expect((await readAll(fileWith("a.json", "[ ]"))).records).toEqual([]);
  });
});

describe("values stay as they were", () => {
  test.each([
    '{"id":9007199254740993}',
    '{"x":1.0,"y":-0,"z":1e5}',
    '{"list":[1,2.50,[18446744073709551615]]}',
    '{"score":NaN,"max":Infinity}',
    '{"b":1,"2":{"z":0,"1":0}}',
    '{"__proto__":{"a":1}}',
  ])("%s", async (line) => {
    expect((await readAll(fileWith("a.jsonl", line))).lines).toEqual([line]);
  });

  test("the fast parser agrees with the exact one", () => {
    const number = fc.constantFrom(
      "1",
      "-5",
      "1.0",
      "0.5",
      "-0",
      "1E2",
      "9007199254740993",
      "1234567890123456",
    );
    fc.assert(
      fc.property(fc.json({ maxDepth: 3 }), number, fc.constantFrom("", " ", "\n"), (json, value, gap) => {
        for (const text of [
          `{"a\\\\"${gap}:${gap}${value},"b":${json}}`,
          `[${json},${gap}${value}]`,
          value,
        ]) {
          expect(stringifyJson(parseExactly(text))).toBe(stringifyJson(parseJson(text)));
        }
      }),
      { seed: 1 },
    );
  });

  test("any chunking splits an array the same way", () => {
    const text = fc.string({ unit: fc.constantFrom("\\", '"', "{", "]", ",", "\n", "é") });
    fc.assert(
      fc.property(
        fc.array(fc.dictionary(text, fc.array(text))),
        fc.integer({ min: 1, max: 7 }),
        (items, size) => {
          const bytes = Buffer.from(JSON.stringify(items, null, size % 2));
          const splitter = new ValueSplitter();
          const pieces = [];
          for (let at = 0; at < bytes.length; at += size)
            pieces.push(...splitter.push(bytes.subarray(at, at + size)));
          pieces.push(...splitter.end());
          expect(pieces.map((piece) => JSON.parse(piece.bytes.toString()))).toEqual(items);
        },
      ),
      { seed: 1 },
    );
  });

  test.each(["a.jsonl", "a.json"])("a record of many chunks in %s, with progress", async (name) => {
    const record = { text: 'é"\\'.repeat(300_000) };
    const content = JSON.stringify(name === "a.json" ? [record] : record);
    const progress: number[] = [];
    const { records } = await readAll(fileWith(name, content), {
      onProgress: (bytes) => progress.push(bytes),
    });
    expect(records).toEqual([record]);
    expect(progress.length).toBeGreaterThan(1);
    expect(progress.at(-1)).toBe(Buffer.byteLength(content));
  });
});

describe("bad rows", () => {
  const BROKEN = '{"a":1\n\n[1]\n{"a":3}\n';

  test("throw with place, cause and remedy", async () => {
    await expect(readAll(fileWith("a.jsonl", "{\"a\":1}\n\n{'a':2}"))).rejects.toMatchObject({
      code: "INVALID_JSON",
      message: expect.stringMatching(/a\.jsonl, row 2 \(line 3\): it is not valid JSON: .*json\.dumps/),
    });
    expect(describePlace({ file: "a.parquet", row: 2 })).toBe("a.parquet, row 2");
  });

  test("are counted and handed over whole", async () => {
    expect(await readSkippingBad(fileWith("a.jsonl", BROKEN), { format: "jsonl" })).toMatchObject({
      bad: [
        { row: 1, line: 1, text: '{"a":1' },
        { row: 2, line: 3, text: "[1]", reason: expect.stringContaining("a list, not an object") },
      ],
      rows: [{ row: 3, line: 4, record: { a: 3 } }],
    });
  });

  test("do not spoil their neighbours, at the top of a file or in an array", async () => {
    expect((await readSkippingBad(fileWith("a.jsonl", '{"a":\n{"a":2}'))).records).toEqual([{ a: 2 }]);
    expect(await readSkippingBad(fileWith("a.json", '[\n{\n"a":"5" disk"\n},\n7,\n{"a":2}]'))).toMatchObject({
      bad: [
        { line: 2, text: '{\n"a":"5" disk"\n}' },
        { line: 5, text: "7" },
      ],
      rows: [{ row: 3, line: 6, record: { a: 2 } }],
    });
  });

  test("what the handler throws comes back unchanged", async () => {
    const error = Object.assign(new Error("full"), { code: "ENOSPC" });
    await expect(readAll(fileWith("a.jsonl", "{]"), { onBadRow: () => Promise.reject(error) })).rejects.toBe(
      error,
    );
  });
});

describe("encodings", () => {
  const bytes = (text: string) => Buffer.from(text, "latin1");

  test("Windows-1252 is read with one warning, or none when it is named", async () => {
    const path = fileWith("a.jsonl", bytes('{"a":"\x93caf\xe9\x94"}\n{"a":"\x805"}'));
    const records = [{ a: "“café”" }, { a: "€5" }];
    expect(await readAll(path)).toMatchObject({
      records,
      warnings: [expect.stringContaining("Windows-1252")],
    });
    expect(await readAll(path, { encoding: "cp1252" })).toMatchObject({ records, warnings: [] });
    await expect(readAll(path, { encoding: "utf-8" })).rejects.toThrow("not valid UTF-8");
  });

  test("a stray byte in UTF-8 is a bad row that keeps the byte", async () => {
    const path = fileWith("a.jsonl", bytes('{"a":"\xc3\xa9\xff"}\n{"a":"\xc3\xa9"}\n{"a":"\xe9"}'));
    expect(await readSkippingBad(path)).toMatchObject({
      records: [{ a: "é" }],
      bad: [{ text: '{"a":"é\\xff"}' }, { text: '{"a":"\\xe9"}' }],
    });
  });

  test("another code page has to be named", async () => {
    const path = fileWith("a.jsonl", bytes('{"a":"\xef\xf0\xe8\xe2\xe5\xf2"}'));
    await expect(readAll(path)).rejects.toThrow("Name the file's encoding");
    expect((await readAll(path, { encoding: "windows-1251" })).records).toEqual([{ a: "привет" }]);
  });
});

describe("refusals", () => {
  test.each<[string, string | Uint8Array, RegExp]>([
    ["a.jsonl", "", /a\.jsonl: it is empty/],
    ["a.csv", "\ufeff \n", /it is empty/],
    ["a.parquet", "version https://git-lfs.github.com/spec/v1\noid sha256:0\n", /git lfs pull/],
    ["a.xlsx", "PK\x03\x04", /Save the sheet as CSV/],
    ["a.jsonl.gz", gzipSync(LINES).subarray(0, -9), /gzip data is cut short/],
    ["a.json", PRETTY.slice(0, -1), /line \d+: the JSON array is never closed/],
    ["a.jsonl", '[{"a":1}]\n[{"a":2}]', /line 2: more follows the end/],
    ["a.json", "<!DOCTYPE html><html>", /web page/],
    ["a.bin", "\x07\x01\0\0\0", /binary data/],
    ["a.txt", "just words", /not JSON Lines, JSON, CSV/],
    ["a.jsonl", Buffer.from('\ufeff{"a":"\ud800"}', "utf16le"), /not valid utf-16le/],
  ])("%s, case %#", async (name, content, message) => {
    await expect(readAll(fileWith(name, content))).rejects.toMatchObject({
      code: "INVALID_FILE",
      message: expect.stringMatching(message),
    });
  });

  test("a folder and a missing file", async () => {
    const path = pathTo("none.jsonl");
    await expect(readAll(dirname(path))).rejects.toThrow("it is a folder");
    await expect(readAll(path)).rejects.toMatchObject({ code: "IO_FAILED", cause: { code: "ENOENT" } });
  });

  test.each([{ format: "xml" }, { encoding: "klingon" }, { delimiter: '"' }, { delimiter: "||" }])(
    "the option %j",
    async (options) => {
      await expect(readAll("unopened", options as ReadOptions)).rejects.toMatchObject({
        code: "INVALID_OPTION",
      });
    },
  );

  test("past the limits of depth and size", async () => {
    const deep = fileWith("a.jsonl", `{"a":${"[".repeat(5000)}${"]".repeat(5000)}}`);
    await expect(readAll(deep)).rejects.toMatchObject({ code: "LIMIT_EXCEEDED" });
    const huge = fileWith("a.jsonl", '{"a":1}\n{"a":"');
    truncateSync(huge, MAX_RECORD_BYTES + 100);
    await expect(readAll(huge)).rejects.toThrow(/a\.jsonl, line 2: .* limit of 128 MiB/);
  });
});
