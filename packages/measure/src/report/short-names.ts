import { oneLine } from "@thinkpack/core/internal";

/** Cuts a name into its folders, and then into its words. */
const SEPARATORS = [/(?=[/\\])/, /(?=[/\\_=. -])/];

function withoutShared(names: readonly string[], separator: RegExp): string[] {
  let parts = names.map((name) => name.split(separator));
  const isShared = (at: number) => parts.every((own) => own.length > 1 && own.at(at) === parts[0]?.at(at));
  while (isShared(0)) parts = parts.map((own) => own.slice(1));
  while (isShared(-1)) parts = parts.map((own) => own.slice(0, -1));
  return parts.map((own) => own.join("").replace(/^[/\\_=. -](?=.)/, ""));
}

/** Names of at most `length` characters that show how the runs differ. */
export function shortNames(whole: readonly string[], length: number): string[] {
  const names = whole.map(oneLine);
  const trimmed = SEPARATORS.map((separator) => withoutShared(names, separator));
  const cut = (keep: (name: string, at: number) => string) =>
    (trimmed.at(-1) as string[]).map((name, at) =>
      name.length > length ? keep(name, at).toWellFormed() : name,
    );
  const isDistinct = (short: string[]) => new Set(short).size >= new Set(names).size;
  const choices = [
    names,
    ...trimmed,
    cut((name) => `…${name.slice(1 - length)}`),
    cut((name) => `${name.slice(0, length - 1)}…`),
  ];
  return (
    choices.find((short) => isDistinct(short) && short.every((name) => name.length <= length)) ??
    cut((name, at) => `${at + 1}: …${name.slice(6 - length)}`)
  );
}
