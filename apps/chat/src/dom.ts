/** An element that index.html is known to hold. */
export function find<Found extends Element = HTMLElement>(
  selector: string,
  root: ParentNode = document,
): Found {
  const found = root.querySelector<Found>(selector);
  if (!found) throw new Error(`index.html has no ${selector}.`);
  return found;
}

/** Text goes in as text, so nothing that a model writes can become markup. */
export function create<Name extends keyof HTMLElementTagNameMap>(name: Name, ...children: (string | Node)[]) {
  const element = document.createElement(name);
  element.append(...children);
  return element;
}
