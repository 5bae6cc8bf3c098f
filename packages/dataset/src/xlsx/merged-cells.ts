const MERGE = /<(?:\w+:)?mergeCell\s[^<>]*?ref=["']([A-Z]+)(\d+):[A-Z]+(\d+)["']/gi;
/** More than such an element takes, so that none is lost between two chunks. */
const OVERLAP = 256;

/** `A7` is in column 0. */
export function columnIndex(reference: string): number {
  const letters = reference.replace(/\d+$/, "").toUpperCase();
  return [...letters].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

/**
 * Gives a function that takes a sheet's rows in order, and copies the text of a cell that is merged downwards into the
 * rows below. A sheet lists such cells after all its rows, so they take a pass of their own, which parses no XML.
 */
export async function readMerges(
  xml: AsyncIterable<Buffer>,
): Promise<(row: { line: number; cells: string[] }) => void> {
  const byFirstLine = new Map<number, Map<number, number>>();
  let text = "";
  for await (const chunk of xml) {
    text = text.slice(-OVERLAP) + chunk.toString("latin1");
    for (const [, letters = "", first, last] of text.matchAll(MERGE)) {
      const lastLines = byFirstLine.get(Number(first)) ?? new Map();
      if (first !== last) byFirstLine.set(Number(first), lastLines.set(columnIndex(letters), Number(last)));
    }
  }
  const open = new Map<number, { lastLine: number; text: string }>();
  return ({ line, cells }) => {
    for (const [column, { lastLine, text }] of open) {
      if (line > lastLine) open.delete(column);
      else {
        while (cells.length < column) cells.push("");
        cells[column] ||= text;
      }
    }
    for (const [column, lastLine] of byFirstLine.get(line) ?? [])
      if (cells[column]) open.set(column, { lastLine, text: cells[column] });
  };
}
