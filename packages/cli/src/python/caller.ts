import type { Pipe } from "@thinkpack/client/python";

/** Where the command was called from a Python function, the way back to that. The model then runs there. */
export const caller: { pipe?: Pipe } = {};
