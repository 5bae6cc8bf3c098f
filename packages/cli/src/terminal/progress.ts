import { say } from "./say.js";
import { counted } from "./text.js";

/** A short run shows nothing. */
const FIRST_AFTER_MS = 500;
const EVERY_MS = 200;

/** Returns a function to call for each record, with the share of the input that has been read if that is known. */
export function startProgress(showsRate = false): (records: number, share: number | undefined) => void {
  if (!process.stderr.isTTY) return () => {};
  const started = Date.now();
  let due = started + FIRST_AFTER_MS;
  return (records, share) => {
    const now = Date.now();
    if (now < due) return;
    due = now + EVERY_MS;
    const seconds = (now - started) / 1000;
    const rate = showsRate ? `, ${(records / seconds).toFixed(1)}/s` : "";
    const left = share ? `, ${Math.floor(100 * share)}%, ${duration(seconds / share - seconds)} left` : "";
    say.status(`${counted(records, "record")}${rate}${left}`);
  };
}

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
