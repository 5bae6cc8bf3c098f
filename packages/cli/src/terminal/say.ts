import { paintFor, printable } from "./text.js";

type Level = "formatted" | "note" | "warning" | "error" | "status";

/** Where messages go. A status is one line that the next message replaces, and an empty one clears it. */
interface Listener {
  redraws: boolean;
  write(level: Level, text: string): void;
}

const { stderr, stdout } = process;
const paint = paintFor(stderr);
const LEADS: Partial<Record<Level, string>> = {
  warning: `${paint("yellow", "warning:")} `,
  error: `${paint("red", "error:")} `,
};
/** Room at the end of a status line for the "^C" that a terminal echoes, which must not wrap. */
const MARGIN = 3;
let statusShown = false;
let isGuarded = false;

function write(text: string): void {
  stderr.write((statusShown ? "\r\x1b[K" : "") + text);
  statusShown = false;
}

/** Clears the status line before rows or a report go to the same terminal, and before the shell's prompt comes back. */
function guardStatusLine(): void {
  isGuarded = true;
  const clear = () => statusShown && write("");
  process.on("exit", clear);
  if (!stdout.isTTY) return;
  const writeOut = stdout.write;
  stdout.write = (...args: unknown[]) => {
    clear();
    return Reflect.apply(writeOut, stdout, args);
  };
}

let listener: Listener = {
  redraws: Boolean(stderr.isTTY) && process.env.TERM !== "dumb",
  write(level, text) {
    if (level !== "status") return write(`${LEADS[level] ?? ""}${text}\n`);
    if (!isGuarded) guardStatusLine();
    write(text.slice(0, (stderr.columns || 80) - MARGIN));
    statusShown = text !== "";
  },
};

/** Everything that goes to standard error, so that a status line never mixes with a message. */
export const say = {
  /** For text that is already printable. */
  formatted: (text: string) => listener.write("formatted", text),
  note: (message: string) => listener.write("note", printable(message)),
  warning: (message: string) => listener.write("warning", printable(message)),
  error: (message: string) => listener.write("error", printable(message)),
  /** Shown only where a line can be redrawn. */
  status(message: string): void {
    if (listener.redraws) listener.write("status", printable(message));
  },
  redraws: () => listener.redraws,
  redirect(to: Listener): void {
    listener = to;
  },
};

/** Each gives a note for the end of the run, however that comes, or nothing. */
export const lastWords = new Set<() => string | undefined>();

export function sayLastWords(): void {
  for (const words of lastWords) {
    const note = words();
    if (note) say.note(note);
  }
  lastWords.clear();
}
