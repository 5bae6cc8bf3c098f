/** The longest `range()`, as in jinja2's sandbox. */
export const MAX_RANGE = 100_000;

/** Python refuses to print an integer of more than 4,300 digits, which is about this many bits. */
export const MAX_INTEGER_BITS = 14_284;

/**
 * A step is a turn of a loop, a macro call, or an item that is built or visited. Some real templates rescan
 * the conversation for each message, so 2,000 messages take millions. A runaway template stops in seconds.
 */
const MAX_STEPS = 20_000_000;

/** Scanning text is far cheaper than visiting items. */
const CHARACTERS_PER_STEP = 256;

/** Some eight million tokens. A string of many times this size can exhaust memory in one `split`. */
const MAX_TEXT_LENGTH = 32_000_000;

// Rendering is synchronous, so one counter serves every template.
const spent = { steps: 0 };

export function resetSteps(): void {
  spent.steps = 0;
}

export function spendSteps(count: number): void {
  spent.steps += count;
  if (spent.steps > MAX_STEPS) throw new Error(`one rendering may take at most ${MAX_STEPS} steps`);
}

/** Call before an operation that reads through a string. */
export function spendOnText({ length }: string): void {
  if (length > MAX_TEXT_LENGTH) throw new Error(`a string may have at most ${MAX_TEXT_LENGTH} characters`);
  spendSteps(length / CHARACTERS_PER_STEP);
}

/** Refuses what jinja2 can do and this renderer cannot, since a guess could put wrong text into a prompt. */
export function unsupported(feature: string): never {
  throw new Error(`${feature} is not supported; use a copy of the template that does without it`);
}
