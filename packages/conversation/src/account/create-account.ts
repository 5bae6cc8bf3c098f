import type { OptionNamer } from "@thinkpack/core";
import { counted, grouped, listed, nameInCode, quote, withFields } from "@thinkpack/core/internal";
import { snakeCase } from "../names.js";
import type { Finding } from "./finding.js";
import { GUESSES, WORDINGS } from "./wordings.js";

/** How a run's records were read. The lists are for programs, and `notes` and `warnings` say the same to people. */
export interface AccountReport {
  layouts: { name: string; records: number }[];
  /** The fields that the conversations were read from, each with the part that it gave. */
  usedFields: { field: string; as: string; records: number }[];
  /** Fields that held data and were not used. `option` maps one, where its name or value suggests what it `mayBe`. */
  unusedFields: { field: string; records: number; mayBe: string | null; option: string | null }[];
  /** Fields that an option names, and that no record has. */
  absentFields: { field: string; option: string }[];
  notes: string[];
  warnings: string[];
}

export interface Account {
  /** Adds one record's findings. */
  add(findings: readonly Finding[]): void;
  /** `name` spells the options that the report recommends. Default: as in code. */
  describe(name?: OptionNamer): AccountReport;
}

type Total = Finding & { records: number };

/** A real dataset has a few dozen names. Records keyed by ids would add new ones without end. */
const MAX_NAMES = 500;
/** The most keys of one unused object that are named. */
const MAX_KEYS = 12;
/** Fewer one-word traces than this may be a toy example. */
const LEAST_FOR_LABELS = 5;
/** A path must be shown whole for an option to take it. */
const MAX_PATH_CHARACTERS = 200;

const quotePath = (path: string) => quote(path, MAX_PATH_CHARACTERS);

/** Adds up the findings of many records, so that each thing is said once. */
export function createAccount(): Account {
  const totals = new Map<string, Total & { lastRecord: number }>();
  let [records, pastLimit] = [0, 0];
  // Plain notes have a limit of their own, so that they cannot crowd out a warning.
  const names = { notes: 0, others: 0 };

  /** For each unused object, the keys that were named, and the records that have it. */
  const objects = new Map<string, { keys: Set<string>; records: number; lastRecord: number }>();

  /** An object whose keys differ from record to record is a table, and is named once in place of them. */
  function asWhole(finding: Finding, findings: readonly Finding[]): Finding {
    const [name = "", key] = finding.name.split(".", 2);
    const isRead = (other: Finding) => other.kind === "source" && other.name.split(".", 1)[0] === name;
    if (key === undefined || findings.some(isRead) || (!objects.has(name) && objects.size >= MAX_NAMES))
      return finding;
    const seen = objects.get(name) ?? { keys: new Set(), records: 0, lastRecord: 0 };
    objects.set(name, seen);
    if (seen.keys.size > MAX_KEYS) return { kind: "unused", name };
    if (seen.lastRecord !== records) Object.assign(seen, { records: seen.records + 1, lastRecord: records });
    if (seen.keys.add(finding.name).size <= MAX_KEYS) return finding;
    for (const path of seen.keys) if (!totals.get(`unused  ${path}`)?.mayBe) totals.delete(`unused  ${path}`);
    totals.set(`unused  ${name}`, { kind: "unused", name, records: seen.records, lastRecord: records });
    return { kind: "unused", name };
  }

  function add(findings: readonly Finding[]): void {
    records++;
    for (const given of findings) {
      const finding = given.kind === "unused" && !given.mayBe ? asWhole(given, findings) : given;
      const key = `${finding.kind} ${finding.column ?? ""} ${finding.name}`;
      let total = totals.get(key);
      if (!total) {
        const group = finding.kind === "unused" && !finding.mayBe ? "notes" : "others";
        if (names[group] >= MAX_NAMES) {
          pastLimit++;
          continue;
        }
        names[group]++;
        total = withFields(finding, { records: 0, lastRecord: 0 });
        totals.set(key, total);
      }
      if (total.lastRecord !== records) total.records++;
      total.lastRecord = records;
      if (!total.mayBe && finding.mayBe) Object.assign(total, finding);
    }
  }

  function describe(name = nameInCode): AccountReport {
    const all = [...totals.values()];
    const ofKind = (kind: Finding["kind"]) => all.filter((total) => total.kind === kind);
    const [layouts, sources, unused] = [ofKind("layout"), ofKind("source"), ofKind("unused")];
    const absent = ofKind("absent").filter((total) => total.records === records);
    const lines = { notes: describeLayouts(layouts, sources), warnings: [] as string[] };

    for (const total of all) {
      const ignore = name("ignoreFields", total.name);
      const facts = {
        records: counted(total.records, "record"),
        field: total.name,
        quoted: quotePath(total.name),
        ignore,
        name,
      };
      const [level, word] = WORDINGS[total.kind] ?? [];
      if (level && word) lines[level].push(word(facts));
      if (total.mayBe) lines.warnings.push(describeGuess(total, records, name));
      if (total.kind === "ambiguous")
        lines.warnings.push(`${facts.records} read by the usual fields alone. ${total.name}`);
      if (total.kind === "one-word-reasoning" && isAllLabels(total, sources))
        lines.warnings.push(
          `Every trace in ${facts.quoted} is one word. If that is a label and no reasoning, add ${ignore}.`,
        );
    }
    for (const { name: field, option = "" } of absent)
      lines.warnings.push(
        `No record has the field ${quotePath(field)}, which ${name(option)} names. Check its spelling.`,
      );
    const plain = unused.filter(({ mayBe }) => !mayBe).map((total) => quotePath(total.name));
    if (plain.length > 0) {
      lines.notes.push(
        `Not used: ${plain.join(", ")}. To read a field, name it with ${name("columns.input")} or ` +
          `${name("columns.reasoning")}. ${name("ignoreFields")} silences it.`,
      );
    }
    if (pastLimit > 0)
      lines.warnings.push(
        `The records have more than ${MAX_NAMES} different fields, and not all are named here.`,
      );

    return {
      layouts: layouts.map((total) => ({ name: total.name, records: total.records })),
      usedFields: sources.map((total) => ({
        field: total.name,
        as: total.column as string,
        records: total.records,
      })),
      unusedFields: unused.map(({ name: field, records: count, mayBe = null, option }) => ({
        field,
        records: count,
        mayBe,
        option: option ? name(option) : null,
      })),
      absentFields: absent.map(({ name: field, option = "" }) => ({ field, option: name(option) })),
      ...lines,
    };
  }

  return { add, describe };
}

function describeLayouts(layouts: readonly Total[], sources: readonly Total[]): string[] {
  if (layouts.length === 0) return [];
  const names = layouts.map(({ name, records }) =>
    layouts.length > 1 ? `${name} (${grouped(records)})` : name,
  );
  const fields = sources.map(
    ({ name, column }) => quotePath(name) + (snakeCase(name) === column ? "" : ` (${column})`),
  );
  return [`Read as ${listed(names)}, from ${listed(fields)}.`];
}

function describeGuess(
  { name: field, records, mayBe = "prose", option }: Total,
  outOf: number,
  name: OptionNamer,
): string {
  const options = mayBe === "prose" && option ? [option, "columns.input"] : [option ?? []].flat();
  const remedies = listed(
    options.map((choice) => name(choice, field)),
    "or",
  );
  const ignore = name("ignoreFields", field);
  return (
    `${quotePath(field)} was not used${outOf > 1 ? ` in ${counted(records, "record")}` : ""}, and may be ${GUESSES[mayBe]}. ` +
    (remedies ? `Read it with ${remedies}, or silence this with ${ignore}.` : `Silence this with ${ignore}.`)
  );
}

function isAllLabels({ name, records }: Total, sources: readonly Total[]): boolean {
  const source = sources.find((total) => total.name === name && total.column === "reasoning");
  return records >= LEAST_FOR_LABELS && records === source?.records;
}
