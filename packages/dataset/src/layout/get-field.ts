import { isRecord } from "@thinkpack/core";

/**
 * The value at a dotted path such as `choices.0.text`, or `undefined`. A key that itself holds dots wins.
 * Each key is matched exactly, or else by the only key that differs just in letter case or padding.
 */
export function getField(record: unknown, path: string): unknown {
  const whole = getChild(record, path);
  if (whole !== undefined) return whole;
  for (let dot = path.lastIndexOf("."); dot > 0; dot = path.lastIndexOf(".", dot - 1)) {
    const parent = getChild(record, path.slice(0, dot));
    const value = parent === undefined ? undefined : getField(parent, path.slice(dot + 1));
    if (value !== undefined) return value;
  }
  return undefined;
}

function getChild(parent: unknown, name: string): unknown {
  if (Array.isArray(parent)) return /^\d+$/.test(name) ? parent[Number(name)] : undefined;
  if (!isRecord(parent)) return undefined;
  if (Object.hasOwn(parent, name)) return parent[name];
  const wanted = foldName(name);
  const [key, rival] = Object.keys(parent).filter((candidate) => foldName(candidate) === wanted);
  return key === undefined || rival !== undefined ? undefined : parent[key];
}

/** A name without the differences that people do not mean: letter case and padding. */
export function foldName(name: string): string {
  return name.trim().toLowerCase();
}
