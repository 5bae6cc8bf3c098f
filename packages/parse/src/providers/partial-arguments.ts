import { ThinkpackError } from "@thinkpack/core";
import { textOf, type Wire } from "@thinkpack/core/internal";
import { MAX_DEPTH } from "../json/limits.js";
import { createBudget } from "../turn/budget.js";

/** One step of a JSON path: `.name`, `[0]`, `['name']` or `["name"]`. */
const STEP = /\.([^.[]+)|\[(\d+)\]|\['([^']*)'\]|\["([^"]*)"\]/g;

type Container = Record<string | number, unknown>;

/** Builds a call's arguments from Vertex's `partialArgs`, each of which sets the value at a path. */
export function createPartialArguments() {
  // Without a prototype, a path through `__proto__` is an ordinary key.
  const value: Container = Object.create(null);
  const take = createBudget();

  function add(piece: Wire): void {
    take(piece?.stringValue);
    const steps = [...take(piece?.jsonPath).matchAll(STEP)].map(([, name, index, single, double]) =>
      index ? Number(index) : (name ?? single ?? double ?? ""),
    );
    let parent = value;
    for (const [depth, step] of steps.entries()) {
      const fits = Array.isArray(parent) ? typeof step === "number" && step <= parent.length : true;
      if (!fits || depth === MAX_DEPTH || typeof parent !== "object") {
        throw new ThinkpackError(
          "INVALID_RECORD",
          `A tool call's "jsonPath" contradicts an earlier one, or is over ${MAX_DEPTH} levels deep. Turn off streamFunctionCallArguments.`,
        );
      }
      const next = steps[depth + 1];
      if (next === undefined) parent[step] = extend(parent[step], piece);
      else parent[step] ??= typeof next === "number" ? [] : Object.create(null);
      parent = parent[step] as Container;
    }
  }

  return { value, add };
}

/** A string comes in pieces, and any other value comes whole. */
function extend(earlier: unknown, piece: Wire): unknown {
  if (piece?.stringValue != null) return textOf(earlier) + textOf(piece.stringValue);
  return piece?.numberValue ?? piece?.boolValue ?? (piece && "nullValue" in piece ? null : earlier);
}
