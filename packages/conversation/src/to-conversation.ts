import type { Conversation, OptionNamer } from "@thinkpack/core";
import { warn } from "@thinkpack/core/internal";
import { createAccount } from "./account/create-account.js";
import type { Finding } from "./account/finding.js";
import type { ReadOptions } from "./options.js";
import { readConversation } from "./read-conversation.js";

/** These are about a whole run or about training, which the caller may not be doing. */
const NOT_FOR_ONE_RECORD: readonly Finding["kind"][] = ["absent", "bad-answer", "marked-record"];

/** Records keyed by ids would add new names without end. */
const MAX_WARNINGS = 500;

/**
 * For work that should not wait for the last record, such as a paid run: gives a function that takes each record's
 * findings, and warns of each doubtful one when it first appears.
 */
export function warnOnce(
  onWarning: (message: string) => void = warn,
  name?: OptionNamer,
): (findings: readonly Finding[]) => void {
  const seen = new Set<string>();
  return (findings) => {
    for (const finding of findings) {
      if (NOT_FOR_ONE_RECORD.includes(finding.kind) || (finding.kind === "unused" && !finding.mayBe))
        continue;
      const key = `${finding.kind} ${finding.name}`;
      if (seen.has(key) || seen.size >= MAX_WARNINGS) continue;
      seen.add(key);
      const account = createAccount();
      account.add([finding]);
      for (const message of account.describe(name).warnings) onWarning(message);
    }
  };
}

/** Records come one call at a time, so the default is to warn of each thing once in a process. */
let warnOfFindings: ReturnType<typeof warnOnce> | undefined;

/** The conversation of `readConversation` alone. What may have belonged in it, and was not used, is a warning. */
export function toConversation(
  record: object,
  options: Pick<ReadOptions, "columns" | "ignoreFields" | "promptOnly" | "responseOptional"> & {
    onWarning?(message: string): void;
  } = {},
): Conversation {
  const { conversation, findings } = readConversation(record, options);
  warnOfFindings ??= warnOnce();
  (options.onWarning ? warnOnce(options.onWarning) : warnOfFindings)(findings);
  return conversation;
}
