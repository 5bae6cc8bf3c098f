import { ThinkpackError } from "@thinkpack/core";
import { FileFault } from "../errors.js";
import { ByteStream, startsWith } from "./byte-stream.js";

/** Bytes 0x80 to 0x9F, where the code page differs from Latin-1. Node 20's `TextDecoder` may ignore that. */
const UPPER_CONTROL_RANGE = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function decodeWindows1252(bytes: Buffer): string {
  return bytes
    .toString("latin1")
    .replace(/[\x80-\x9f]/g, (byte) => UPPER_CONTROL_RANGE.charAt(byte.charCodeAt(0) - 0x80));
}

/**
 * Whether bytes can pass for Western text. Unassigned bytes and long runs of non-ASCII letters mean
 * another code page, such as Cyrillic, Shift JIS or GBK.
 */
export function looksWestern(bytes: Buffer): boolean {
  return !/[\x81\x8d\x8f\x90\x9d]|[\x80-\xff]{3}[\xc0-\xff]|[\xc0-\xff][\x80-\xff]{3}/.test(
    bytes.toString("latin1"),
  );
}

const BYTE_ORDER_MARKS = [
  ["\xef\xbb\xbf", "utf-8"],
  ["\xff\xfe\0\0", "utf-32"],
  ["\0\0\xfe\xff", "utf-32"],
  ["\xff\xfe", "utf-16le"],
  ["\xfe\xff", "utf-16be"],
] as const;

/** The standard name of an encoding, given any of its labels. */
export function resolveEncoding(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new ThinkpackError(
      "INVALID_OPTION",
      `The encoding "${label}" is unknown. Use a name such as utf-8, utf-16le, windows-1252, shift_jis or gbk.`,
    );
  }
}

/**
 * The text as UTF-8 without a byte-order mark, which is all that the readers have to split.
 * `encoding` is undefined where neither the file nor the caller names one.
 */
export async function toUtf8(
  bytes: ByteStream,
  declared?: string,
): Promise<{ utf8: ByteStream; encoding?: string }> {
  const head = await bytes.peek(4);
  const [mark = "", marked] = BYTE_ORDER_MARKS.find(([magic]) => startsWith(head, magic)) ?? [];
  const encoding = marked ?? declared ?? detectUnmarkedUtf16(head);
  if (encoding === "utf-32")
    throw new FileFault("it is UTF-32 text, which is not supported. Save it as UTF-8.");
  bytes.skip(mark.length);
  if (encoding === undefined || encoding === "utf-8") return { utf8: bytes, encoding };
  return { utf8: new ByteStream(transcode(bytes, encoding)), encoding };
}

/** JSON and headers start with ASCII, whose other byte in UTF-16 is zero. */
function detectUnmarkedUtf16([first, second, third, fourth]: Buffer): string | undefined {
  if (first && third && second === 0 && fourth === 0) return "utf-16le";
  if (second && fourth && first === 0 && third === 0) return "utf-16be";
  return undefined;
}

async function* transcode(chunks: AsyncIterable<Buffer>, encoding: string): AsyncGenerator<Buffer> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk?: Buffer): string => {
    if (encoding === "windows-1252") return chunk ? decodeWindows1252(chunk) : "";
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch (cause) {
      const problem = `it is cut short or is not valid ${encoding} text. Name its real encoding, or save it as UTF-8.`;
      throw new FileFault(problem, { cause });
    }
  };
  for await (const chunk of chunks) yield Buffer.from(decode(chunk));
  yield Buffer.from(decode());
}
