// What thinkpack's packages share with each other. Programs have no use for it.
export { onAbort, withEitherSignal } from "./abort.js";
export { CompactMap } from "./compact-map.js";
export { nameInCode, type Wording } from "./error.js";
export { isHollow, NO_VALUE } from "./hollow.js";
export { camelCase, snakeCase } from "./key-case.js";
export { isThought, mayOpenBlock } from "./lift-reasoning.js";
export { redactKeys } from "./redact-keys.js";
export { EARLIER_REASONING, REASONING_KEYS, type SplitOptions, splitReasoning } from "./split-reasoning.js";
export { escapeRegExp, oneLine, printable, splitMarkup, withoutCutCharacter } from "./text.js";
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
