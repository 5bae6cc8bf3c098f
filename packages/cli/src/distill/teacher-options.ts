import { listed } from "@thinkpack/core/internal";
import { describePlace, readRecords } from "@thinkpack/dataset";
import { type DistillOptions, loadPrompt, type PromptTemplate, toChat } from "@thinkpack/distill";
import { GRADER_NAMES } from "@thinkpack/stats";
import { invalidFile, invalidRecord, usage, withPlace } from "../errors.js";
import type { Flags } from "../flags/declare.js";
import { flagName } from "../flags/flag-names.js";
import { fieldOptions, tagFrom } from "../flags/flags.js";
import { graderFrom } from "../flags/grader-flags.js";
import { samplingFrom } from "../generation/servers.js";
import { checkPaths } from "../io/paths.js";
import { readText } from "../io/text-files.js";
import { say } from "../terminal/say.js";
import { asTeacherFlag, type METHOD_FLAGS, type TeacherFlags } from "./teacher-flags.js";

export type Options = Omit<DistillOptions, "backend">;

/** Reads a prompt with all that it extends, none of which an output may replace. */
export function readPrompt(source: string, flags: TeacherFlags): Promise<PromptTemplate> {
  const paths: string[] = [];
  const read = (path: string) => {
    paths.push(path);
    return readText(path);
  };
  return loadPrompt(source, read).finally(() => checkPaths(paths, flags));
}

export async function methodOptions(flags: TeacherFlags & Flags<typeof METHOD_FLAGS>) {
  const { depth, width, branches, methodPrompt } = flags;
  const named = Object.entries(methodPrompt ?? {}).map(async ([name, file]) => [
    name,
    await readPrompt(file, flags),
  ]);
  const methodPrompts: Options["methodPrompts"] =
    methodPrompt && Object.fromEntries(await Promise.all(named));
  return { depth, width, branches, methodPrompts };
}

/** `grades` names what needs a grader, if anything does. A model's own thoughts may be graded or not. */
export async function teacherOptions(
  flags: TeacherFlags,
  grades: string | false,
  { isSelf = false, isLocal = flags.baseUrl === undefined } = {},
): Promise<Options> {
  const { inputPrice, outputPrice, maxCost, maxTokens, seed, into = "reasoning" } = flags;
  const grader = graderFrom(flags);
  if (grades && !grader) throw usage(`${grades} needs --grader ${listed(GRADER_NAMES, "or")}, or --pattern.`);
  if (!grades && grader && !isSelf)
    throw usage("A teacher that is shown the answer is not graded. Add --mode solve, or remove the grader.");
  if ((inputPrice === undefined) !== (outputPrice === undefined))
    throw usage("Give both --input-price and --output-price.");
  const prices = inputPrice === undefined ? undefined : { input: inputPrice, output: outputPrice as number };
  if (maxCost !== undefined && !(prices && maxTokens))
    throw usage(
      "--max-cost needs --input-price, --output-price and --max-tokens, which bound what a request can cost.",
    );

  // Records are read once to check them and once to run them.
  const warned = new Set<string>();
  const reading: Options = {
    ...fieldOptions(flags),
    field: into,
    nameOption: asTeacherFlag,
    onWarning(message) {
      if (!warned.has(message)) say.warning(message);
      warned.add(message);
    },
  };
  const sampling = { ...samplingFrom(flags), reasoningEffort: flags.reasoningEffort, variables: flags.var };
  const [examples, tokenizer] = [await readExamples(flags, reading), await loadTokenizer(flags, isLocal)];
  const countTokens = tokenizer && ((text: string) => tokenizer.countTokens(text));
  return {
    ...reading,
    sampling,
    grader,
    prices,
    maxCost,
    seed,
    tag: tagFrom(flags),
    examples,
    countTokens,
    ...(isSelf && { tokenizer }),
  };
}

async function readExamples(flags: TeacherFlags, reading: Options): Promise<Options["examples"]> {
  const { examples: file, exampleCount: count, exampleSelect: select, exampleTokens: maxTokens } = flags;
  if (file === undefined) {
    const stray = (["exampleCount", "exampleSelect", "exampleTokens"] as const).find((name) => flags[name]);
    if (stray) throw usage(`${flagName(stray)} needs --examples with a file of solved records.`);
    return undefined;
  }
  checkPaths([file], flags);
  const pool: object[] = [];
  for await (const source of readRecords(file, { onWarning: say.warning })) {
    try {
      if (!toChat(source.record, reading)) throw invalidRecord("An example needs an answer. Add it.");
    } catch (cause) {
      throw withPlace(describePlace(source), cause);
    }
    pool.push(source.record);
  }
  if (pool.length === 0) throw invalidFile(`${file}: no usable record. Give a file of solved records.`);
  return { pool, count, select, maxTokens };
}

async function loadTokenizer(flags: TeacherFlags, isLocal: boolean) {
  const { tokenizer, revision, chatTemplate } = flags;
  if (isLocal) return (await import("../io/load-model.js")).loadPinned(flags);
  if (tokenizer === undefined) {
    if (revision === undefined && chatTemplate === undefined) return undefined;
    throw usage("--revision and --chat-template apply to a tokenizer. Add --tokenizer.");
  }
  const { loadModel, modelSource } = await import("../io/load-model.js");
  return loadModel(await modelSource({ tokenizer, revision, chatTemplate }));
}
