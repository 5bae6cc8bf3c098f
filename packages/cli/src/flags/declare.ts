// A flag is declared once, as an entry in a table. Its spelling comes from its key, its type from its parser, and
// Python's keyword from both.
import { type Command, Option } from "commander";
import { guardOutputs, type OutputKind } from "../io/guard-outputs.js";
import { flagName } from "./flag-names.js";
import { help } from "./help.js";

interface Traits {
  short?: string;
  /** A default that the command applies. One that a library applies is only stated in the help. */
  default?: unknown;
  required?: true;
  conflicts?: string[];
  implies?: Record<string, unknown>;
  /** The help of `--no-name`, where there is such a flag. */
  negation?: string;
  /** What the file holds, where the flag names one to write. */
  writes?: OutputKind;
  /** Set where a list is one value with commas in it. Any other list repeats its flag. */
  commas?: true;
  /** Set where Python's True and False are values. Elsewhere they switch a flag on and off. */
  takesBoolean?: true;
}

export interface Flag<Value = unknown> extends Traits {
  help?: string;
  /** What the help calls the value. A switch has none. */
  placeholder?: string;
  choices?: readonly string[];
  parse?(text: string, earlier: Value | undefined): Value;
}

export type FlagTable = Record<string, Flag>;

/** A parser that gives the text itself. */
export const text = (given: string) => given;

export function flag<Value, const Own extends Traits = object>(
  placeholder: string,
  parse: (text: string, earlier: never) => Value,
  help: string,
  traits?: Own,
): NoInfer<Flag<Value> & Own> {
  return Object.assign({ placeholder, parse, help } as Flag<Value>, traits);
}

export function toggle<const Own extends Traits = object>(
  help: string | undefined,
  traits?: Own,
): NoInfer<Flag<boolean> & Own> {
  return Object.assign({ help }, traits);
}

export function choice<const Value extends string, const Own extends Traits = object>(
  placeholder: string,
  choices: readonly Value[],
  help: string,
  traits?: Own,
): NoInfer<Flag<Value> & Own> {
  return Object.assign({ placeholder, choices, help }, traits);
}

type ValueOf<Given> =
  Given extends Flag<infer Value> ? Value | (Given extends { negation: string } ? false : never) : never;
type AlwaysSet = { default: unknown } | { required: true };

/** What a table's flags are parsed to. */
export type Flags<Table> = {
  [Key in keyof Table as Table[Key] extends AlwaysSet ? Key : never]: ValueOf<Table[Key]>;
} & {
  [Key in keyof Table as Table[Key] extends AlwaysSet ? never : Key]?: ValueOf<Table[Key]>;
};

type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (
  all: infer All,
) => void
  ? All
  : never;

export interface CommandSpec {
  /** Whether it reads files. Default: it needs at least one. */
  files?: "optional" | "none";
  examples: string[];
  /** The flags that most runs need, which the help shows first. */
  common?: string[];
  /** By their heading in the help. */
  groups: Record<string, FlagTable>;
}

export type FlagsOf<Spec extends Pick<CommandSpec, "groups">> = Flags<
  Intersection<Spec["groups"][keyof Spec["groups"]]>
>;

/** The values of one table's flags, for a library whose options have the same names. */
export function pick<Table extends FlagTable, Given extends Partial<Flags<Table>>>(
  flags: Given,
  table: Table,
) {
  const values = Object.keys(table).map((key) => [key, flags[key as keyof Given]]);
  return Object.fromEntries(values) as Pick<Given, keyof Table & keyof Given>;
}

export const flagsIn = ({ groups }: CommandSpec): FlagTable => Object.assign({}, ...Object.values(groups));

const FILES =
  'JSON Lines, JSON, CSV, TSV, Parquet, Arrow, .xlsx or Inspect\'s .eval, also as .gz or .zst, or a folder of shards; "-" is standard input';

export function declareCommand(
  command: Command,
  spec: CommandSpec,
  run: (files: string[], flags: never) => Promise<void>,
): void {
  if (spec.files !== "none") command.argument(spec.files ? "[file...]" : "<file...>", FILES);
  for (const [heading, table] of Object.entries(spec.groups)) {
    command.optionsGroup(heading);
    for (const [key, declared] of Object.entries(table))
      for (const option of toOptions(key, declared)) command.addOption(option);
  }
  command.configureHelp(help(spec)).action(async () => {
    const [files = []] = command.processedArgs;
    await guardOutputs(files, command.opts(), flagsIn(spec));
    await run(files, command.opts() as never);
  });
}

function toOptions(key: string, declared: Flag): Option[] {
  const { help, placeholder, short, choices, parse, negation, conflicts = [], implies } = declared;
  const off = negation === undefined ? [] : [new Option(`--no-${flagName(key).slice(2)}`, negation)];
  if (help === undefined) return off.map((option) => option.conflicts(conflicts));
  const names = short ? `-${short}, ${flagName(key)}` : flagName(key);
  const option = new Option(placeholder ? `${names} <${placeholder}>` : names, help).conflicts(conflicts);
  if (choices) option.choices(choices);
  if (parse) option.argParser(parse);
  if (implies) option.implies(implies);
  return [option.default(declared.default).makeOptionMandatory(declared.required ?? false), ...off];
}
