export const countOf = (value: unknown): number | undefined =>
  typeof value === "number" ? value : undefined;

/** `undefined` for text that is not JSON. */
export function tryJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The total of the counts that are given, if any is. */
export function sumOf(...values: unknown[]): number | undefined {
  const counts = values.filter((value) => typeof value === "number");
  return counts.length ? counts.reduce((sum, count) => sum + count) : undefined;
}

/** Leaves out the keys that hold nothing, so that results print and compare cleanly. */
export function defined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}
