import type { createProgram } from "../../../packages/cli/src/program.js";

export type Command = Awaited<ReturnType<typeof createProgram>>;
export type Flag = Command["options"][number];

/** Every command below this one, with its name as it is typed. */
export function subcommands(parent: Command, path = parent.name()): { name: string; command: Command }[] {
  return parent.commands.flatMap((command) => {
    const name = `${path} ${command.name()}`;
    return [{ name, command }, ...subcommands(command, name)];
  });
}

export function argumentsOf(command: Command): string[] {
  return command.registeredArguments.map((argument) => {
    const name = argument.name() + (argument.variadic ? "..." : "");
    return argument.required ? `<${name}>` : `[${name}]`;
  });
}
