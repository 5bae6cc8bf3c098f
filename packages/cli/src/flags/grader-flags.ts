import { GRADER_NAMES, type Grader } from "@thinkpack/stats";
import { usage } from "../errors.js";
import { caller } from "../python/caller.js";
import { choice, type Flags, flag, toggle } from "./declare.js";
import { pattern } from "./parsers.js";

export const grading = (help: string) => ({
  grader: choice("name", [...GRADER_NAMES, "regex"], help),
  pattern: flag("regex", pattern, "finds the answer, as its first group; implies --grader regex", {
    implies: { grader: "regex" },
  }),
});

export const HINTS = {
  hint: toggle("with a grader, show the model the answer where its own thought ended in a wrong one"),
  rejectEarlyAnswers: toggle(
    "drop a trace that was written with the answer in view, and states it in its first fifth",
  ),
};

export function graderFrom({ grader, pattern }: Flags<ReturnType<typeof grading>>): Grader | undefined {
  if (caller.grader) return caller.grader;
  if ((grader === "regex") === (pattern !== undefined)) return (pattern ?? grader) as Grader | undefined;
  throw usage("--pattern goes with --grader regex. Give both, or --pattern alone.");
}
