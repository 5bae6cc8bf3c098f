import fc from "fast-check";

/** Checks a claim about a text made of the pieces, and about that text cut at random points. */
export function forAnyChunking(
  pieces: string[],
  check: (chunks: string[], text: string) => void,
  numRuns = 3000,
): void {
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 24, size: "max" });
  const sizes = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1 });
  const property = fc.property(texts, sizes, (parts, lengths) => {
    const text = parts.join("");
    const chunks: string[] = [];
    for (let at = 0; at < text.length; at += chunks.at(-1).length) {
      chunks.push(text.slice(at, at + lengths[chunks.length % lengths.length]));
    }
    check(chunks, text);
  });
  fc.assert(property, { seed: 7, numRuns });
}
