// From a flag's text to its value.
import { parseJson } from "@thinkpack/core";
import { InvalidArgumentError } from "commander";

export function wholeNumber(least = Number.NEGATIVE_INFINITY): (text: string) => number {
  return (text) => {
    if (/^-?\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(
      `Give a whole number${Number.isFinite(least) ? `, ${least} or more` : ""}.`,
    );
  };
}

export const count = wholeNumber(1);

export function pattern(text: string): RegExp {
  try {
    return new RegExp(text, "m");
  } catch (error) {
    throw new InvalidArgumentError(`${(error as Error).message}. Write it in JavaScript's syntax.`);
  }
}

export function decimal(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a number, 0 or more.");
}

export function share(text: string): number {
  const [, digits, percentSign] = /^(\d+\.?\d*|\.\d+)(%?)$/.exec(text) ?? [];
  const value = Number(digits) / (percentSign ? 100 : 1);
  if (value <= 1) return value;
  throw new InvalidArgumentError("Give a share from 0 to 1, such as 0.8, or a percentage such as 80%.");
}

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function shard(text: string): { index: number; count: number } {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index < count) return { index, count };
  throw new InvalidArgumentError("Give I/N with I from 0 to N-1, such as 0/4.");
}

export function variable(text: string, earlier: Record<string, unknown> = {}): Record<string, unknown> {
  const [, name, value = ""] = /^(\w+)=(.*)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError("Give name=value, such as reasoning_effort=high.");
  // Left as text, Python's `False` would be a true value.
  const json = { True: "true", False: "false", None: "null" }[value] ?? value;
  try {
    return { ...earlier, [name]: parseJson(json) };
  } catch {
    return { ...earlier, [name]: value };
  }
}
