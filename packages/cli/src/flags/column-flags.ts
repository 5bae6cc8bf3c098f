import type { Columns, FieldOptions } from "@thinkpack/conversation";
import type { Command } from "commander";
import { repeated } from "./flags.js";

const HOLDS: Record<keyof Columns, string> = {
  instruction: "the field that holds the instruction",
  input: "the field or message key that holds the input, which joins the instruction",
  response: "the field that holds the response",
  reasoning: "the field or message key that holds the reasoning",
  system: "the field that holds the system prompt",
  messages: "the field that holds the messages",
  tools: "the field that holds the tools",
  weight: "the field or message key that is false or 0 for what must not be trained",
};

const COLUMNS = Object.keys(HOLDS) as (keyof Columns)[];

export type ColumnFlags = Partial<Record<`${keyof Columns}Field`, string>> & { ignoreField?: string[] };

export function withColumnFlags(command: Command, except: readonly (keyof Columns)[] = []): Command {
  command.optionsGroup("Columns, where the layout is not recognised:");
  for (const column of COLUMNS.filter((name) => !except.includes(name)))
    command.option(`--${column}-field <path>`, HOLDS[column]);
  return command.option(
    "--ignore-field <path>",
    "a field or message key to treat as absent; repeatable",
    repeated,
  );
}

export function fieldOptions(flags: ColumnFlags): FieldOptions {
  const paths = COLUMNS.map((column) => [column, flags[`${column}Field`]]);
  return {
    columns: Object.fromEntries(paths.filter(([, path]) => path !== undefined)),
    ignoreFields: flags.ignoreField,
  };
}
