// The parts of Python's two format languages that prompts have a use for.
import { spendSteps, unsupported } from "../limits.js";
import { hasKey, lookUp } from "./compare.js";
import { formatFixed, toNumeric } from "./numbers.js";
import { repr, str } from "./repr.js";
import { isDict, type Keywords, lengthOf, typeName } from "./values.js";

const PERCENT_FIELD = /%(?:\((\w+)\))?([-0]?)(\d*)(?:\.(\d+))?(.?)/gs;

/** `template % values`. */
export function formatPercent(template: string, values: unknown): string {
  const kind = typeName(values);
  const queue = kind === "tuple" ? [...(values as unknown[])] : [values];

  function nextValue(key: string | undefined): unknown {
    if (key === undefined && queue.length > 0) return queue.shift();
    if (key !== undefined && isDict(values) && hasKey(values, key)) return lookUp(values, key);
    throw new Error(`not enough arguments for the format ${repr(template)}`);
  }

  const text = template.replace(PERCENT_FIELD, (field, key, flag, width, digits, code) => {
    if (field === "%%") return "%";
    const body = convert(nextValue(key), code, digits) ?? unsupported(`the format "${field}"`);
    const missing = Math.max(0, Number(width) - lengthOf(body));
    spendSteps(missing);
    if (flag === "-") return body + " ".repeat(missing);
    if (flag === "0" && /^-?\d/.test(body) && !"sr".includes(code)) {
      return body.replace(/^-?/, (sign) => sign + "0".repeat(missing));
    }
    return " ".repeat(missing) + body;
  });
  // Python lets anything that has items go unused, since it might be a mapping.
  if (queue.length > 0 && !["dict", "list", "Undefined"].includes(kind)) {
    throw new Error(`too many arguments for the format ${repr(template)}`);
  }
  return text;
}

function convert(value: unknown, code: string, digits: string | undefined): string | undefined {
  if (digits !== undefined && code !== "f") return undefined;
  if (code === "s") return str(value);
  if (code === "r") return repr(value);
  if (!/[dif]/.test(code)) return undefined;
  const numeric = toNumeric(value);
  if (numeric === undefined) throw new Error(`the format "${code}" needs a number, not ${typeName(value)}`);
  if (code === "f") return formatFixed(Number(numeric), Number(digits ?? 6));
  return String(typeof numeric === "bigint" ? numeric : BigInt(Math.trunc(numeric)));
}

const BRACE_FIELD = /\{\{|\}\}|\{(\w*)(!r)?(?::\.(\d+)f)?\}|\{[^{}]*\}?|\}/g;

/** `template.format(*args, **keywords)`. */
export function formatBraces(template: string, args: unknown[], keywords?: Keywords): string {
  let next = 0;
  return template.replace(BRACE_FIELD, (field, name?: string, asRepr?: string, digits?: string) => {
    if (field === "{{" || field === "}}") return field.slice(1);
    if (name === undefined) return unsupported(`the format "${field}"`);
    const at = name === "" ? next++ : /^\d+$/.test(name) ? Number(name) : undefined;
    if (at === undefined ? !keywords?.has(name) : at >= args.length) {
      throw new Error(`not enough arguments for the format ${repr(template)}`);
    }
    const value = at === undefined ? keywords?.get(name) : args[at];
    return convert(value, digits ? "f" : asRepr ? "r" : "s", digits) as string;
  });
}
