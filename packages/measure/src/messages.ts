import { nameInCode, type Wording, warn } from "@thinkpack/core/internal";
import type { MessageOptions } from "./options.js";

/** A message's text, with options spelt as the caller would set them. */
export function formatMessage(message: Wording, { nameOption = nameInCode }: MessageOptions): string {
  return typeof message === "string" ? message : message(nameOption);
}

/** The same options, with warnings going somewhere. */
export function withWarnings<Options extends MessageOptions>(
  options: Options,
): Options & { onWarning(message: string): void } {
  return { ...options, onWarning: options.onWarning ?? warn };
}
