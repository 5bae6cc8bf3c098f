/** Where a record keeps each part of its conversation, as dotted paths. Parts left out are found by name. */
export interface Columns {
  /** What the user says: text, or a list of messages. */
  instruction?: string;
  /** Text that joins the instruction after a blank line. */
  input?: string;
  /** What the assistant answers: text, or a list of messages. */
  response?: string;
  /** The reasoning behind the last answer. */
  reasoning?: string;
  system?: string;
  /** A list of OpenAI or ShareGPT messages, or its JSON text. */
  messages?: string;
  /** A list of tool schemas, or its JSON text. */
  tools?: string;
}

export type Column = keyof Columns;

/** The names under which each part is found without a mapping. */
export const USUAL_NAMES: Record<Column, readonly string[]> = {
  instruction: ["instruction", "prompt", "question", "problem", "query"],
  input: ["input"],
  response: ["response", "output", "completion", "answer", "solution"],
  reasoning: ["reasoning", "reasoning_content", "thinking"],
  system: ["system", "system_prompt"],
  messages: ["messages", "conversations", "conversation"],
  tools: ["tools", "functions"],
};
