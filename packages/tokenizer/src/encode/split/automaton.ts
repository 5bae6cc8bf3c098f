import { type CharacterClasses, classify } from "./character-classes.js";
import { type Node, parsePattern } from "./parse-pattern.js";

/**
 * A pattern as a deterministic automaton, which finds what a backtracking engine finds. A state is a row of
 * `transitions`, with a column for each ASCII character, then one for the end of the text, then one for each class.
 * An entry is the next row's offset times four, plus flags. Row 0 is the dead end.
 */
export interface Automaton extends Omit<CharacterClasses, "members"> {
  transitions: Int32Array;
  startRow: number;
}

export const END_COLUMN = 128;
export const FIRST_CLASS_COLUMN = 129;
/** A match ends before this character. It is known only now, which is what lets a pattern look ahead. */
export const MATCHED = 1;
/** That match can grow no longer, and the next row belongs to a new match that this character starts. */
export const RESTARTS = 2;

/** The patterns in use have fewer than fifty. */
const MAX_STATES = 2000;

type Step =
  | { type: "character"; set: string; next: Step }
  | { type: "lookahead"; set: string; isNegated: boolean; next: Step }
  /** In the order of preference. */
  | { type: "branch"; options: Step[] }
  | { type: "match" };

/** Building one takes a tenth of a second, and models share their patterns. */
const built = new Map<string, Automaton | undefined>();

/** Undefined for a pattern that no automaton can run. */
export function toAutomaton(source: string): Automaton | undefined {
  if (!built.has(source)) built.set(source, build(source));
  return built.get(source);
}

function build(source: string): Automaton | undefined {
  const root = parsePattern(source);
  const classified = root && classify([...new Set(setsOf(root))]);
  if (!classified) return undefined;
  const { blocks, classes, members } = classified;
  const width = FIRST_CLASS_COLUMN + members.length;

  // A state is the steps that are still alive, in the order in which an engine would try them.
  const states: Step[][] = [];
  const rows = new Map<string, number>();
  const numbers = new Map<Step, number>();
  function rowOf(steps: Step[]): number {
    const key = steps.map((step) => numbers.get(step) ?? numbers.set(step, numbers.size).get(step)).join();
    if (!rows.has(key)) rows.set(key, (states.push(steps) - 1) * width);
    return rows.get(key) as number;
  }
  rowOf([]);
  const startRow = rowOf([link(root, { type: "match" })]);

  const transitions: number[] = [];
  for (const steps of states) {
    if (states.length > MAX_STATES) return undefined;
    const [atEnd = 0, ...byClass] = [new Set<string>(), ...members].map((sets) => {
      const { alive, matched } = advance(steps, sets);
      const restart = matched && !alive.length ? rowOf(advance(states[1] as Step[], sets).alive) : 0;
      return restart ? 4 * restart + RESTARTS + MATCHED : 4 * rowOf(alive) + (matched ? MATCHED : 0);
    });
    const ascii = Array.from(classes.subarray(0, END_COLUMN), (number) => byClass[number] as number);
    transitions.push(...ascii, atEnd, ...byClass);
  }
  return { blocks, classes, transitions: Int32Array.from(transitions), startRow };
}

function setsOf(node: Node): string[] {
  return "set" in node ? [node.set] : ("items" in node ? node.items : [node.item]).flatMap(setsOf);
}

/** The first step of matching a node and then going on to `next`. */
function link(node: Node, next: Step): Step {
  if ("set" in node) return { ...node, next };
  if (node.type === "choice") return { type: "branch", options: node.items.map((item) => link(item, next)) };
  if (node.type !== "repeat") return node.items.reduceRight((rest, item) => link(item, rest), next);

  const { item, min, max } = node;
  let step = next;
  if (Number.isFinite(max)) {
    for (let count = min; count < max; count++) step = { type: "branch", options: [link(item, step), next] };
  } else {
    step = { type: "branch", options: [] };
    step.options.push(link(item, step), next);
  }
  for (let count = 0; count < min; count++) step = link(item, step);
  return step;
}

/** Reads a character that belongs to `sets`. An engine stops at its first match, so the steps after that one die. */
function advance(steps: Step[], sets: Set<string>): { alive: Step[]; matched: boolean } {
  const alive = new Set<Step>();
  const seen = new Set<Step>();
  function matches(step: Step): boolean {
    if (seen.has(step)) return false;
    seen.add(step);
    if (step.type === "match") return true;
    if (step.type === "branch") return step.options.some(matches);
    if (step.type === "lookahead") return sets.has(step.set) !== step.isNegated && matches(step.next);
    if (sets.has(step.set)) alive.add(step.next);
    return false;
  }
  const matched = steps.some(matches);
  return { alive: [...alive], matched };
}
