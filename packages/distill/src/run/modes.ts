import { ThinkpackError } from "@thinkpack/core";
import { checkNumber, checkWhole, invalidOption } from "../errors.js";
import { checkMethods } from "../methods/create-method.js";
import { planOwnThoughts } from "../self/plan-own-thoughts.js";
import type { Row } from "../task.js";
import type { PlanOptions } from "./options.js";
import type { Plan } from "./plan.js";
import { planWithTeacher } from "./plan-with-teacher.js";

const MODES = { explain: planWithTeacher, solve: planWithTeacher, self: planOwnThoughts };

/** Checks the options, and gives the function that plans each record. Nothing is sent. */
export function createPlans(options: PlanOptions): (record: Row) => Plan {
  const { mode = "explain", tries, rationaleRate } = options;
  if (!Object.hasOwn(MODES, mode))
    throw invalidOption(`Invalid mode "${mode}". Give explain, solve or self.`);
  checkWhole("tries", tries, 1);
  checkNumber("rationaleRate", rationaleRate, 1);
  const { method = "direct" } = options;
  checkMethods([method], options);
  if (mode === "self" && method !== "direct") {
    throw new ThinkpackError(
      "INVALID_OPTION",
      (name) =>
        `${name("method", method)} is a way to ask a teacher. Remove it, or choose ${name("mode", "solve")}.`,
    );
  }
  return MODES[mode](options);
}
