import { type Finding, warnOnce } from "@thinkpack/conversation";
import { invalidRecord, nameInCode, quote, warn } from "@thinkpack/core/internal";
import type { Prompt } from "../prompts/template.js";
import { DEFAULT_FIELD, responseFieldOf, type Task } from "../task.js";
import type { TeacherOptions } from "./options.js";

/** Marks and rejected answers stay in the record for `mask`, and say nothing that a teacher should see. */
const NOT_FOR_TEACHERS: readonly Finding["mayBe"][] = ["mark", "spans", "rejected"];

/** Warns, before a record is paid for, of fields that the teacher will not see and of traces under other names. */
export function createFieldWarner(
  options: Partial<TeacherOptions>,
): (task: Task, prompts?: Prompt[]) => void {
  const { onWarning = warn, nameOption = nameInCode, field = DEFAULT_FIELD } = options;
  const warnOfFindings = warnOnce(onWarning, nameOption);
  const traceFields = new Set([field]);
  return ({ findings }, prompts) => {
    const source = findings.find(({ kind, column }) => kind === "source" && column === "reasoning");
    if (source && !traceFields.has(source.name)) {
      traceFields.add(source.name);
      onWarning(
        `Records with text in ${quote(source.name)} have a trace already, and get none. ` +
          `If that is not their reasoning, add ${nameOption("ignoreFields", source.name)}.`,
      );
    }
    const isShown = ({ kind, name }: Finding) =>
      kind === "unused" && prompts?.some(({ uses }) => uses("record") || uses(name.replace(/\..*/s, "")));
    const isSetAside = ({ mayBe }: Finding) =>
      NOT_FOR_TEACHERS.includes(mayBe) || (mayBe === "reasoning" && field !== DEFAULT_FIELD);
    // A record that no teacher sees loses nothing.
    if (prompts?.length === 0) return;
    warnOfFindings(findings.filter((finding) => !isShown(finding) && !isSetAside(finding)));
  };
}

/**
 * For records that are to be voted on. A response field that a record lacks may be the place for the vote's answer, or a
 * slip that hides the answer which it has. The first gets a warning, and what looks like the second is refused.
 */
export function createResponseFieldCheck(options: Partial<TeacherOptions>): (task: Task) => void {
  const { onWarning = warn, nameOption = nameInCode } = options;
  const field = responseFieldOf(options) ?? "";
  let hasWarned = false;
  return ({ findings }) => {
    if (!findings.some(({ kind, name }) => kind === "absent" && name === field)) return;
    const meant = findings.find(({ kind, name }) => kind === "unused" && isSlipFor(field, name))?.name;
    if (meant) {
      throw invalidRecord(
        (name) =>
          `The record has no field ${quote(field)}, but has ${quote(meant)}. Correct ${name("responseField")}, ` +
          `or add ${name("ignoreFields", meant)} to vote all the same.`,
      );
    }
    if (!hasWarned) {
      onWarning(
        `A record has no field ${quote(field)}, so a vote will give its answer. If it has one under another name, correct ${nameOption("responseField")}.`,
      );
    }
    hasWarned = true;
  };
}

/** Whether two names differ by a letter that is added, lost, changed or swapped with the next. A digit makes a name of its own. */
function isSlipFor(typed: string, name: string): boolean {
  const lessOneLetter = (text: string) => [
    text,
    ...[...text].map((char, at) => (/\d/.test(char) ? text : text.slice(0, at) + text.slice(at + 1))),
  ];
  const near = lessOneLetter(name.toLowerCase());
  return name.length > 3 && lessOneLetter(typed.toLowerCase()).some((spelling) => near.includes(spelling));
}
