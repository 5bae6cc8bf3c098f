/** Ends a run that has done all its work, and whose result is past a limit that the user set. */
export class GateNotMet extends Error {
  constructor(readonly reasons: readonly string[]) {
    super(reasons.join("\n"));
  }
}
