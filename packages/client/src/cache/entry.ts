import * as crypto from "node:crypto";
import type { ChatCompletion } from "@thinkpack/core";

export interface Entry {
  result: ChatCompletion;
  /** Given again with the result, since they are as true of it as they were the first time. */
  warnings: string[];
  /** How long the attempt that succeeded took. Not every entry has it. */
  latencyMs?: number;
  /** A hash of what the server told of its weights, where it tells anything. */
  weights?: string;
}

/** A request's SHA-256, in hexadecimal. */
export type Key = string;

/** The one-shot `hash` is faster, and new in Node 20.12. */
export const sha256 = (text: string): Key =>
  crypto.hash?.("sha256", text) ?? crypto.createHash("sha256").update(text).digest("hex");

export const shortHash = (text: string) => sha256(text).slice(0, 8);

/** How the line of a key's entry starts. Base64 is a third shorter, which counts beside a short result. */
export const startOfLine = (key: Key) => `{"key":"${Buffer.from(key, "hex").toString("base64url")}",`;

export function keyOfLine(line: string): Key | undefined {
  const [, key] = /^\{"key":"([\w-]{43})",/.exec(line) ?? [];
  return key && Buffer.from(key, "base64url").toString("hex");
}

/** One line of JSON with its line break, the same in a loose file and in a pack. */
export function toLine(key: Key, { result, warnings, latencyMs, weights }: Entry): string {
  const fields = JSON.stringify({
    result,
    warnings: warnings.length ? warnings : undefined,
    latencyMs,
    weights,
  });
  const content = startOfLine(key) + fields.slice(1, -1);
  return `${content},"sum":"${shortHash(content)}"}\n`;
}

/** Gives nothing for text that is damaged, as by a power cut, so that its request is sent again. */
export function parseEntry(text: string): Entry | undefined {
  try {
    const { format = 1, result, warnings = [], latencyMs, weights, sum } = JSON.parse(text);
    // Entries of earlier releases have no checksum.
    if (sum !== undefined && sum !== shortHash(text.slice(0, text.lastIndexOf(',"sum":')))) return undefined;
    const isWhole = typeof result.text === "string" && ["stop", "length"].includes(result.finish);
    return format === 1 && isWhole && Array.isArray(warnings)
      ? { result, warnings, latencyMs, weights }
      : undefined;
  } catch {
    return undefined;
  }
}
