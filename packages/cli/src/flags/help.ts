import { Help, type HelpConfiguration, type Option } from "commander";

const COMMON = "Common flags:";

/** A command's `--help`: what it does, examples, the flags that most runs need, and then the others by group. */
export function help({
  examples,
  common = [],
}: {
  examples: string[];
  common?: string[];
}): HelpConfiguration {
  const rank = (option: Option) => common.indexOf(option.long ?? "");
  return {
    optionDescription: flagHelp,
    commandDescription: (command) =>
      [command.description(), "", examples.length > 1 ? "Examples:" : "Example:"]
        .concat(examples.map((line) => `  ${line}`))
        .join("\n"),
    // An example must stay on one line, to be copied.
    boxWrap: (text, width) => text.replace(/^\S.*/gm, (line) => new Help().boxWrap(line, width)),
    groupItems(all, visible, groupOf) {
      const first = (visible as Option[]).filter((item) => rank(item) >= 0).sort((a, b) => rank(a) - rank(b));
      const isOther = (item: unknown) => !first.includes(item as Option);
      const others = new Help().groupItems(all.filter(isOther), visible.filter(isOther), groupOf);
      return first.length > 0 ? new Map([[COMMON, first as typeof visible], ...others]) : others;
    },
  };
}

/**
 * A flag's line in the help. A default that a library applies is only stated, as "(default: x)", so that the flag stays
 * unset until it is given. One that the command applies is set with `.default()`, and is shown here in the same way.
 */
function flagHelp({ description, defaultValue, argChoices }: Option): string {
  const byDefault = defaultValue === undefined ? "" : ` (default: ${defaultValue})`;
  return description + byDefault + (argChoices ? `. One of ${argChoices.join(", ")}` : "");
}
