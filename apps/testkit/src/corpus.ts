import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";

const folder = process.env.THINKPACK_CORPUS;

/** The corpus is other people's data and is not in this repository. Tests that need it skip without it. */
export const hasCorpus = Boolean(folder);

export function corpusPath(...parts: string[]): string {
  if (!folder) throw new Error("Set THINKPACK_CORPUS to the corpus folder.");
  return join(resolve(folder), ...parts);
}

/** The rows of a JSON or JSON Lines file of the corpus; none without a corpus, so that test tables still build. */
export function readCorpus<Row>(...parts: string[]): Row[] {
  if (!hasCorpus) return [];
  const path = corpusPath(...parts);
  const text = readFileSync(path, "utf8");
  if (!path.endsWith(".jsonl")) return JSON.parse(text);
  return text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}
