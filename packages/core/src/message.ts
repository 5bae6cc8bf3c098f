/** A function call by the assistant, in OpenAI's shape. */
export interface ToolCall {
  id?: string;
  type?: string;
  function: {
    name: string;
    /** An object, or its JSON text. */
    arguments?: string | Record<string, unknown>;
  };
}

/** One part of a message's content, such as `{ type: "text", text }` or `{ type: "thinking", thinking }`. */
export interface ContentPart {
  type: string;
  [key: string]: unknown;
}

/** One message of a conversation. Further fields reach the chat template as they are. */
export interface Message {
  /** `system`, `user`, `assistant`, `tool`, or any other role that the template knows. */
  role: string;
  content?: string | readonly ContentPart[] | null;
  /** The assistant's reasoning. `reasoning_content` and `thinking` are other names for it. */
  reasoning?: string | null;
  reasoning_content?: string | null;
  thinking?: string | null;
  tool_calls?: readonly ToolCall[] | null;
  tool_call_id?: string;
  name?: string;
  [key: string]: unknown;
}

/** A conversation, with the JSON schemas of the tools that the assistant may call. */
export interface Conversation {
  messages: readonly Message[];
  tools?: readonly object[] | null;
  /** Template variables for this conversation alone. */
  chat_template_kwargs?: Record<string, unknown> | null;
}
