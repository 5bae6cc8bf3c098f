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

/** SDKs go on changing the objects that they have handed out, and callers change the messages that they get. */
export function copyOf<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Uint8Array) return Uint8Array.from(value) as Value;
  if (Array.isArray(value)) return value.map(copyOf) as Value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, copyOf(inner)])) as Value;
}

/** The fields that are not read. A provider may need them back, whatever they mean. */
export function otherFields(holder: unknown, ...read: string[]): Record<string, unknown> | undefined {
  const others = Object.entries(holder ?? {}).filter(([key, value]) => value != null && !read.includes(key));
  return others.length ? Object.fromEntries(others) : undefined;
}

export const toBase64 = (bytes: Uint8Array) =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
