// What a tool gave, in the one form from which each provider's is written.
import { isRecord, ThinkpackError } from "@thinkpack/core";
import { toBase64 } from "../turn/wire.js";

/** A picture as MCP has it. `data` is base64, or the bytes. A result may be one, or a list of them and texts. */
export interface ToolImage {
  type: "image";
  mimeType: string;
  data: string | Uint8Array;
}

export interface Image {
  mimeType: string;
  base64: string;
}

export interface Outcome {
  text: string;
  images: Image[];
  isError: boolean;
}

export const toBytes = (base64: string) => Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
export const toDataUrl = ({ mimeType, base64 }: Image) => `data:${mimeType};base64,${base64}`;

/** For providers that have no mark for a failure. */
export const markedText = ({ text, isError }: Outcome) => (isError ? `Error: ${text}` : text);

const kindOf = (value: unknown) => Object.prototype.toString.call(value);

/** The AI SDK names the type `mediaType`, and Anthropic has both inside a `source`. */
function imageIn(item: unknown): Image | undefined {
  if (!isRecord(item) || item.type !== "image") return undefined;
  const { data, mimeType, mediaType, media_type } = isRecord(item.source) ? item.source : item;
  const type = mimeType ?? mediaType ?? media_type;
  const base64 = ArrayBuffer.isView(data) ? toBase64(data as Uint8Array) : data;
  if (typeof type !== "string" || typeof base64 !== "string") return undefined;
  return { mimeType: type.replace(/^image\/jpg$/, "image/jpeg"), base64: base64.replace(/^data:[^,]*,/, "") };
}

export function toOutcome(result: unknown, at: number): Outcome {
  if (result instanceof Error || kindOf(result) === "[object Error]")
    return { text: (result as Error).message || String(result), images: [], isError: true };
  if (/^\[object (?:Blob|File|Promise)\]$/.test(kindOf(result))) {
    const remedy = 'Await it first, and give a picture as { type: "image", mimeType, data }.';
    throw new ThinkpackError("INVALID_OPTION", `Result ${at} cannot be read at once. ${remedy}`);
  }
  const asText = (value: unknown) => (typeof value === "string" ? value : JSON.stringify(value ?? null));
  // MCP's result is a list of contents, with a mark for a failure.
  const isMcp = isRecord(result) && Array.isArray(result.content);
  const items: unknown[] = [isMcp ? result.content : result].flat();
  const images = items.flatMap((item) => imageIn(item) ?? []);
  const isError = isMcp && result.isError === true;
  if (!images.length && !isError) return { text: asText(result), images, isError };
  const texts = items
    .filter((item) => !imageIn(item))
    .map((item) => asText(isRecord(item) && item.type === "text" ? item.text : item));
  // Anthropic refuses a failure that says nothing.
  return { text: texts.join("\n") || (isError ? "The tool failed." : ""), images, isError };
}
