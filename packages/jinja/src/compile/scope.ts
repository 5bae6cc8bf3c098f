import type { Statement } from "../syntax/ast.js";
import type { Execute, Frame } from "./frame.js";

/** Compiles the body of a loop or macro in its own scope. It is passed down, since they and blocks nest in each other. */
export type CompileBlock = (statements: Statement[], scope: Scope) => Execute;

type FirstUse = "read" | "assigned" | "parameter";

/**
 * The variables of the template, or of one loop, macro or block in it. Jinja has no way to assign to an outer
 * variable, so a scope copies the ones that it needs on entry, and each read is then one array access.
 */
export class Scope {
  private readonly slots = new Map<string, number>();
  private readonly firstUses = new Map<string, FirstUse>();
  private readonly children: Scope[] = [];
  /** For each slot, the parent's slot that it starts as a copy of, or -1. */
  private sources: number[] = [];
  /** How many `if`s are open at the point being compiled. */
  private branchDepth = 0;

  constructor(private readonly parent?: Scope) {
    parent?.children.push(this);
  }

  /** Notes a use of a variable, and returns its slot. */
  use(name: string, how: FirstUse): number {
    // An assignment that may be skipped leaves the outer value in view, as a read does.
    if (!this.firstUses.has(name)) {
      this.firstUses.set(name, how === "assigned" && this.branchDepth > 0 ? "read" : how);
    }
    return this.slotOf(name);
  }

  /** Makes a variable one that whoever enters the scope supplies, whatever its uses so far. */
  declare(name: string): number {
    this.firstUses.set(name, "parameter");
    return this.slotOf(name);
  }

  inBranch<Result>(compile: () => Result): Result {
    this.branchDepth++;
    const result = compile();
    this.branchDepth--;
    return result;
  }

  /** Whether this scope or one inside it names the variable. */
  mentions(name: string): boolean {
    return this.firstUses.has(name) || this.children.some((child) => child.mentions(name));
  }

  /** Connects the scopes once all are compiled. Returns the variables that come from outside, with their slots. */
  link(): [name: string, slot: number][] {
    for (const child of this.children) child.link();
    const inherited = [...this.slots].filter(([name]) => this.inherits(name));
    this.sources = Array.from(this.slots, () => -1);
    for (const [name, slot] of inherited) this.sources[slot] = this.parent?.slotOf(name) ?? -1;
    return inherited;
  }

  enter({ values: outer, rendering }: Frame): Frame {
    return { values: this.sources.map((source) => (source < 0 ? undefined : outer[source])), rendering };
  }

  /** As in jinja2, a name that a scope assigns before it reads it hides the caller's variable from the start. */
  private inherits(name: string): boolean {
    const firstUse = this.firstUses.get(name);
    return firstUse === "assigned" ? this.isUsedOutside(name) : firstUse !== "parameter";
  }

  private isUsedOutside(name: string): boolean {
    return this.parent !== undefined && (this.parent.firstUses.has(name) || this.parent.isUsedOutside(name));
  }

  private slotOf(name: string): number {
    if (!this.slots.has(name)) this.slots.set(name, this.slots.size);
    return this.slots.get(name) as number;
  }
}
