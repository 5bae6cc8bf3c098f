import type { Finding, Reading } from "@thinkpack/conversation";
import { ThinkpackError } from "@thinkpack/core";
import { invalidRecord, quote } from "@thinkpack/core/internal";
import type { ChatMessage, Dialogue, Layout, Tokenizer } from "@thinkpack/tokenizer";

interface Rendering {
  tokenizer: Tokenizer;
  layout: Layout;
  upTo(message: number): Dialogue;
  trained: readonly number[];
  /** The text of the last turn. */
  text: string;
}

/** Of the keys that a record passes on to the chat template, those that do not reach its rows. */
export function findKeysTemplateIgnores(passedOn: Reading["passedOn"], rendering: Rendering): Finding[] {
  if (passedOn.length === 0) return [];
  const { source, variables } = rendering.tokenizer.chatTemplate();
  const isShown = {
    variables: (key: string) => variables.has(key),
    tools: (key: string) => rendering.text.includes(key),
    message: (key: string) => source.includes(key) && changesRows(key, rendering),
  };
  const verdicts = new Map<string, boolean>();
  const unshown = passedOn.filter(({ within, key }) => {
    const id = `${within} ${key}`;
    if (!verdicts.has(id)) verdicts.set(id, isShown[within](key));
    return !verdicts.get(id);
  });
  return unshown.map(({ finding }) => finding);
}

/** What a row cannot do without, and why a record that has it unused is refused. */
const INDISPENSABLE: Partial<Record<string, string>> = {
  calls: 'holds tool calls in a form that cannot be trained. Give them as "tool_calls"',
  media:
    "holds a picture or a recording, and only text can be masked. Remove the record, or call protect(trainer) in Python",
  spans:
    'marks parts of the conversation against training, and only whole messages can be. Mark those with "weight": 0',
};

/** A record's own fields may hold anything under such names, so of those only marks count. */
export function refuseLosses(ofRecord: readonly Finding[], unshown: readonly Finding[]): void {
  const lost = [...ofRecord.filter(({ mayBe }) => mayBe === "spans"), ...unshown].find(
    ({ mayBe = "" }) => INDISPENSABLE[mayBe],
  );
  if (!lost) return;
  throw invalidRecord(
    (name) =>
      `The key ${quote(lost.name)} ${INDISPENSABLE[lost.mayBe ?? ""]}, or leave it out with ${name("ignoreFields", lost.name)}.`,
  );
}

/**
 * A template may print a key for one role only, or only in history. So the key is taken out of the first and the last
 * message of each role that has it, and each time the turn that this message belongs to must change.
 */
function changesRows(key: string, { layout, upTo, trained }: Rendering): boolean {
  const { messages } = upTo(trained.at(-1) as number);
  const holders = messages.flatMap((message, index) => (Object.hasOwn(message, key) ? index : []));
  const roleOf = (index: number) => messages[index]?.role;
  const samples = [...new Set(holders.map(roleOf))].flatMap((role) => {
    const ofRole = holders.filter((index) => roleOf(index) === role);
    return [ofRole[0], ofRole.at(-1)] as number[];
  });
  return [...new Set(samples)].every((index) => {
    const dialogue = upTo(trained.find((turn) => turn >= index) as number);
    const { [key]: _, ...without } = dialogue.messages[index] as ChatMessage;
    const { text } = layout.turn(dialogue);
    try {
      return (
        layout.turn({ ...dialogue, messages: dialogue.messages.with(index, without as ChatMessage) }).text !==
        text
      );
    } catch (error) {
      // A template that cannot do without the key uses it.
      if (error instanceof ThinkpackError) return true;
      throw error;
    }
  });
}
