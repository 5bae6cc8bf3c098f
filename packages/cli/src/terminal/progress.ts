import { say } from "./say.js";
import { counted } from "./text.js";

/** A short run shows nothing. */
const FIRST_AFTER_MS = 500;
const EVERY_MS = 200;

/** Returns a function to call for each record, with the share of the input that has been read if that is known. */
export function startProgress(): (records: number, share: number | undefined) => void {
  if (!process.stderr.isTTY) return () => {};
  const started = Date.now();
  let due = started + FIRST_AFTER_MS;
  return (records, share) => {
    const now = Date.now();
    if (now < due) return;
    due = now + EVERY_MS;
    const seconds = (now - started) / 1000;
    const left = share ? `, ${Math.floor(100 * share)}%, ${Math.ceil(seconds / share - seconds)} s left` : "";
    say.status(`${counted(records, "record")}${left}`);
  };
}
