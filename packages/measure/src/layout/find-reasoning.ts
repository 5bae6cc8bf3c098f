import { parse } from "@thinkpack/parse";
import { isWithin, joinPath } from "../fields.js";
import type { Candidate } from "./candidates.js";
import { type Column, named } from "./columns.js";
import {
  DATASET_ANSWER,
  DATASET_RESPONSE,
  GOLD,
  isReasoningName,
  PLAIN_REASONING,
  SERVER_REASONING,
} from "./names.js";

const textsOf = (value: unknown) =>
  [value].flat().filter((text) => typeof text === "string" && text.trim()) as string[];

/** How a judge's note begins. */
const JUDGING =
  /^.{0,80}?\b(?:the (?:model's |given |provided )?(?:response|submission|candidate|prediction)|(?:gold|reference|expected) answer|ground truth)\b/is;

/** The fields that hold a judge's notes, or other text beside outputs that have their own reasoning. */
export function findForeignFields(output: Candidate, columns: readonly Column[]): string[] {
  const isJudges = ({ name, values }: Column) =>
    isReasoningName(name) &&
    values.filter((value) => JUDGING.test(textsOf(value)[0] ?? "")).length > values.length / 2;
  const isForeign = ({ path, values }: Column) =>
    !isWithin(path, [output.path]) &&
    values.some((value, row) => {
      const own = output.readings[row]?.samples[0];
      const [text] = textsOf(value);
      if (!own?.hasValidReasoning || text === undefined) return false;
      return !own.reasoning.includes((parse(text).reasoning || text).trim()) && !text.includes(own.reasoning);
    });
  return columns.filter((column) => isForeign(column) || isJudges(column)).map(({ path }) => path);
}

interface Evidence {
  columns: readonly Column[];
  /** Fields that are known not to be the model's. */
  ignored: readonly (string | undefined)[];
  /** Whether the caller named the output, and so said where the model's words are. */
  isNamed: boolean;
  hasFinish: boolean;
}

/**
 * The keys beside the output that hold its reasoning where a row has them. A dataset of traces has such a key too,
 * and keeps it when `generate` adds `output`. Reading it would make a collapsed model look healthy.
 */
export function findReasoningKeys(
  output: Candidate,
  { columns, ignored, isNamed, hasFinish }: Evidence,
): { keys: string[]; isInDoubt: boolean } {
  const siblings = columns.filter(({ parent, path }) => parent === output.parent && path !== output.path);
  const [[response], [answer]] = [named(siblings, DATASET_RESPONSE), named(siblings, DATASET_ANSWER)];
  const [thought] = named(siblings, [...SERVER_REASONING, ...PLAIN_REASONING]);
  // `generate` writes `output`, and keeps a dataset's own reasoning beside its gold value.
  const isLikeGenerated = output.path === "output" && PLAIN_REASONING.includes(thought?.name ?? "");
  const rival = response ?? answer ?? (isLikeGenerated ? named(siblings, GOLD)[0] : undefined);
  const ownerScore = rival && thought ? scoreReasoningOwner(thought, output, rival) : 0;
  const isShown = !rival || ownerScore > 0 || (hasFinish && ownerScore === 0);
  if (!isShown && (response || ownerScore < 0)) return { keys: [], isInDoubt: false };

  const mayBePlain = !isNamed && (isShown || output.path !== "output");
  const names = mayBePlain ? [...SERVER_REASONING, ...PLAIN_REASONING] : SERVER_REASONING;
  // `distill` leaves its field out of a record that got no trace, so the sample may not show it.
  const keys = names.flatMap((name) => {
    const present = siblings.filter((column) => column.name === name);
    const isText = (value: unknown) =>
      [value].flat().every((text) => text == null || typeof text !== "object");
    if (present.length === 0) return name;
    return present.filter(({ values }) => values.every(isText)).map(({ key }) => key);
  });
  return {
    keys: keys.filter((key) => key !== output.key && !isWithin(joinPath(output.parent, key), ignored)),
    isInDoubt: !isShown && PLAIN_REASONING.includes(thought?.name ?? ""),
  };
}

const lastNumber = (text = "") =>
  text
    .slice(-200)
    .replaceAll(",", "")
    .match(/\d+(?:\.\d+)?/g)
    ?.at(-1);

/**
 * Above 0 where the rows show the reasoning to be the output's, and below where they show it to be the dataset's. Only
 * rows in which the two disagree can: the reasoning ends in the number of one of them, or the output stops inside it.
 */
function scoreReasoningOwner(thought: Column, output: Column, rival: Column): number {
  const votes = thought.values.map((value, row) => {
    const [text] = textsOf(value);
    const [own, other] = [output, rival].map(({ values }) => String([values[row]].flat()[0] ?? ""));
    if (text === undefined) return 0;
    if (own?.trim() === "") return 1;
    const end = lastNumber(text);
    return end === undefined ? 0 : Number(end === lastNumber(own)) - Number(end === lastNumber(other));
  });
  return votes.reduce((sum, vote) => sum + vote, 0);
}
