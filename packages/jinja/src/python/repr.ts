import { spendOnText, spendSteps, unsupported } from "../limits.js";
import { formatFloat, toNumeric } from "./numbers.js";
import { entriesOf, isDict, Markup, Namespace, textOf, typeName } from "./values.js";

/** Python's `str()`, which is how a template prints a value. */
export function str(value: unknown): string {
  if (typeof value === "string") return value;
  return value === undefined ? "" : (textOf(value) ?? repr(value));
}

export function repr(value: unknown): string {
  spendSteps(1);
  if (typeof value === "string") return quote(value);
  if (value === undefined) return "Undefined";
  if (value === null) return "None";
  if (typeof value === "boolean") return value ? "True" : "False";
  const numeric = toNumeric(value);
  if (numeric !== undefined) return typeof numeric === "bigint" ? String(numeric) : formatFloat(numeric);
  if (isDict(value)) {
    const fields = entriesOf(value).map(([key, field]) => `${repr(key)}: ${repr(field)}`);
    return `{${fields.join(", ")}}`;
  }
  if (value instanceof Markup) return `Markup(${quote(value.text)})`;
  if (value instanceof Namespace) return `<Namespace ${repr(value.fields)}>`;
  const kind = typeName(value);
  // For most of these Python prints a memory address.
  if (!Array.isArray(value) || kind === "range") return unsupported(`printing a ${kind}`);
  const items = value.map(repr).join(", ");
  if (kind === "tuple") return value.length === 1 ? `(${items},)` : `(${items})`;
  return kind === "list" ? `[${items}]` : `${kind}([${items}])`;
}

const NEEDS_ESCAPE = /(?! )[\\'\p{C}\p{Z}]/gu;
const SHORT_ESCAPES: Record<string, string> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function quote(text: string): string {
  spendOnText(text);
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escaped = text.replace(NEEDS_ESCAPE, (char) => {
    if (char === "'") return mark === "'" ? "\\'" : char;
    const hex = (char.codePointAt(0) as number).toString(16);
    if (hex.length <= 2) return SHORT_ESCAPES[char] ?? `\\x${hex.padStart(2, "0")}`;
    return hex.length <= 4 ? `\\u${hex.padStart(4, "0")}` : `\\U${hex.padStart(8, "0")}`;
  });
  return mark + escaped + mark;
}

const HTML_ESCAPES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  "'": "&#39;",
  '"': "&#34;",
};

export function escapeHtml(value: unknown): Markup {
  if (value instanceof Markup) return value;
  return new Markup(str(value).replace(/[&<>'"]/g, (char) => HTML_ESCAPES[char] as string));
}
