import { spendOnText, spendSteps } from "../limits.js";
import { compare } from "./compare.js";
import { formatFloat, toNumeric } from "./numbers.js";
import { entriesOf, isDict, textOf, typeName } from "./values.js";

export interface JsonStyle {
  asciiOnly: boolean;
  /** One level of indentation, or null for a single line. */
  indent: string | null;
  itemSeparator: string;
  keySeparator: string;
  sortKeys: boolean;
}

/** Python's `json.dumps`. */
export function dumpJson(value: unknown, style: JsonStyle, margin = "\n"): string {
  spendSteps(1);
  const text = textOf(value);
  if (text !== undefined) return quote(text, style);
  const inner = style.indent === null ? "" : margin + style.indent;
  const enclose = (open: string, items: string[], close: string) =>
    items.length === 0
      ? open + close
      : open + inner + items.join(style.itemSeparator + inner) + (inner && margin) + close;

  if (isDict(value)) {
    const entries = entriesOf(value);
    if (style.sortKeys) entries.sort(([left], [right]) => compare(left, right));
    const fields = entries.map(
      ([key, field]) =>
        quote(textOf(key) ?? dumpScalar(key), style) + style.keySeparator + dumpJson(field, style, inner),
    );
    return enclose("{", fields, "}");
  }
  const kind = typeName(value);
  if (kind !== "list" && kind !== "tuple") return dumpScalar(value);
  const items = (value as unknown[]).map((item) => dumpJson(item, style, inner));
  return enclose("[", items, "]");
}

function dumpScalar(value: unknown): string {
  if (value === null || typeof value === "boolean") return String(value);
  const numeric = toNumeric(value);
  if (numeric === undefined) throw new Error(`Object of type ${typeName(value)} is not JSON serializable`);
  return typeof numeric === "number" && Number.isFinite(numeric) ? formatFloat(numeric) : String(numeric);
}

function quote(text: string, { asciiOnly }: JsonStyle): string {
  spendOnText(text);
  const json = JSON.stringify(text);
  if (asciiOnly) {
    return json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  }
  // JavaScript escapes half of a surrogate pair, and Python leaves it as it is.
  if (!json.includes("\\ud")) return json;
  return json.replace(/\\(?:\\|u(d...))/g, (whole, hex?: string) =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : whole,
  );
}
