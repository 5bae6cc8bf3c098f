import { type OptionNamer, ThinkpackError } from "@thinkpack/core";
import { caller } from "../python/caller.js";

/** A flag's name as it is typed, from its name among the parsed flags. */
export function flagName(name: string): string {
  return name.length === 1
    ? `-${name}`
    : `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** The option takes a template's text, so advice to use the flag has to say that it takes a file. */
const SHARED: Readonly<Record<string, string>> = {
  chatTemplate: "--chat-template FILE",
  onBadRow: "--skip-bad",
};

/** Spells a library's options as flags, or for a Python function as its keywords. `own` has those that a command calls something else. */
export function flagNamer(own: Readonly<Record<string, string>> = {}): OptionNamer {
  return (option, value) => {
    const flag =
      own[option] ??
      SHARED[option] ??
      flagName(option.replace(/^columns\.(\w+)$/, "$1Field").replace(/Fields$/, "Field"));
    if (caller.keywords) return caller.keywords.name(flag, value);
    return value === undefined ? flag : `${flag} ${forShell(value)}`;
  };
}

export const asFlag = flagNamer();

/** A library's error in the command's words. Any error but thinkpack's own is a fault, and stays as it is. */
export function inFlags(cause: unknown, name: OptionNamer): unknown {
  return cause instanceof ThinkpackError
    ? new ThinkpackError(cause.code, cause.describe(name), { cause })
    : cause;
}

/** People paste the advice, and a field's name comes from a file. */
export function forShell(text: string): string {
  return /^[\p{L}\p{N}_./-]+$/u.test(text) ? text : `'${text.replaceAll("'", String.raw`'\''`)}'`;
}
