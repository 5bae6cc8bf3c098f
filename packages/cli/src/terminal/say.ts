import { paintFor, printable } from "./text.js";

const { stderr } = process;
const paint = paintFor(stderr);
let statusShown = false;

function write(text: string): void {
  stderr.write((statusShown ? "\r\x1b[K" : "") + text);
  statusShown = false;
}

/** Everything that goes to standard error, so that a status line never mixes with a message. */
export const say = {
  /** For text that is already printable. */
  formatted: (text: string) => write(`${text}\n`),
  note: (message: string) => write(`${printable(message)}\n`),
  warning: (message: string) => write(`${paint("yellow", "warning:")} ${printable(message)}\n`),
  error: (message: string) => write(`${paint("red", "error:")} ${printable(message)}\n`),
  /** One line that the next output replaces, on a terminal only. An empty one clears it. */
  status(message: string): void {
    if (!stderr.isTTY) return;
    write(printable(message).slice(0, (stderr.columns || 80) - 1));
    statusShown = message !== "";
  },
};
