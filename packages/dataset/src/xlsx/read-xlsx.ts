import { damaged, FileFault, listed, quote } from "../errors.js";
import type { RowBatches } from "../read/row.js";
import type { Archive } from "../zip/archive.js";
import { readMerges } from "./merged-cells.js";
import { type Parts, partsOf } from "./parts.js";
import { type OnDoubt, readSheet } from "./read-sheet.js";
import { sheetRecords } from "./sheet-records.js";
import { readWorkbook, type Sheet, type Workbook } from "./workbook.js";

const DOUBT_REMEDIES = {
  cut: "Export the data from its source as JSON Lines or Parquet.",
  rounded: "Give it the format General to keep its digits.",
};

/** Reads the first visible sheet of an Excel workbook. `onProgress` takes the share of it that has been read. */
export async function* readXlsx(
  archive: Archive,
  warn: (message: string) => void,
  onProgress: (share: number) => void,
): RowBatches {
  try {
    const parts = partsOf(archive);
    const workbook = await readWorkbook(parts);
    const first = workbook.sheets.find(({ isHidden }) => !isHidden);
    if (!first) throw new FileFault("it has no visible sheet of cells. Unhide the one to read.");

    const others: string[] = [];
    for (const sheet of workbook.sheets) {
      // A sheet that is too large or odd to read does not keep the first from being read.
      if (sheet !== first && (await holdsData(parts, workbook, sheet).catch(() => true)))
        others.push(quote(sheet.name) + (sheet.isHidden ? " (hidden)" : ""));
    }
    const elsewhere =
      others.length > 0 &&
      `Other sheets hold data: ${listed(others)}. To read one, move it to the front or save it as CSV.`;
    if (!(await holdsData(parts, workbook, first)))
      throw new FileFault(
        `its first sheet, ${quote(first.name)}, is empty. ${elsewhere || "Check the step that wrote it."}`,
      );
    if (elsewhere) warn(`only the sheet ${quote(first.name)} is read. ${elsewhere}`);

    const doubts = collectDoubts(warn);
    const fillMerged = await readMerges(parts.read(first.part));
    const xml = parts.read(first.part, onProgress);
    yield* sheetRecords(readSheet(xml, workbook, doubts.add, fillMerged), warn);
    doubts.finish();
  } catch (error) {
    throw damaged("ZIP or .xlsx", error, "Save the sheet as CSV, or download the file again.");
  }
}

async function holdsData(parts: Parts, workbook: Workbook, { part }: Sheet): Promise<boolean> {
  for await (const rows of readSheet(parts.read(part), workbook, () => {})) if (rows.length > 0) return true;
  return false;
}

/** Warns of the first cell of each kind at once, and of the others together at the end. */
function collectDoubts(warn: (message: string) => void): { add: OnDoubt; finish(): void } {
  const cellsByKind = new Map<string, string[]>();
  return {
    add(kind, cell, detail) {
      const cells = cellsByKind.get(kind) ?? [];
      cellsByKind.set(kind, cells);
      if (cells.push(cell) === 1) warn(`the cell ${cell} ${detail}. ${DOUBT_REMEDIES[kind]}`);
    },
    finish() {
      for (const [kind, [first, ...others]] of cellsByKind)
        if (others.length > 0) warn(`more cells seem ${kind}, as ${first} does: ${listed(others)}.`);
    },
  };
}
