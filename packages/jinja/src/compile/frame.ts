// What a compiled template is made of, and what it runs on.

/** What the frames of one rendering share. */
export interface Rendering {
  text: string;
  /** The line of the tag that is running, for error messages. */
  line: number;
}

/** One run through a scope: its variables, by slot. */
export interface Frame {
  readonly values: unknown[];
  readonly rendering: Rendering;
}

export type Evaluate = (frame: Frame) => unknown;

/** Appends to the rendering. Returns the `break` or `continue` that cut it short, for the loop to act on. */
export type Execute = (frame: Frame) => "Break" | "Continue" | undefined;

/** Runs a block for its text, leaving the rendering as it was. */
export function capture(block: Execute, frame: Frame): string {
  const { rendering } = frame;
  const { text, line } = rendering;
  rendering.text = "";
  if (block(frame)) throw new Error("break and continue must be directly inside a loop");
  const captured = rendering.text;
  rendering.text = text;
  rendering.line = line;
  return captured;
}
