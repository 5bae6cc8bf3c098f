import { Fault } from "../http/fault.js";

/** Passes text on once, over all attempts. What has been shown cannot be taken back, so a retry must repeat it. */
export function createRelay(onText: ((text: string) => void) | undefined) {
  let shown = "";
  const diverged = () =>
    new Fault("request", "broke off, and wrote different text when asked again", {
      remedy: "Send the request anew. With a seed or without streaming, it recovers by itself.",
    });

  return function startAttempt() {
    let toRepeat = shown;
    return {
      push(part: string): void {
        if (!onText) return;
        if (!toRepeat.startsWith(part.slice(0, toRepeat.length))) throw diverged();
        const fresh = part.slice(toRepeat.length);
        toRepeat = toRepeat.slice(part.length);
        shown += fresh;
        if (fresh) onText(fresh);
      },
      end(): void {
        if (toRepeat) throw diverged();
      },
    };
  };
}
