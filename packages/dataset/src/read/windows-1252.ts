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
