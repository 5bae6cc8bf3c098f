import { isAscii, isUtf8 } from "node:buffer";
import type { Row } from "./row.js";
import { decodeWindows1252, looksWestern } from "./to-utf8.js";

export type Decode = (bytes: Buffer) => string;

/** Picks the decoding for one row's bytes, or none if every choice would garble them. */
export type RowDecoder = (bytes: Buffer, line: number) => Decode | undefined;

const decodeAscii: Decode = (bytes) => bytes.toString("latin1");
const decodeUtf8: Decode = (bytes) => bytes.toString("utf8");

/** The shape of a multi-byte UTF-8 character, in text that has one character for each byte. */
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/;

/**
 * Rows are checked one by one, so that a damaged row does not cost the file. Windows-1252, which Excel
 * writes, is assumed only while nothing shows the file to be UTF-8.
 */
export function createRowDecoder(isKnownUtf8: boolean, warn: (message: string) => void): RowDecoder {
  let mayBeLegacy = !isKnownUtf8;
  let isLegacy = false;
  return (bytes, line) => {
    if (isAscii(bytes)) return decodeAscii;
    if (isUtf8(bytes)) {
      mayBeLegacy = false;
      return decodeUtf8;
    }
    if (!isLegacy && UTF8_SEQUENCE.test(decodeAscii(bytes))) return undefined;
    if (!mayBeLegacy || !looksWestern(bytes)) return undefined;
    if (!isLegacy)
      warn(`line ${line} is not UTF-8, so it is read as Windows-1252. Name the encoding if it is another.`);
    isLegacy = true;
    return decodeWindows1252;
  };
}

export function undecodableRow(bytes: Buffer, line?: number): Row {
  const text = decodeAscii(bytes).replace(
    new RegExp(`${UTF8_SEQUENCE.source}|[\\x80-\\xff]`, "g"),
    (match) => {
      const sequence = Buffer.from(match, "latin1");
      return isUtf8(sequence) ? decodeUtf8(sequence) : sequence.toString("hex").replace(/../g, "\\x$&");
    },
  );
  const reason =
    "it holds bytes that are not valid UTF-8. Name the file's encoding, or save the file as UTF-8.";
  return { line, code: "INVALID_FILE", reason, text };
}
