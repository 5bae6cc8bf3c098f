import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fileWith, readAll, readSkippingBad } from "./files.js";

const RECORDS = [
  { q: 'Say "voilà", twice', a: "one\ntwo" },
  { q: "Bond; James", a: "007" },
];
const table = (delimiter: string) =>
  `q${delimiter}a\n"Say ""voilà"", twice"${delimiter}"one\ntwo"\n"Bond; James"${delimiter}007\n`;
const CSV = table(",");

test.each<[string, string, string | Uint8Array, number]>([
  ["commas", "a.csv", CSV, 0],
  ["semicolons", "a.csv", table(";"), 0],
  ["tabs in a .csv", "a.csv", table("\t"), 0],
  ["pipes without a name", "a", table("|"), 0],
  ["a space after each comma", "a.csv", table(", "), 0],
  ["Excel's sep line", "a.csv", `sep=:\n${table(":")}`, 0],
  ["a byte-order mark and CRLF", "a.csv", `\ufeff${CSV.replaceAll("\n", "\r\n").trimEnd()}`, 0],
  ["Excel's Unicode text", "a.txt", Buffer.from(`\ufeff${table("\t")}`, "utf16le"), 0],
  ["gzip", "a.tsv.gz", gzipSync(table("\t")), 0],
  ["blank rows", "a.csv", `\n${CSV},\n\n`, 0],
  ["an empty last column", "a.csv", CSV.replace(/(a|two"|007)\n/g, "$1,\n"), 0],
  ["Windows-1252", "a.csv", Buffer.from(CSV, "latin1"), 1],
  ["a title", "a.csv", `Training set;\n\n${table(";")}`, 1],
  ["a repeated header", "a.csv", `${CSV}q,a\n`, 1],
])("%s give the rows of a clean file", async (_, name, content, warningCount) => {
  const { records, warnings } = await readAll(fileWith(name, content));
  expect(records).toEqual(RECORDS);
  expect(warnings).toHaveLength(warningCount);
});

test.each<[string, string, object[]]>([
  ["one column", "prompt\nyes; no\nup; down\n", [{ prompt: "yes; no" }, { prompt: "up; down" }]],
  ["a title with a comma", "Export, May\nQuestion,Answer\nx,y", [{ Question: "x", Answer: "y" }]],
  ["the index of pandas", ",text\n0,x", [{ column_1: "0", text: "x" }]],
  ["unescaped quotes", 'a,b\n5" disk,"Hi" she said', [{ a: '5" disk', b: '"Hi" she said' }]],
  ["a header in brackets", "[id],b\n1,x", [{ "[id]": "1", b: "x" }]],
  ["only a header", "a,b\n", []],
])("%s", async (_, content, records) => {
  expect((await readAll(fileWith("a.csv", content))).records).toEqual(records);
});

test("a delimiter can be named", async () => {
  expect((await readAll(fileWith("a.csv", table("^")), { delimiter: "^" })).records).toEqual(RECORDS);
});

test("rows of the wrong width are bad rows, with their lines", async () => {
  const path = fileWith("a.csv", 'a,b\r\n"1\r\n2",x\r\nshort\r\né,2,3\r\nok,y\r\n');
  expect(await readSkippingBad(path)).toMatchObject({
    rows: [
      { row: 1, line: 2 },
      { row: 4, line: 6 },
    ],
    bad: [
      { row: 2, line: 4, text: "short" },
      { row: 3, line: 5, text: "é,2,3", reason: expect.stringContaining("3 cells, but the header has 2") },
    ],
  });
});

test("a stray quote does not silently join rows", async () => {
  const path = fileWith("a.tsv", 'question\tanswer\n"Hello\tx\nA 5" disk\ty\n');
  await expect(readAll(path)).rejects.toThrow(/row 1 \(line 2\): the quotes .* do not pair up/);
});

test("an unclosed quote and a doubled column name are refused", async () => {
  await expect(readAll(fileWith("a.csv", 'a,b\n1,2\n3,"4\n5,6'))).rejects.toThrow(
    /line 3: a quote .* never closed/,
  );
  await expect(readAll(fileWith("a.csv", "a,b,a\n1,2,3"))).rejects.toThrow('two columns are named "a"');
});

test("any well-quoted table is read back, across chunks", async () => {
  const cell = fc.string({ unit: fc.constantFrom('"', ",", ";", "\t", "\n", "\r", " ", "\\", "à", "😀") });
  const records = fc
    .sample(fc.record({ prompt: cell, completion: cell }), { seed: 1, numRuns: 8000 })
    .map((record, index) => ({ ...record, id: String(index) }));
  const rows = records.map((record) =>
    Object.values(record).map((text) => `"${text.replaceAll('"', '""')}"`),
  );
  const path = fileWith("a.csv", ["prompt,completion,id", ...rows].join("\n"));
  expect((await readAll(path)).records).toEqual(records);
});
