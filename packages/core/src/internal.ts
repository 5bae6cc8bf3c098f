// What thinkpack's packages share with each other. Programs have no use for it.
export { onAbort, withEitherSignal } from "./abort.js";
export { CompactMap } from "./compact-map.js";
export { nameInCode, type Wording } from "./error.js";
export { camelCase, snakeCase } from "./key-case.js";
export { mayOpenBlock } from "./lift-reasoning.js";
export { redactKeys } from "./redact-keys.js";
export { EARLIER_REASONING, REASONING_KEYS, type SplitOptions, splitReasoning } from "./split-reasoning.js";
export { escapeRegExp, oneLine, printable, splitMarkup, withoutCutCharacter } from "./text.js";
export { isThought, NO_VALUE } from "./thought.js";
export { type OnWarning, warn, warnOfUnknownOptions } from "./warn.js";
export { callId, listOf, textOf, type Wire } from "./wire.js";
export { withFields } from "./with-fields.js";
export {
  bounds,
  counted,
  grouped,
  invalidRecord,
  kindOf,
  listed,
  percent,
  pValue,
  quote,
  withPlace,
} from "./wording.js";
