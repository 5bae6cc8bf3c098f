import type { Fields } from "./fields.js";
import { foldName } from "./get-field.js";
import { type Field, isBlank } from "./values.js";

/** Names that belong together. They tell the two columns that matter from others, such as a gold `answer`. */
const PARTNERS: Record<string, readonly string[]> = {
  instruction: ["response", "output"],
  prompt: ["completion", "response"],
  question: ["answer", "response", "output", "completion", "solution"],
  problem: ["solution"],
};

export interface Pair {
  instruction?: Field;
  response?: Field;
}

/** The fields that hold the instruction and the response. Throws where there is more than one reading. */
export function findPair(fields: Fields): Pair {
  const instructions = fields.candidates("instruction");
  const responses = fields.candidates("response");
  const partners = instructions.flatMap((instruction) =>
    responses
      .filter((response) => arePartners(instruction, response))
      .map((response) => ({ instruction, response })),
  );
  const filled = partners.filter((pair) => !isBlank(pair.response.value) && !isBlank(pair.instruction.value));
  // A row whose usual response is empty must be refused, not answered from an unrelated column.
  const pairs = filled.length > 0 ? filled : partners;
  return {
    instruction: fields.only(
      "instruction",
      pairs.length > 0 ? pairs.map((pair) => pair.instruction) : instructions,
    ),
    response: fields.only("response", pairs.length > 0 ? pairs.map((pair) => pair.response) : responses),
  };
}

function arePartners(instruction: Field, response: Field): boolean {
  const name = foldName(instruction.name);
  return Object.hasOwn(PARTNERS, name) && Boolean(PARTNERS[name]?.includes(foldName(response.name)));
}
