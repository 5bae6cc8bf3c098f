import { isatty } from "node:tty";
import { say } from "./say.js";
import { counted } from "./text.js";

/** A short run over files shows nothing. */
const FIRST_AFTER_MS = 500;
const EVERY_MS = 200;

/** Takes the records so far, and the share of the input that they are if that is known. */
type ShowProgress = (records: number, share: number | undefined) => void;

/** For work on files, which moves on with every record. Returns a function to call for each. */
export function startProgress(): ShowProgress {
  if (!say.redraws()) return () => {};
  const started = Date.now();
  let due = started + FIRST_AFTER_MS;
  return (records, share) => {
    const now = Date.now();
    if (now < due) return;
    due = now + EVERY_MS;
    say.status([counted(records, "record"), ...outlook((now - started) / 1000, share)].join(", "));
  };
}

/** A log gets a line this often, since nothing in it can be redrawn. */
const LOG_EVERY_MS = 60_000;

interface Point {
  share: number | undefined;
  atSeconds: number;
}

const unstarted = () => ({
  tokens: 0,
  done: undefined as (Point & { count: number; noun: string }) | undefined,
  /** Where the model's first token came. What was done by then came from the cache, and says nothing of the pace. */
  origin: undefined as Point | undefined,
  started: Date.now(),
  timer: undefined as NodeJS.Timeout | undefined,
});
let live = unstarted();

/** For work on a model. One reply can take minutes, so the line is drawn by the clock and not by the record. */
export const liveProgress = {
  start(): void {
    // Redrawing would wipe out records that someone is typing.
    if (live.timer || (process.argv.includes("-") && isatty(0))) return;
    live = unstarted();
    const show = say.redraws() ? say.status : say.note;
    live.timer = setInterval(() => show(describe()), say.redraws() ? EVERY_MS : LOG_EVERY_MS).unref();
    say.status(describe());
  },
  addTokens(count: number): void {
    live.origin ??= { share: live.done?.share, atSeconds: elapsed() };
    live.tokens += count;
  },
  setDone(count: number, share: number | undefined, noun = "record"): void {
    live.done = { count, noun, share, atSeconds: elapsed() };
  },
  stop(): void {
    clearInterval(live.timer);
    say.status("");
    live = unstarted();
  },
};

const elapsed = () => (Date.now() - live.started) / 1000;

function describe(): string {
  const { tokens, done, origin } = live;
  const seconds = elapsed();
  const parts = [`${duration(Math.floor(seconds))}: ${counted(tokens, "token")}`];
  if (done?.count) {
    const rate = `${(done.count / seconds).toFixed(1)}/s`;
    // Estimated at the last record, since it would otherwise grow all through a long reply.
    const estimate = outlook(done.atSeconds - (origin?.atSeconds ?? 0), done.share, origin?.share);
    parts.push(counted(done.count, done.noun), rate, ...estimate);
  }
  return parts.join(", ");
}

/** `seconds` is how long it took to get from the share `from` to `share`. */
function outlook(seconds: number, share: number | undefined, from = 0): string[] {
  if (!share) return [];
  const left = share > from ? [`${duration((seconds * (1 - share)) / (share - from))} left`] : [];
  return [`${Math.floor(100 * share)}%`, ...left];
}

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
