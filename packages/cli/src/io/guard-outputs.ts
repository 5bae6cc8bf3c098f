// Every flag that names a file to write passes here, before anything is read.
import { accessSync, constants, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { dirname } from "node:path";
import { isTemplated } from "@thinkpack/conversation";
import { ThinkpackError } from "@thinkpack/core";
import { readRecords } from "@thinkpack/dataset";
import { parse } from "@thinkpack/parse";
import { usage } from "../errors.js";
import { flagName } from "../flags/flag-names.js";
import { checkPaths, isStream, rejectedTracesPath, setWritingFlags } from "./paths.js";
import { cannotWrite } from "./text-files.js";

type Row = Record<string, unknown>;

const has = (row: Row, ...keys: string[]) => keys.every((key) => key in row);

/** Texts that a template has rendered, or messages in which every answer is marked and the last starts with its block. */
function isPrepared({ prompt, messages }: Row): boolean {
  if (typeof prompt === "string") return isTemplated(prompt) || /<[|｜][^<>\s]+[|｜]>/.test(prompt);
  const answers: Row[] = Array.isArray(messages) ? messages.filter((each) => each?.role === "assistant") : [];
  return (
    answers.every(({ loss }) => typeof loss === "boolean") &&
    answers.some(({ content }) => /^[<[]/.test(String(content)))
  );
}

/** Datasets have a `prompt` or an `output` too, but the first has no template, and the second no block. */
function isResult(row: Row, into: string): boolean {
  if ("parsed" in row || "hybrid" in row || isPrepared(row) || parse(String(row.output)).hasReasoningBlock)
    return true;
  const isDatasets =
    into === "prompt"
      ? Object.keys(row).at(-1) !== into
      : into === "output" && has(row, "instruction", "input");
  return into in row && !isDatasets;
}

/** Whether a row has a trace, in any of the layouts that `distill` writes. */
const isDistilled = (row: Row, into: string) =>
  into in row ||
  row.task === "rationale" ||
  (Array.isArray(row.messages) && row.messages.some((each) => each?.reasoning_content));

/** For each kind of file of rows, whether a row shows it to be one. `into` is the field that the command adds. */
const ROWS = {
  "training rows": (row) => has(row, "input_ids") || isPrepared(row),
  results: isResult,
  records: isDistilled,
  scores: (row) => has(row, "format", "id"),
  rejects: (row) => has(row, "file", "row"),
  trace: (row) => has(row, "index", "file", "row"),
  requests: (row) => has(row, "custom_id", "body"),
} satisfies Record<string, (row: Row, into: string) => boolean>;

/** For each kind of document, an example of its name, and what its start looks like. */
const DOCUMENTS = {
  report: ["report.html", /^\s*<(?:!doctype\s+)?html(?:(?!<title>).)*(?:<title>Reasoning report<|$)/is],
  summary: ["summary.json", /^\s*\{(?=.*"rows":\s*\d)(?=.*"trained_tokens":)/s],
  state: ["state-0.json", /^\s*\{.*"thinkpack-stats"/s],
  baseline: ["baseline.json", /^\s*\{\s*"version":\s*\d+,\s*"prompts"/],
  prompt: ["best.yaml", /^(?:format|id|extends|user):/m],
} as const;

export type OutputKind = keyof typeof ROWS | keyof typeof DOCUMENTS;

const HEAD_BYTES = 2 ** 16;

/** Refuses a run that would replace an input, or a file of another kind than it writes, or that cannot write at all. */
export async function guardOutputs(
  files: string[],
  flags: Row,
  declared: Record<string, { writes?: OutputKind }>,
): Promise<void> {
  const writing = Object.keys(declared).filter((key) => declared[key]?.writes);
  setWritingFlags(writing);
  checkPaths(files, flags);
  for (const key of writing) {
    const [path, kind] = [flags[key], declared[key]?.writes as OutputKind];
    if (typeof path !== "string") continue;
    const document = kind in DOCUMENTS ? DOCUMENTS[kind as keyof typeof DOCUMENTS] : undefined;
    if (document) checkWritable(path, flagName(key), document[0]);
    if (isStream(path) || !holdsBytes(path)) continue;
    // A run that accepted no trace wrote its records as they were, with the reasons beside them.
    if (kind === "records" && holdsBytes(rejectedTracesPath({ output: path }) ?? "")) continue;
    const isAlike = document
      ? document[1].test(await headOf(path))
      : // The ending of `-o` picks its format, so what cannot be read under such a name is an output that was damaged.
        ((await holdsRows(path, kind as keyof typeof ROWS, String(flags.into))) ?? key === "output");
    if (isAlike) continue;
    throw usage(
      `${flagName(key)} takes the file to write, and ${path} holds something other than ${document ? "a " : ""}${kind}. ` +
        "Name a new file, or remove that one first.",
    );
  }
}

function holdsBytes(path: string): boolean {
  try {
    const status = statSync(path);
    return status.isFile() && status.size > 0;
  } catch {
    return false;
  }
}

/** Fails before a long run, not after it. */
function checkWritable(path: string, flag: string, example: string): void {
  try {
    accessSync(dirname(path), constants.W_OK);
    if (path !== "" && path !== "-" && statSync(path, { throwIfNoEntry: false })?.isFile() !== false) return;
  } catch (cause) {
    throw cannotWrite(path, cause);
  }
  throw usage(`${flag} "${path}" is not a file. Name one, such as ${example}.`);
}

async function headOf(path: string): Promise<string> {
  const file = await open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES)).finally(() => file.close());
  return new TextDecoder().decode(buffer.subarray(0, bytesRead));
}

/** Nothing where the file has no row that can be read. */
async function holdsRows(path: string, kind: keyof typeof ROWS, into: string): Promise<boolean | undefined> {
  let isAlike: boolean | undefined;
  try {
    for await (const { record } of readRecords(path, { onWarning() {}, onBadRow() {} })) {
      isAlike = ROWS[kind](record, into);
      // A record that got no trace is written as it was, so the first may not show the kind.
      if (isAlike || kind !== "records") break;
    }
  } catch (error) {
    if (!(error instanceof ThinkpackError)) throw error;
  }
  return isAlike;
}
