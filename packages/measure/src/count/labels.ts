import { isRecord, stringifyJson } from "@thinkpack/core";
import { invalidRecord } from "@thinkpack/core/internal";
import { type Row, requireField } from "../fields.js";

/** pandas turns a column of whole numbers into floats. Other zeros stay: 1.10 may be a version. */
export const asLabel = (text: string) => text.trim().replace(/^(\d+)\.0+$/, "$1");

/** A field's value as the name of a run or a task. */
export function labelAt(row: Row, path: string, option: string): string {
  const value = requireField(row, path, option);
  if (Array.isArray(value) || isRecord(value)) return stringifyJson(value);
  const label = asLabel(String(value));
  if (label !== "") return label;
  throw invalidRecord((name) => `"${path}" is blank. Give every row a value for ${name(option)}.`);
}

const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
/** A point is a decimal point, except in a version: `lr-0.25` comes before `lr-0.5`, and `v1.9` before `v1.10`. */
const NUMBER_IN_NAME = /((?<![\d.]|\bv)\d+\.\d+(?!\.?\d)|\d+(?:,\d{3})*)/i;

/** The number that each label stands for, if all are numbers, or differ only in one: `checkpoint-500`. */
function stepsOf(labels: readonly string[]): number[] | undefined {
  if (labels.every((label) => NUMBER.test(label))) return labels.map(Number);
  const parts = labels.map((label) => label.split(NUMBER_IN_NAME));
  const [first = []] = parts;
  const varying = first.flatMap((part, at) => (parts.some((other) => other[at] !== part) ? at : []));
  const [at = 0] = varying;
  // Splitting leaves the digits at odd positions.
  if (varying.length !== 1 || at % 2 === 0 || parts.some((other) => other.length !== first.length))
    return undefined;
  return parts.map((other) => Number(other[at]?.replaceAll(",", "")));
}

/** Each label's step, if they are a training's. The first and the last may have names, such as `base` and `final`, and then no step. */
export function findSteps(labels: readonly string[]): (number | undefined)[] | undefined {
  for (const [from, to] of [
    [0, 0],
    [1, 0],
    [0, 1],
    [1, 1],
  ] as const) {
    const inner = labels.slice(from, labels.length - to);
    const steps = inner.length > 1 ? stepsOf(inner) : undefined;
    if (steps) return labels.map((_, at) => steps[at - from]);
  }
  return undefined;
}

/** Steps in numeric order. Other labels, such as `base`, stay in the order of the file: before them, or after. */
export function orderLabels(labels: readonly string[]): string[] {
  const numbered = labels.filter((label) => /\d/.test(label));
  const steps = stepsOf(numbered);
  if (!steps) return [...labels];
  const stepOf = new Map(numbered.map((label, index) => [label, steps[index] as number]));
  numbered.sort((a, b) => (stepOf.get(a) as number) - (stepOf.get(b) as number));
  const start = Math.max(
    0,
    labels.findIndex((label) => stepOf.has(label)),
  );
  return [
    ...labels.slice(0, start),
    ...numbered,
    ...labels.slice(start).filter((label) => !stepOf.has(label)),
  ];
}
