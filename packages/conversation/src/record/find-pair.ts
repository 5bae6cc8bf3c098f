import type { Context } from "../context.js";
import type { Field } from "../field.js";
import { lookUp, snakeCase } from "../names.js";
import { isBlank, isMissing } from "../values.js";
import { candidates, findByShape, requireUnambiguous, unmapped } from "./find-column.js";
import { answersOfTraces } from "./find-trace.js";
import { GOLD_NAMES, PARTNERS, USUAL_NAMES } from "./vocabulary.js";

const OTHER_PROMPTS = Object.keys(PARTNERS).filter((name) => !USUAL_NAMES.instruction.includes(name));

/** Every field that could hold the instruction. */
export function findInstructions(context: Context): Field[] {
  const usual = candidates(context, "instruction");
  if (usual.length > 0 || context.columns.instruction !== undefined) return usual;
  return [findByShape(context, OTHER_PROMPTS, ({ value }) => !isMissing(value)) ?? []].flat();
}

/** The fields that hold the instruction and the response. Throws where there is more than one reading. */
export function findPair(context: Context): { instruction?: Field; response?: Field } {
  const instructions = findInstructions(context);
  const responses = findResponses(context, instructions);
  if (instructions.length < 2 && responses.length < 2)
    return { instruction: instructions[0], response: responses[0] };
  const partners = instructions.flatMap((instruction) =>
    responses
      .filter((response) => unmapped(context, partnersOf(instruction)).includes(response))
      .map((response) => ({ instruction, response })),
  );
  const filled = partners.filter((pair) => !isBlank(pair.response.value) && !isBlank(pair.instruction.value));
  // A row whose usual response is empty must be refused, not answered from an unrelated column.
  const pairs = filled.length > 0 ? filled : partners;
  return {
    instruction: requireUnambiguous(
      "instruction",
      pairs.length > 0 ? pairs.map((pair) => pair.instruction) : instructions,
    ),
    response: requireUnambiguous(
      "response",
      pairs.length > 0 ? pairs.map((pair) => pair.response) : responses,
    ),
  };
}

function findResponses(context: Context, instructions: readonly Field[]): Field[] {
  const usual = candidates(context, "response");
  if (context.columns.response !== undefined || context.isPlain) return usual;
  const { attempts, others } = answersOfTraces(context);
  // Beside a model's attempt and its trace, the `solution` is only the gold value.
  if (attempts.length > 0 && usual.every(({ key }) => GOLD_NAMES.includes(snakeCase(key)))) return attempts;
  if (usual.length > 0) return usual;
  const partners = unmapped(context, instructions.flatMap(partnersOf));
  return partners.length > 0 ? partners : others;
}

function partnersOf(instruction: Field): readonly string[] {
  return lookUp(PARTNERS, instruction.path) ?? [];
}
