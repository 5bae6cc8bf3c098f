import { FileFault } from "../errors.js";
import { type ByteStream, startsWith } from "./byte-stream.js";

export const FORMATS = ["jsonl", "json", "csv", "tsv", "parquet"] as const;

export type Format = (typeof FORMATS)[number];

/** How much of a file is examined to tell its format and, for a table, its delimiter and header. */
export const SAMPLE_BYTES = 64 * 1024;

const UNPACK = "Unpack it first; only gzip is read directly.";

/** What people pass by mistake, by its first bytes. */
const UNREADABLE: [magic: string, problem: string][] = [
  ["version https://git-lfs", 'it is a Git LFS pointer, not the data. Run "git lfs pull" to fetch the file.'],
  [
    "PK\x03\x04",
    "it is an Excel workbook (.xlsx) or a ZIP archive. Save the sheet as CSV, or unpack the archive.",
  ],
  ["\xd0\xcf\x11\xe0", "it is an Excel workbook (.xls). Save the sheet as CSV."],
  ["\x28\xb5\x2f\xfd", `it is compressed with Zstandard. ${UNPACK}`],
  ["\xfd7zXZ", `it is compressed with xz. ${UNPACK}`],
  ["BZh9", `it is compressed with bzip2. ${UNPACK}`],
  ["ARROW1", "it is an Arrow file. Export it as Parquet or JSON Lines."],
  [
    "\xff\xff\xff\xff",
    "it is an Arrow stream, as save_to_disk writes. Export it with to_parquet or to_json.",
  ],
];

/** Tells Parquet from text, and refuses what is neither. */
export async function isParquet(bytes: ByteStream, format?: Format): Promise<boolean> {
  const head = await bytes.peek(32, (start) => start.includes("\n"));
  const unreadable = UNREADABLE.find(([magic]) => startsWith(head, magic));
  if (unreadable) throw new FileFault(unreadable[1]);
  const hasMagic = startsWith(head, "PAR1");
  if (format === "parquet" && !hasMagic)
    throw new FileFault("it is not a Parquet file. Leave the format unset to detect it.");
  if (format && format !== "parquet" && hasMagic)
    throw new FileFault(`it is a Parquet file, not ${format}. Leave the format unset.`);
  return hasMagic;
}

/** The format that a file's name claims. */
export function formatByName(path: string): Format | undefined {
  const ending = /\.(\w+)(?:\.gz)?$/.exec(path.toLowerCase())?.[1];
  return ending === "ndjson" ? "jsonl" : FORMATS.find((format) => format === ending);
}

/** The content decides; the name only settles what the content leaves open. */
export async function detectTextFormat(utf8: ByteStream, named?: Format, chosen?: Format): Promise<Format> {
  const sample = (await utf8.peek(SAMPLE_BYTES, startsWithJsonLine)).toString("latin1");
  const text = sample.trimStart();
  if (text === "" && sample.length < SAMPLE_BYTES)
    throw new FileFault("it is empty. Check the step that wrote it.");
  if (chosen) return chosen;
  if (/^<(?:!doctype|html|\?xml)/i.test(text)) {
    throw new FileFault(
      "it is a web page or XML, not data. If it was downloaded, use the link to the raw file.",
    );
  }

  const isNamedTable = named === "csv" || named === "tsv";
  // A header may start with a bracket too: "[id],text".
  if (isNamedTable ? /^(?:\[\s*)?\{\s*"/.test(text) : /^(?:[[{]|$)/.test(text)) {
    return text.startsWith("{") && !spansLines(text) ? "jsonl" : "json";
  }
  // Records below a line of something else, such as a log message, which becomes a bad row.
  if (!isNamedTable && /^\{\s*".*\}\s*$/m.test(text)) return "jsonl";
  if (/^[^\n]*\0/.test(text) || (!named && text.includes("\0"))) {
    throw new FileFault(
      "it is binary data of an unknown kind. Convert it to JSON Lines, JSON, CSV or Parquet.",
    );
  }
  if (isNamedTable) return named;
  const isNamedJson = named === "json" || named === "jsonl";
  if (isNamedJson && /^\s*[[{]/m.test(text)) return "json";
  if (/[,;\t|]/.test(text)) return "csv";
  if (isNamedJson) return named;
  throw new FileFault(
    "it is not JSON Lines, JSON, CSV, TSV or Parquet. If it is a table of one column, name its format.",
  );
}

function startsWithJsonLine(head: Buffer): boolean {
  return /^\s*\{.*\}[ \t]*\r?\n/.test(head.toString("latin1", 0, SAMPLE_BYTES));
}

/** Whether the first object goes on past its line, as opposed to being a line, perhaps a broken one. */
function spansLines(text: string): boolean {
  const [first = "", second] = text.split(/[\r\n]+/, 2);
  if (/\}\s*$/.test(first) || !second) return false;
  return /\},\s*$/.test(first) || !second.startsWith("{");
}
