/** Cuts markup between tokens that follow each other. A word between two tokens keeps them together. */
export function splitMarkup(markup: string): string[] {
  return markup
    .split(/(?<=<[/|｜\w][^<>]*>|\[[^[\]]+\])(?=\s*[<[\]])/)
    .map((piece) => piece.trim())
    .filter(Boolean);
}
