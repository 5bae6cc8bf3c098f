// From readings and samples to a verdict. `docs/guides/checking.md` states these thresholds.
import type { Reading } from "./reading.js";
import { type Counts, totalOf } from "./sample.js";

export type Verdict = "healthy" | "drifted" | "declining" | "collapsed";

/** Below these shares of the base model's probability, a reading is in doubt. */
const DOUBT = { goesOn: 0.95, closes: 0.9, startsAlike: 0.5 };
/** Past this many more nats for each token of the base model's thoughts, they are no longer the tuned model's. */
const DRIFT = 0.02;
/** Below these shares of the base model's reasoning, sampled or read. */
const KEPT = { collapsed: 0.5, declining: 0.9 };
/** A few samples can fall this far by chance. */
const SAMPLED_DECLINE = 0.75;

const PREPARE = "make the rows with thinkpack prepare and the base model, and train again";
const REPAIR = `Run thinkpack repair on an adapter, or ${PREPARE}.`;

const FAILURES = {
  skips_block: ["answers with no think block", `Training on answers with no block does that. ${REPAIR}`],
  empty_block: ["closes its block at once", `Training on empty blocks does that. ${REPAIR}`],
  never_closes: ["does not close its block", `Training with no close tag in the loss does that. ${REPAIR}`],
  other_thoughts: [
    "still reasons, but its thoughts have moved away from the base model's",
    "That can cost accuracy. Get outputs of both with thinkpack generate, and grade them with thinkpack stats.",
  ],
} as const;

export type Failure = keyof typeof FAILURES;

/** The tuned model's reading against the base model's. All but `drift` are shares of the base model's probability. */
export interface Kept extends Omit<Reading, "loss"> {
  /** The rise in `loss`. */
  drift: number;
}

export function keptOf(base: Reading, tuned: Reading): Kept {
  const share = (name: keyof Reading) => (tuned[name] >= base[name] ? 1 : tuned[name] / base[name]);
  return {
    opens: share("opens"),
    goesOn: share("goesOn"),
    startsAlike: share("startsAlike"),
    closes: share("closes"),
    drift: tuned.loss - base.loss,
  };
}

const hasDrifted = ({ drift, startsAlike }: Kept) => drift > DRIFT || startsAlike < DOUBT.startsAlike;

/** What a reading points to, if it is in doubt. */
export function suspect(kept: Kept): Failure | undefined {
  const { opens, goesOn, closes } = kept;
  if (goesOn < DOUBT.goesOn) return 1 - opens >= opens - goesOn ? "skips_block" : "empty_block";
  if (closes < DOUBT.closes) return "never_closes";
  return hasDrifted(kept) ? "other_thoughts" : undefined;
}

function commonestFailure(base: Counts, tuned: Counts): Failure {
  const rise = (status: keyof Counts) => tuned[status] / totalOf(tuned) - base[status] / totalOf(base);
  const ways = [
    ["skips_block", rise("missing")],
    ["empty_block", rise("empty")],
    ["never_closes", rise("truncated")],
  ] as const;
  return ways.reduce((most, way) => (way[1] > most[1] ? way : most))[0];
}

/** Where there are samples, `collapsed` needs them to have fallen too. */
export function judge(
  kept: Kept | undefined,
  base: Counts,
  tuned: Counts | undefined,
): { verdict: Verdict; failure?: Failure } {
  const suspected = kept && suspect(kept);
  const read = kept ? kept.goesOn * (tuned ? 1 : kept.closes) : 1;
  if (tuned) {
    const sampled = tuned.valid / totalOf(tuned) / (base.valid / totalOf(base));
    // A model that writes junk in its block can keep half of its VR, so the reading has a say too.
    const isLost = sampled < KEPT.collapsed || read < KEPT.collapsed;
    if (sampled < SAMPLED_DECLINE)
      return { verdict: isLost ? "collapsed" : "declining", failure: commonestFailure(base, tuned) };
  }
  if (read < KEPT.declining)
    return { verdict: read < KEPT.collapsed && !tuned ? "collapsed" : "declining", failure: suspected };
  return kept && hasDrifted(kept)
    ? { verdict: "drifted", failure: "other_thoughts" }
    : { verdict: "healthy" };
}

export function explain({ verdict, failure }: ReturnType<typeof judge>): { reason: string; remedy?: string } {
  if (!failure) return { reason: "The tuned model reasons as the base model does." };
  const [symptom, remedy] = FAILURES[failure];
  return { reason: `The tuned model ${verdict === "declining" ? "sometimes " : ""}${symptom}.`, remedy };
}
