import type { Place } from "@thinkpack/dataset";
import { createPlanner, type PromptTemplate } from "@thinkpack/distill";
import type { Input } from "../io/input.js";
import { usable } from "../io/input.js";
import type { Options } from "./teacher-options.js";

/** The records on which every one of the prompts can be worded and graded, and where each stood. */
export function sampleSource(
  input: Input,
  options: Options,
  prompts: PromptTemplate[],
  mode: Options["mode"],
) {
  const planners = prompts.map((prompt) =>
    createPlanner({ ...options, mode, prompts: [prompt], examples: undefined }),
  );
  const places: Place[] = [];
  const check = (record: object) => {
    for (const planner of planners) planner.add(record);
  };
  async function* records() {
    yield* usable(input, check, ({ file, row }) => places.push({ file, row }));
    await input.finish(places.length);
  }
  return { records: records(), places };
}
