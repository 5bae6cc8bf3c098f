/** A list or object that is still open. An object's items are its keys and values in turn. */
interface Container {
  isObject: boolean;
  items: unknown[];
}

/** Assembles a JSON value from its tokens, and can show it at any point. */
export class PartialValue {
  readonly #open: Container[] = [];
  #whole: unknown;

  /** How many items a snapshot copies. */
  get width(): number {
    return this.#open.reduce((sum, { items }) => sum + items.length, 0);
  }

  get expectsKey(): boolean {
    const container = this.#open.at(-1);
    return container?.isObject === true && container.items.length % 2 === 0;
  }

  /** Whether the latest item is a key. */
  get expectsValue(): boolean {
    return this.#open.at(-1)?.isObject === true && !this.expectsKey;
  }

  open(isObject: boolean): void {
    this.#open.push({ isObject, items: [] });
  }

  add(item: unknown): void {
    const container = this.#open.at(-1);
    if (container) container.items.push(item);
    else this.#whole = item;
  }

  close(): void {
    const container = this.#open.pop();
    if (container) this.add(assemble(container.isObject, container.items));
  }

  /** The value so far, ending in an `unfinished` string if there is one. Closed parts are shared, not copied. */
  snapshot(unfinished?: string): unknown {
    return this.#open.reduceRight<unknown>(
      (inner, { isObject, items }) =>
        assemble(isObject, inner === undefined ? [...items] : [...items, inner]),
      this.#whole ?? unfinished,
    );
  }
}

function assemble(isObject: boolean, items: unknown[]): unknown {
  if (!isObject) return items;
  const entries: [string, unknown][] = [];
  for (let at = 1; at < items.length; at += 2) {
    const key = items[at - 1];
    if (typeof key === "string") entries.push([key, items[at]]);
  }
  // Unlike assignment, this makes `__proto__` an ordinary key.
  return Object.fromEntries(entries);
}
