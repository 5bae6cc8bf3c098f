/** What a field that was not used may be, going by its name and its value. */
export type Guess =
  | "reasoning"
  | "context"
  | "system"
  | "response"
  | "prose"
  | "tools"
  | "calls"
  | "media"
  | "mark"
  | "spans"
  | "rejected";

/** One fact about how a record was read. It is plain data, so that it can cross between threads. */
export interface Finding {
  /** Stable, for programs. Later releases may add kinds. */
  kind:
    | "layout"
    | "source"
    | "unused"
    | "absent"
    | "ambiguous"
    | "answer-spells-messages"
    | "assistant-twice"
    | "bad-answer"
    | "calls-as-text"
    | "calls-without-tools"
    | "dataset-tags"
    | "hidden-reasoning"
    | "joined"
    | "marked-prompt"
    | "marked-record"
    | "marked-turn"
    | "null-arguments"
    | "one-word-reasoning"
    | "prompt-templated"
    | "results-out-of-order"
    | "system-describes-calls"
    | "system-describes-tags"
    | "unknown-block";
  /** The field, layout or tag that it is about, if any. A field's path has no positions: `messages.notes`. */
  name: string;
  /** For a `source`, the part of the conversation that the field gave. */
  column?: string;
  /** The option that would map an `unused` field, or that names an `absent` one. */
  option?: string;
  mayBe?: Guess;
}

/** A key that goes to the chat template. If the template does not use it, the `finding` applies. */
export interface PassedOn {
  within: "message" | "tools" | "variables";
  /** Within tools, a piece of text that the prompt holds if the key was used. */
  key: string;
  finding: Finding;
}
