import type { DeveloperRoles } from "./developer-role.js";
import type { FoundTag } from "./find-tag.js";
import type { Probe } from "./probe.js";
import type { ReasoningField } from "./reasoning-field.js";
import type { CallDialect } from "./tool-dialect.js";
import type { TurnShape } from "./turn-shape.js";

/** All that was learnt about a template, for dialogues with tools or for those without. */
export interface TemplateFacts {
  /** Has the variables that switch thinking on. */
  on: Probe;
  /** The caller's variables, which may switch it off again. */
  variables: Record<string, unknown>;
  tag: FoundTag;
  reasoningField: ReasoningField | undefined;
  calls: CallDialect | undefined;
  developer: DeveloperRoles;
  shape: TurnShape;
}
