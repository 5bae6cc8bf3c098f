import { type CallFormat, isRecord } from "@thinkpack/core";
import { MARK } from "../layout/probe.js";

/** How a template writes a call's arguments. */
export interface Body {
  /** Puts the body's slot in place of each call's arguments. */
  toSlot(text: string): string;
  fields: Partial<CallFormat>;
  problem?: string;
}

interface Found {
  start: number;
  end: number;
  value: unknown;
  python: boolean;
}

/** Present where the probe's arguments are written as JSON or as a Python dict, alone or in an object with the name. */
export function learnJsonBody(written: string): Body | undefined {
  const found = findBody(written.replaceAll(MARK.tool, "{name}"));
  if (!found) return undefined;
  return {
    fields: { keys: found.keys, python: found.python },
    toSlot(text) {
      let rest = text;
      for (let next = findBody(rest); next; next = findBody(rest)) {
        rest = rest.slice(0, next.start) + next.slot + rest.slice(next.end);
      }
      return rest;
    },
  };
}

function findBody(text: string) {
  const around = valuesAround(text, text.indexOf(MARK.value));
  const at = around.findIndex(({ value }) => isRecord(value) && JSON.stringify(value).includes("{name}"));
  const entries = Object.entries(around[at]?.value ?? {});
  const name = entries.find(([key, value]) => key === "{name}" || value === "{name}")?.[0];
  const values = entries.find(([, value]) => holdsArguments(value))?.[0];
  if (!name || !values) {
    const [inner] = around;
    return inner && holdsArguments(inner.value)
      ? { ...inner, slot: "{arguments}", keys: undefined }
      : undefined;
  }
  // OpenAI's shape has one more object around it, and several calls may be in one list.
  let outer = at;
  const next = () => around[outer + 1]?.value;
  if (isRecord(next()) && "function" in (next() as object)) outer++;
  if (Array.isArray(next())) outer++;
  const isUsual = name === "{name}" || (name === "name" && values === "arguments");
  return {
    ...(around[outer] as Found),
    slot: "{call}",
    keys: isUsual ? undefined : { name, arguments: values },
  };
}

function holdsArguments(value: unknown): boolean {
  return typeof value === "string"
    ? value.startsWith("{") && value.includes(MARK.value)
    : isRecord(value) && value[MARK.argument] === MARK.value;
}

/** The lists and objects that hold an offset, from the inside out. A probe is short, so every pair of brackets is tried. */
function valuesAround(text: string, offset: number): Found[] {
  const found: Found[] = [];
  for (let start = offset; start >= 0; start--) {
    if (!"{[".includes(text.charAt(start))) continue;
    for (let end = offset; end <= text.length; end++) {
      if (!"}]".includes(text.charAt(end - 1))) continue;
      const json = text.slice(start, end).replace(/(?<!["\w]){word}/g, "0");
      const asJson = tryJson(json);
      const value = asJson ?? tryJson(json.replaceAll("'", '"'));
      if (value) found.push({ start, end, value, python: !asJson });
    }
  }
  return found;
}

function tryJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
