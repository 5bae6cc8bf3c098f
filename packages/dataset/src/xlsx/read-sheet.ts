import { quote } from "../errors.js";
import { filledWidth } from "../table/cell-splitter.js";
import { columnIndex } from "./merged-cells.js";
import { showNumber } from "./number-format.js";
import type { Workbook } from "./workbook.js";
import { type Element, isTrue, readElements, textOf, unescapeText } from "./xml.js";

/** Excel's last column is XFD. */
const MAX_COLUMNS = 16_384;

/** The most that a cell holds. Excel, pandas and others cut longer text to this length. */
const MAX_CELL_CHARACTERS = 32_767;

export interface SheetRow {
  line: number;
  cells: string[];
  /** Why the row cannot be used, with the remedy. */
  fault?: string;
}

/** Takes a doubt about a cell's text, by its kind. */
export type OnDoubt = (kind: "cut" | "rounded", cell: string, detail: string) => void;

/** What a cell's child elements hold. */
interface Content {
  value?: string;
  inline: string;
  hasFormula?: boolean;
}

/** Yields a sheet's rows that are not blank, as text, in batches. */
export async function* readSheet(
  xml: AsyncIterable<Buffer>,
  workbook: Workbook,
  onDoubt: OnDoubt,
  fillMerged?: (row: SheetRow) => void,
): AsyncGenerator<SheetRow[]> {
  let row: SheetRow = { line: 1, cells: [] };
  let content: Content = { inline: "" };
  let column = -1;

  function addCell({ attributes, parent }: Element): void {
    row.line = Number(parent?.attributes.r ?? row.line);
    // A cell or a row without a reference follows the one before it.
    column = attributes.r === undefined ? column + 1 : columnIndex(attributes.r);
    if (!(column >= 0 && column < MAX_COLUMNS) || row.cells[column])
      throw new Error(`row ${row.line} has a misplaced cell`);
    const cell = attributes.r ?? `${column + 1} of row ${row.line}`;
    const problem = findProblem(attributes.t, content, workbook);
    if (problem) row.fault ??= `the cell ${cell} ${problem}`;
    const { text, exact } = readCell(attributes, content, workbook);
    if (exact) onDoubt("rounded", cell, `holds ${exact} and is read as it is shown, ${quote(text)}`);
    if (looksCut(text))
      onDoubt("cut", cell, "has 32,767 characters, Excel's limit, so its text was probably cut");
    if (text === "") return;
    while (row.cells.length < column) row.cells.push("");
    row.cells[column] = text;
  }

  for await (const elements of readElements(xml)) {
    const rows: SheetRow[] = [];
    for (const element of elements) {
      const { name, parent } = element;
      if (name === "c" && parent?.name === "row") {
        addCell(element);
        content = { inline: "" };
      } else if (name === "row" && parent?.name === "sheetData") {
        row.line = Number(element.attributes.r ?? row.line);
        if (row.fault || filledWidth(row.cells) > 0) {
          fillMerged?.(row);
          rows.push(row);
        }
        row = { line: row.line + 1, cells: [] };
        column = -1;
      } else if (name === "v") content.value = element.text;
      else if (name === "f") content.hasFormula = true;
      else content.inline += textOf(element);
    }
    yield rows;
  }
}

function readCell(
  { t: type = "n", s: style }: Element["attributes"],
  { value = "", inline }: Content,
  workbook: Workbook,
): { text: string; exact?: string } {
  if (value === "") return { text: inline };
  switch (type) {
    case "s": {
      const text = workbook.sharedStrings[Number(value)];
      if (text === undefined) throw new Error(`the shared string ${value} is missing`);
      return { text };
    }
    case "n":
      return showNumber(value.trim(), workbook.formats[Number(style ?? 0)], workbook.countsFrom1904);
    case "b":
      return { text: isTrue(value) ? "TRUE" : "FALSE" };
    default:
      return { text: unescapeText(value) };
  }
}

function findProblem(
  type: string | undefined,
  { value, inline, hasFormula }: Content,
  { isUncalculated }: Workbook,
): string | undefined {
  if (type === "e") return `holds the error ${value}. Correct or clear it.`;
  if (!hasFormula || inline !== "") return undefined;
  // XlsxWriter stores 0 in place of each result. Only a formula of text can have an empty one.
  const hasResult = value ? !(isUncalculated && value === "0") : type === "str" && value === "";
  return hasResult
    ? undefined
    : 'holds a formula that was never calculated. Recalculate and save the workbook in Excel, or store the cell as text if it only starts with "=".';
}

/** Excel counts UTF-16 code units, and Python's writers count code points. */
function looksCut(text: string): boolean {
  return (
    text.length === MAX_CELL_CHARACTERS ||
    (text.length > MAX_CELL_CHARACTERS &&
      text.length <= 2 * MAX_CELL_CHARACTERS &&
      [...text].length === MAX_CELL_CHARACTERS)
  );
}
