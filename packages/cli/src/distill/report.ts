import type { DistillSummary, EarlyAnswers, Estimate } from "@thinkpack/distill";
import type { Models } from "../generation/models.js";
import { say } from "../terminal/say.js";
import { counted, grouped, percent, tokensUsed } from "../terminal/text.js";
import type { DistillFlags } from "./distill-flags.js";

type Usage = Estimate["likely"];

/** Small costs keep three digits, so that a trial run can be scaled up. */
export const money = (cost: number) =>
  cost >= 1 || cost === 0 ? cost.toFixed(2) : cost.toFixed(Math.min(12, 2 - Math.floor(Math.log10(cost))));

function describeUsage({ requests, inputTokens, outputTokens, cost }: Usage): string {
  const price = cost === undefined ? "" : `, cost ${money(cost)}`;
  return `${counted(requests, "request")}, ${tokensUsed(inputTokens, outputTokens)}${price}`;
}

/** What all the results took, and what part of that this run paid for. */
export function reportUsage(total: Usage, models: Models | undefined): void {
  say.note(`Used ${describeUsage(total)}.`);
  const { cachedRequests = 0, requests = 0, inputTokens = 0, outputTokens = 0 } = models?.usage() ?? {};
  if (!cachedRequests && inputTokens + outputTokens <= total.inputTokens + total.outputTokens) return;
  const sent = requests ? describeUsage({ requests, inputTokens, outputTokens }) : "none";
  const lead = cachedRequests ? `The cache answered ${grouped(cachedRequests)};` : "With those that failed,";
  say.note(`${lead} this run sent ${sent}.${(cachedRequests && models?.cacheAdvice) || ""}`);
}

export function reportLeftOut(errors: readonly string[]): void {
  if (errors.length)
    say.warning(
      `Left out ${counted(errors.length, "record")} on which a request failed. One error: ${errors[0]}`,
    );
}

export function reportTraces(
  summary: DistillSummary,
  flags: DistillFlags,
  rejectedPath: string | undefined,
  isOverspent: boolean,
): void {
  const {
    outcomes,
    records,
    labelled,
    unlabelled,
    revised,
    uncounted,
    turns,
    hinted = 0,
    earlyAnswers,
  } = summary;
  const { accepted, rejected } = turns ?? outcomes;
  const judged = accepted + rejected;
  const share = judged ? ` Yield: ${percent(accepted / judged)} of ${grouped(judged)}.` : "";
  say.note(`Added ${counted(accepted, "trace")} to ${counted(records, "record")}.${share}`);

  const reasons = Object.entries(summary.rejections).sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1));
  if (reasons.length) {
    const where = rejectedPath ? `Saved in ${rejectedPath}.` : "--rejected-traces saves them.";
    say.note(
      `Rejected tries: ${reasons.map(([reason, count]) => `${grouped(count)} ${reason}`).join(", ")}. ${where}`,
    );
  }
  const lacking = flags.layout === "records" ? "; mask needs --skip-bad for them" : ", and no row";
  const lines: [level: "note" | "warning", count: number, noun: string, rest: string][] = [
    ["note", outcomes.had_trace, "record", "had a trace already."],
    [
      "note",
      outcomes.skipped,
      "record",
      turns?.unfit ? "not asked about." : "left without one by --rationale-rate.",
    ],
    [
      "note",
      turns?.unfit ?? 0,
      "turn",
      "left alone: marked against training, with thinking off, with nothing to answer, or after text that holds a chat token.",
    ],
    [
      "warning",
      turns?.ungraded ?? 0,
      "trace",
      "not graded, since the turn is a tool call or an answer that the grader cannot read.",
    ],
    ["note", hinted, "trace", "written after a hint."],
    ["note", labelled, "record", "labelled by vote."],
    ["note", revised, "trace", "corrected in the second pass."],
    ["warning", unlabelled, "record", `got no answer from the vote${lacking}.`],
    [
      "warning",
      outcomes.over_cap,
      "record",
      isOverspent ? "not reached." : "not reached under --max-cost. Raise it and run again to go on.",
    ],
    [
      "warning",
      flags.output && flags.writeBatch ? outcomes.pending : 0,
      "record",
      `in ${flags.output} still waiting for the batch.`,
    ],
    [
      "warning",
      uncounted,
      "request",
      "without a token count from the server, so tokens and cost are estimates.",
    ],
  ];
  for (const [level, count, noun, rest] of lines) if (count) say[level](`${counted(count, noun)} ${rest}`);
  if (earlyAnswers?.early) reportEarlyAnswers(earlyAnswers, flags);
}

function reportEarlyAnswers(
  { early, checked, areMany }: EarlyAnswers,
  { mode, method = "direct", prompt }: DistillFlags,
): void {
  const count = `${grouped(early)} of ${counted(checked, "trace")} state the answer in their first fifth`;
  const derive = mode === "explain" && method === "direct" && !prompt ? ", or use --prompt derive" : "";
  if (areMany)
    say.warning(
      `${count}, which teaches a model to guess. Add --reject-early-answers to drop those${derive}.`,
    );
  else say.note(`${count}.`);
}

export function describeEstimate(
  { records, asked, likely, most, assumedOutputTokens }: Estimate,
  flags: DistillFlags,
): string {
  const isOverCap = flags.maxCost !== undefined && (likely.cost as number) > flags.maxCost;
  return [
    `Dry run: ${grouped(asked)} of ${counted(records, "record")} would be sent.`,
    `Likely: ${describeUsage(likely)}, if first tries are accepted and replies have ${counted(assumedOutputTokens, "token")}.`,
    most ? `At most: ${describeUsage(most)}.` : "With --max-tokens there is an upper bound too.",
    ...(likely.cost === undefined ? ["With --input-price and --output-price there is a cost too."] : []),
    ...(isOverCap ? ["--max-cost would probably stop the run before its end."] : []),
  ].join("\n");
}
