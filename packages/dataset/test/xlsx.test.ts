import { describe, expect, test } from "vitest";
import { fileWith, fixtureBytes, fixturePath, readAll, readSkippingBad } from "./files.js";
import { zip } from "./zip.js";

/** The parts of a workbook as the smallest writers make it: prefixed names, and no styles or shared strings. */
const workbook = (rows: string) => ({
  "_rels/.rels":
    '<Relationships><Relationship Type="t/officeDocument" Target="/xl/book.xml"/></Relationships>',
  "xl/book.xml": '<x:workbook><x:sheets><x:sheet name="One" r:id="a"/></x:sheets></x:workbook>',
  "xl/_rels/book.xml.rels":
    '<Relationships><Relationship Id="a" Type="t/worksheet" Target="one.xml"/></Relationships>',
  "xl/one.xml": `<x:worksheet><x:sheetData>${rows}</x:sheetData></x:worksheet>`,
});

const cell = (text: string) => `<x:c t="inlineStr"><x:is><x:t>${text}</x:t></x:is></x:c>`;
const rowsOf = (csv: string) =>
  csv
    .split("\n")
    .map((line) => `<x:row>${line.split(",").map(cell).join("")}</x:row>`)
    .join("");
const readZip = (...archive: Parameters<typeof zip>) => readAll(fileWith("a.xlsx", zip(...archive)));

describe("workbooks that Python wrote", () => {
  test("each kind of cell is the text that CSV would hold", async () => {
    const { records, rows, bad, warnings } = await readSkippingBad(fixturePath("cells.xlsx"));
    expect(Object.fromEntries(records.map(({ question, answer }) => [question, answer]))).toEqual({
      spaces: "  two\r\nlines _x000D_ ",
      sum: "0.3",
      padded: "007",
      share: "50%",
      rounded: "3.14",
      date: "2024-02-29",
      moment: "2024-02-29T03:04:05",
      time: "3:45",
      flag: "TRUE",
      long: "x".repeat(32_767),
      rich: "very bold",
      formula: "42",
      unnamed: "",
    });
    expect(rows.at(-1)).toMatchObject({ row: 15, line: 19, record: { column_4: "aside" } });
    expect(bad).toMatchObject([
      { line: 17, reason: expect.stringContaining("B17 holds the error #DIV/0!") },
      { line: 18, reason: expect.stringContaining("B18 holds a formula that was never calculated") },
    ]);
    expect(warnings).toEqual([
      expect.stringContaining(
        'only the sheet "Data" is read. Other sheets hold data: "Old" (hidden), "Notes".',
      ),
      expect.stringContaining('B9 holds 3.14159 and is read as it is shown, "3.14"'),
      expect.stringContaining("B14 has 32,767 characters"),
      expect.stringContaining('line 1 is skipped as a title above the header: "Export of March"'),
    ]);
  });

  test("dates from 1904, and a formula without a value", async () => {
    const { records, bad } = await readSkippingBad(fixturePath("openpyxl.xlsx"));
    expect(records).toEqual([{ question: "When?", answer: "2024-02-29" }]);
    expect(bad).toMatchObject([{ row: 2, line: 3 }]);
  });

  test("a cut file is refused", async () => {
    await expect(readAll(fileWith("a", fixtureBytes("cells.xlsx").subarray(0, -30)))).rejects.toThrow(
      "cut short",
    );
  });
});

describe("a sheet", () => {
  test.each([
    "Report,,\n,,\nquestion,answer,\na, b ,\n,,\nquestion,answer,\nc,,d",
    ",left,right\n0,a,b\n1,c,d",
    `left,right${"\na,b".repeat(5000)}`,
  ])("gives the records of its CSV, case %#", async (csv) => {
    const { rows } = await readAll(fileWith("a.csv", csv));
    expect((await readZip(workbook(rowsOf(csv)))).rows).toEqual(
      rows.map((row) => ({ ...row, file: expect.any(String) })),
    );
  });

  test("leaves out phonetic guides, and keeps long integers and a formula's empty text", async () => {
    const cells = [
      '<c t="inlineStr"><is><r><t>東</t></r><r><t><![CDATA[京]]></t></r><rPh><t>とうきょう</t></rPh></is></c>',
      "<c><v>9007199254740993</v></c>",
      '<c t="str"><f>""</f><v></v></c>',
    ];
    const { records } = await readZip(workbook(`${rowsOf("a,b,c")}<row>${cells.join("")}</row>`));
    expect(records).toEqual([{ a: "東京", b: "9007199254740993", c: "" }]);
  });

  test("names every cell at the limit, also where Python counted the characters", async () => {
    const { warnings } = await readZip(workbook(rowsOf(`a\n${"x".repeat(32_767)}\n😀${"x".repeat(32_766)}`)));
    expect(warnings).toEqual([expect.stringContaining("probably cut"), expect.stringContaining("of row 3")]);
  });

  test.each<[string, Parameters<typeof zip>, string]>([
    ['two columns are named "a"', [workbook(rowsOf("a,a\n1,2"))], "INVALID_FILE"],
    ['its first sheet, "One", is empty', [workbook("")], "INVALID_FILE"],
    ["shared string 4 is missing", [workbook('<row><c t="s"><v>4</v></c></row>')], "INVALID_FILE"],
    ["misplaced cell", [workbook('<row><c r="ZZZZZ1"><v>4</v></c></row>')], "INVALID_FILE"],
    ["nested too deeply", [workbook("<a>".repeat(300))], "INVALID_FILE"],
    ["checksum", [workbook(rowsOf("a\n1")), { checksum: 1 }], "INVALID_FILE"],
    ["too many bytes", [workbook(rowsOf("a\n1")), { size: 10 }], "INVALID_FILE"],
    ["not an .xlsx workbook", [{ "train.jsonl": "{}" }], "INVALID_FILE"],
    ["limit of 512 MiB", [workbook(""), { size: 2 ** 30 }], "LIMIT_EXCEEDED"],
    ["100 times its stored size", [workbook(" ".repeat(33 * 2 ** 20))], "LIMIT_EXCEEDED"],
  ])("is refused: %s", async (message, archive, code) => {
    await expect(readZip(...archive)).rejects.toMatchObject({
      code,
      message: expect.stringContaining(message),
    });
  });
});

describe("workbooks from public reports", () => {
  const read = async (name: string) => (await readAll(fixturePath(`workbooks/${name}.xlsx`))).records;

  test.each(["red-negative", "paren-negative"])("%s keeps its sign", async (name) => {
    expect((await read(name)).flatMap(Object.values)).toContainEqual(expect.stringMatching(/^-5(?:\.00)?$/));
  });

  test("a merged cell reaches every row of its range", async () => {
    const [first, ...others] = (await read("merged")).map(({ system }) => system);
    expect([typeof first, others.slice(0, 2)]).toEqual(["string", [first, first]]);
  });

  test("a format that cannot be applied gives the stored value", async () => {
    expect((await read("odd-format")).flatMap(Object.values)).toContainEqual(
      expect.stringMatching(/^[\d.]+$/),
    );
  });
});
