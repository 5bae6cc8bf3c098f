import type { Pipe } from "@thinkpack/client/python";
import type { Grader } from "@thinkpack/stats";

/** It is empty unless the command was called from a Python function. */
export const caller: {
  /** The way back to that function. The model then runs there. */
  pipe?: Pipe;
  /** Words a flag as the keyword that stands for it. */
  keywords?: { name(flag: string, value?: string): string };
  /** A Python function that grades. */
  grader?: Grader;
  /** Where a model in memory was loaded from. */
  modelName?: string;
  /** What to call the outputs of each file, where those are temporary. */
  runNames?: string[];
} = {};
