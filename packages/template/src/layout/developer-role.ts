import { type Message, ThinkpackError } from "@thinkpack/core";
import type { ChatMessage, Dialogue } from "./layout.js";
import { ANSWER, FOLLOW_UP, MARK, type Probe, QUESTION } from "./probe.js";

/** The role under which a template takes a developer message, which may depend on where the message stands. */
export interface DeveloperRoles {
  first: string;
  /** After another opening instruction. Absent where the template takes only one, so that they have to be joined. */
  second?: string;
  later: string;
}

const SYSTEM: Message = { role: "system", content: MARK.system };
const UNKNOWN_ROLE = "ez7role";

export function learnDeveloperRoles(probe: Probe): DeveloperRoles {
  const render = (before: Message[], role: string, after: Message) => {
    const text = probe.render([...before, { role, content: MARK.developer }, after], true);
    return text?.includes(MARK.developer) ? text : undefined;
  };
  const roleBetween = (before: Message[], after: Message) => {
    const own = render(before, "developer", after)?.toLowerCase();
    // A template that prints any role as it is given shows a header that the model never saw in training.
    const echoed = render(before, UNKNOWN_ROLE, after)?.toLowerCase().replaceAll(UNKNOWN_ROLE, "developer");
    return own && (own !== echoed || !render(before, "system", after)) ? "developer" : "system";
  };

  const second = roleBetween([SYSTEM], QUESTION);
  const [one = "", two = ""] = [probe.render([SYSTEM, QUESTION], true), render([SYSTEM], second, QUESTION)];
  // Some templates run two instructions together, or start the sequence or list the tools anew for each.
  const count = (text: string, part = "") => (part ? text.split(part).length - 1 : 0);
  const { bosToken } = probe.tokenizer;
  const restarts = count(one, bosToken) === 1 && count(two, bosToken) > 1;
  const takesTwo =
    two.includes(MARK.system) &&
    !two.includes(MARK.system + MARK.developer) &&
    !restarts &&
    count(two, MARK.tool) === count(one, MARK.tool);
  return {
    first: roleBetween([], QUESTION),
    second: takesTwo ? second : undefined,
    later: roleBetween([QUESTION, ANSWER], FOLLOW_UP),
  };
}

const isDeveloper = ({ role }: ChatMessage) => role === "developer";

/** Gives developer messages the role that the template reads. */
export function restateDeveloper(
  messages: readonly ChatMessage[],
  roles: DeveloperRoles,
): readonly ChatMessage[] {
  if (!messages.some(isDeveloper)) return messages;
  const end = messages.findIndex((message) => message.role !== "system" && !isDeveloper(message));
  const opening = end < 0 ? messages : messages.slice(0, end);
  const roleAt = (index: number) =>
    index >= opening.length ? roles.later : (index > 0 && roles.second) || roles.first;
  const restated = messages.map((message, index) =>
    isDeveloper(message) ? { ...message, role: roleAt(index) } : message,
  );
  if (roles.second || !opening.some(isDeveloper)) return restated;
  const content = opening.map((message) => message.content).join("\n\n");
  return [{ ...(restated[0] as ChatMessage), content }, ...restated.slice(opening.length)];
}

/** Where a template drops an instruction depends on its neighbours, so each dialogue is checked with markers. */
export function verifyDeveloperShown(dialogue: Dialogue, render: (dialogue: Dialogue) => string): void {
  const marker = (index: number) => `${MARK.developer}${index}x`;
  const hasInstruction = (message: ChatMessage) => isDeveloper(message) && message.content.trim() !== "";
  if (!dialogue.messages.some(hasInstruction)) return;
  const messages = dialogue.messages.map((message, index) =>
    hasInstruction(message) ? { ...message, content: marker(index) } : message,
  );
  const text = render({ ...dialogue, messages });
  const lost = messages.findIndex(
    (message, index) => hasInstruction(message) && !text.includes(marker(index)),
  );
  if (lost < 0) return;
  throw new ThinkpackError(
    "UNVERIFIABLE",
    `The chat template leaves out message ${lost + 1}, a developer message, and shows no system message there either. ` +
      "Move its text into a user message.",
  );
}
