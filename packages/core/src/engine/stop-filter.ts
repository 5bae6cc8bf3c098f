/** Collects a reply's text up to the first stop string, which some servers leave in and others ignore. */
export function createStopFilter(stops: readonly string[], emit: (text: string) => void) {
  let text = "";
  /** The end of the text, while it may still turn out to start a stop string. */
  let held = "";
  let fired: string | undefined;
  /** Whether text came after the stop string. */
  let ranOn = false;

  function release(length: number): void {
    const part = held.slice(0, length);
    held = held.slice(length);
    text += part;
    if (part) emit(part);
  }

  function undecidedFrom(): number {
    const longest = Math.max(0, ...stops.map((stop) => stop.length));
    for (let start = Math.max(0, held.length - longest); start < held.length; start++)
      if (stops.some((stop) => stop.startsWith(held.slice(start)))) return start;
    return held.length;
  }

  return {
    push(part: string): void {
      ranOn ||= fired !== undefined && part.trim() !== "";
      if (fired !== undefined) return;
      held += part;
      // The one that is complete first, so that chunking makes no difference.
      const endOf = (stop: string) => held.indexOf(stop) + stop.length;
      [fired] = stops.filter((stop) => held.includes(stop)).sort((a, b) => endOf(a) - endOf(b));
      release(fired === undefined ? undecidedFrom() : held.indexOf(fired));
      ranOn = fired !== undefined && held.slice(fired.length).trim() !== "";
    },
    fired: () => fired,
    end(): { text: string; fired: string | undefined; ranOn: boolean } {
      if (fired === undefined) release(held.length);
      return { text, fired, ranOn };
    },
  };
}
