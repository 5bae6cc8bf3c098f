import { argumentsOf, type Command, type Flag, subcommands } from "./commands.js";

interface Row {
  group: string;
  cells: [flag: string, meaning: string];
  /** The commands that have this very flag, with the same help. */
  users: string[];
}

const INTRODUCTION = `# Commands and flags

\`npm run snapshots\` writes this page from the commands, so change their help and not this file.
[The command line](cli.md) explains input, output and exit codes.`;

/** The reference page: each command's own flags, and then once each the flags that commands share. */
export function flagsPage(program: Command): string {
  const commands = subcommands(program);
  const rows = collectRows(commands.map(({ command }) => command));
  const shared = rows.filter(({ users }) => users.length > 1);
  const groups = [...new Set(shared.map(({ group }) => group))];

  const commandSections = commands.flatMap(({ name, command }) => {
    const used = rows.filter(({ users }) => users.includes(command.name()));
    const own = used.filter((row) => !shared.includes(row));
    const links = groups
      .filter((group) => used.some((row) => row.group === group && shared.includes(row)))
      .map(
        (group) =>
          `[${titleOf(group)}](#${titleOf(group).toLowerCase().replaceAll(" ", "-").replaceAll("'", "")}-flags)`,
      );
    const required = command.options.filter((flag) => flag.mandatory).map((flag) => flag.flags);
    return [
      `## ${command.name()}`,
      `\`${[name, ...argumentsOf(command), ...required].join(" ")}\``,
      [plain(command.description()), links.length ? `Shared flags: ${links.join(", ")}.` : ""]
        .join("\n")
        .trim(),
      own.length ? table([["Flag", "Meaning"], ...own.map(({ cells }) => cells)]) : "",
    ];
  });

  const sharedSections = groups.flatMap((group) => {
    const members = shared.filter((row) => row.group === group);
    const all = commands
      .map(({ command }) => command.name())
      .filter((name) => members.some(({ users }) => users.includes(name)));
    const lines = members.map(({ cells, users }) => [
      ...cells,
      users.length < all.length ? users.join(", ") : "",
    ]);
    const width = lines.some((line) => line[2]) ? 3 : 2;
    return [
      `### ${titleOf(group)} flags`,
      `For ${all.join(", ")}${remarkOf(group)}.`,
      table([["Flag", "Meaning", "Only for"], ...lines].map((line) => line.slice(0, width))),
    ];
  });

  const parts = [INTRODUCTION, ...commandSections, groups.length ? "## Shared flags" : "", ...sharedSections];
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}

function collectRows(commands: Command[]): Row[] {
  const rows = new Map<string, Row>();
  for (const command of commands) {
    for (const flag of command.options.filter(({ hidden }) => !hidden)) {
      const group = flag.helpGroupHeading ?? "Other:";
      const cells: Row["cells"] = [`\`${flag.flags.replaceAll("|", "\\|")}\``, meaningOf(flag)];
      const key = JSON.stringify([group, cells]);
      const row = rows.get(key) ?? { group, cells, users: [] };
      row.users.push(command.name());
      rows.set(key, row);
    }
  }
  return [...rows.values()];
}

function meaningOf({ description, argChoices, defaultValue }: Flag): string {
  const choices = argChoices ? `. One of ${argChoices.map((choice) => `\`${choice}\``).join(", ")}` : "";
  const byDefault = defaultValue === undefined ? "" : ` (default: ${defaultValue})`;
  return plain(description) + byDefault + choices;
}

/** A heading of the help is a title, and perhaps a remark after a comma or in brackets. */
const titleOf = (heading: string) => heading.replace(/(?: \(|,|:).*/, "");
const remarkOf = (heading: string) => heading.slice(titleOf(heading).length).replace(/:$/, "");

/** Help is plain text, which Markdown must not read as markup. */
const plain = (text: string) => text.replace(/[\\|<*`]/g, "\\$&");

/** Padded as the formatter pads it, so that formatting the docs leaves the page as it is. */
function table([head = [], ...body]: string[][]): string {
  const widths = head.map((_, column) => Math.max(...[head, ...body].map((row) => row[column]?.length ?? 0)));
  return [head, widths.map((width) => "-".repeat(width)), ...body]
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join(" | ")} |`)
    .join("\n");
}
