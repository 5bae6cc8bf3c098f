import type { Finding, PassedOn } from "./account/finding.js";
import { Field } from "./field.js";
import { findKey, foldCase } from "./get-field.js";
import { type Column, type Columns, ignoredFields, type ReadOptions } from "./options.js";
import { holdsData } from "./values.js";

/** One record as it is being read, with what has been found out about it so far. */
export class Context {
  readonly record: Field;
  readonly columns: Columns;
  readonly findings: Finding[] = [];
  /** The keys that go to the chat template, each with its field or, within tools, its path. */
  readonly passed: (Omit<PassedOn, "finding"> & { source: Field | string })[] = [];
  /** The ids that were made up for calls, which their results must carry too. */
  readonly madeIds = new Set<string>();
  /** The key of a message that holds the tools, in a layout that keeps them there. */
  messageTools: Field | undefined;
  /** The layout's name, from the first word that only one layout uses. */
  layout: string | undefined;
  /** The paths in the options that this record has, as a field or as a message key. */
  readonly #found = new Set<string>();

  constructor(
    record: Record<string, unknown>,
    readonly options: ReadOptions,
    /** Whether only the library's own two shapes are read. See `lenient`. */
    readonly isPlain: boolean,
  ) {
    this.columns = options.columns ?? {};
    const ignored = ignoredFields(options);
    // Where a part of a field is mapped, ignoring the field silences only the rest of it.
    const holdsMapped = ({ name }: Field) =>
      Object.values(this.columns).some((path) => path?.startsWith(`${name}.`));
    const isIgnored = (field: Field) =>
      ignored.some((path) => this.#isNamedBy(field, path)) && !holdsMapped(field);
    this.record = new Field(record, ignored.length > 0 ? isIgnored : undefined);
  }

  report(kind: Finding["kind"], name = ""): void {
    this.findings.push({ kind, name });
  }

  /** Notes which field a part of the conversation came from. */
  readFrom(column: Column | "history", { path }: Field): void {
    this.findings.push({ kind: "source", name: path, column });
  }

  /** Leaves it to whoever has the chat template to tell whether a key is used. */
  passOn(field: Field, within: "message" | "variables"): void {
    if (holdsData(field.take())) this.passed.push({ within, key: field.key, source: field });
  }

  passOnInTools(path: string, key: string): void {
    this.passed.push({ within: "tools", key, source: path });
  }

  sawLayout(layout: string | undefined): void {
    this.layout ??= layout;
  }

  /** The record's field that an option maps to a column. */
  mapped(column: Column): Field | undefined {
    const path = this.columns[column];
    return path === undefined ? undefined : this.at(path);
  }

  at(path: string): Field | undefined {
    const field = this.record.at(path);
    if (field) this.#found.add(path);
    return field;
  }

  /** The key of a message that an option maps to a column. */
  mappedKey(message: Field, column: Column): Field | undefined {
    const path = this.columns[column];
    return path === undefined ? undefined : message.children().find((key) => this.#isNamedBy(key, path));
  }

  isFound(path: string): boolean {
    return this.#found.has(path);
  }

  /** A bare name means the record's own field if it has one, and otherwise a key of its messages. */
  #isNamedBy(field: Field, path: string): boolean {
    const wanted = foldCase(path);
    const isMeant =
      foldCase(field.path) === wanted ||
      (field.parent?.isMessage === true &&
        foldCase(field.key) === wanted &&
        findKey(this.record.value, path) === undefined);
    if (isMeant) this.#found.add(path);
    return isMeant;
  }
}
