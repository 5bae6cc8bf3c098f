/** A token limit can cut inside a character, and servers send the bytes before the cut as U+FFFD. This drops them. */
export function withoutCutCharacter(text: string): string {
  let end = text.length;
  while (end > 0 && /[\uFFFD\uD800-\uDBFF]/.test(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

/** A pattern that matches just this text. */
export const escapeRegExp = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

// Escape sequences, other control characters and the marks that reorder text. Tabs and line feeds are harmless.
const UNSAFE = /(?![\t\n])[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Text from a file or a model, with nothing left in it that a terminal would act on. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (char) =>
    char === "\r" ? "\\r" : `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export const oneLine = (text: string) => printable(text).replace(/\s/g, " ");

/** Cuts markup between tokens that follow each other. A word between two tokens keeps them together. */
export function splitMarkup(markup: string): string[] {
  return markup
    .split(/(?<=<[/|｜\w][^<>]*>|\[[^[\]]+\])(?=\s*[<[\]])/)
    .map((piece) => piece.trim())
    .filter(Boolean);
}
