import type { Grader } from "@thinkpack/stats";
import { type Command, InvalidArgumentError, Option } from "commander";
import { usage } from "../errors.js";
import { choice } from "./flags.js";

export interface GraderFlags {
  grader?: "exact" | "number" | "math" | "choice" | "regex";
  pattern?: RegExp;
}

export interface HintFlags {
  hint?: boolean;
  rejectEarlyAnswers?: boolean;
}

export const graderOption = (description: string) =>
  choice("--grader <name>", description, ["exact", "number", "math", "choice", "regex"]);

export const patternOption = () =>
  new Option("--pattern <regex>", "finds the answer, as its first group; implies --grader regex")
    .argParser(pattern)
    .implies({ grader: "regex" });

export function withHintFlags(command: Command): Command {
  return command
    .option("--hint", "with a grader, show the model the answer where its own thought ended in a wrong one")
    .option(
      "--reject-early-answers",
      "drop a trace that was written with the answer in view, and states it in its first fifth",
    );
}

export function graderFrom({ grader, pattern }: GraderFlags): Grader | undefined {
  if ((grader === "regex") === (pattern !== undefined)) return (pattern ?? grader) as Grader | undefined;
  throw usage("--pattern goes with --grader regex. Give both, or --pattern alone.");
}

function pattern(text: string): RegExp {
  try {
    return new RegExp(text, "m");
  } catch (error) {
    throw new InvalidArgumentError(`${(error as Error).message}. Write it in JavaScript's syntax.`);
  }
}
