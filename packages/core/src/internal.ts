// What thinkpack's packages share with each other. Programs have no use for it.
export { onAbort, withEitherSignal } from "./abort.js";
export { CompactMap } from "./compact-map.js";
export { withoutCutCharacter } from "./cut-character.js";
export { nameInCode, type Wording } from "./error.js";
export { escapeRegExp } from "./escape-reg-exp.js";
export { bounds, percent, pValue } from "./figures.js";
export { camelCase, snakeCase } from "./key-case.js";
export { mayOpenBlock } from "./lift-reasoning.js";
export { oneLine, printable } from "./printable.js";
export { redactKeys } from "./redact-keys.js";
export { splitMarkup } from "./split-markup.js";
export { EARLIER_REASONING, REASONING_KEYS, type SplitOptions, splitReasoning } from "./split-reasoning.js";
export { type OnWarning, warn, warnOfUnknownOptions } from "./warn.js";
export { withFields } from "./with-fields.js";
export { counted, grouped, invalidRecord, kindOf, listed, quote, withPlace } from "./wording.js";
