import type { OptionNamer } from "@thinkpack/core";
import type { Finding, Guess } from "./finding.js";

interface Facts {
  /** Such as "3 records". */
  records: string;
  /** The finding's name, bare and in quotes. */
  field: string;
  quoted: string;
  /** The option that silences or unmaps the field, with its value. */
  ignore: string;
  name: OptionNamer;
}

type Wording = readonly [level: "notes" | "warnings", word: (facts: Facts) => string];

/** Layouts, sources, unused fields and absent ones are worded together, by `createAccount`. */
export const WORDINGS: Partial<Record<Finding["kind"], Wording>> = {
  "bad-answer": [
    "warnings",
    ({ records, quoted, ignore }) =>
      `${records} not trained because ${quoted} is false, which marks a bad answer in preference data. ` +
      `If it means something else here, add ${ignore}.`,
  ],
  "marked-record": [
    "warnings",
    ({ records, quoted, ignore }) =>
      `${records} not trained because of the mark ${quoted}. If it means something else here, add ${ignore}.`,
  ],
  "marked-turn": [
    "notes",
    ({ records, quoted }) => `${records} with turns that ${quoted} marks as context only.`,
  ],
  "marked-prompt": [
    "notes",
    ({ records, quoted }) => `${records} with prompts that ${quoted} keeps out of the loss.`,
  ],
  joined: [
    "notes",
    ({ records }) => `${records} with one turn split over several messages, which were joined.`,
  ],
  "dataset-tags": ["notes", ({ records, quoted }) => `${records} with reasoning lifted out of ${quoted}.`],
  "system-describes-tags": [
    "warnings",
    ({ records, quoted, name }) =>
      `${records} with a system prompt that asks for ${quoted}, which the answers no longer have. ` +
      `Rewrite it, or if it is a field, leave it out with ${name("ignoreFields", "system")}.`,
  ],
  "unknown-block": [
    "warnings",
    ({ records, quoted }) =>
      `${records} with an answer that starts with ${quoted}, which was read as part of the answer. ` +
      "If that is reasoning, move it to a field of its own.",
  ],
  "hidden-reasoning": [
    "warnings",
    ({ records }) => `${records} with reasoning that is encrypted or withheld, so that it reads as none.`,
  ],
  "assistant-twice": [
    "warnings",
    ({ records }) =>
      `${records} with two answers in a row, which were read as two turns. If they are one, join them in the file.`,
  ],
  "answer-spells-messages": [
    "warnings",
    ({ records, quoted, name, field }) =>
      `${records} in which ${quoted} is text that spells messages, and was read as what the assistant wrote. ` +
      `To read it as messages, add ${name("columns.response", field)}.`,
  ],
  "prompt-templated": [
    "warnings",
    ({ records }) =>
      `${records} with a question that seems to have a chat template already, which is now inside a second one. Give the bare question.`,
  ],
  "results-out-of-order": [
    "warnings",
    ({ records }) =>
      `${records} with tool results in another order than their calls, which was kept. ` +
      "Where the template shows no ids, the model will pair them wrongly, so reorder them.",
  ],
  "calls-as-text": [
    "warnings",
    ({ records }) =>
      `${records} with tool calls spelt in an answer's text, which stay as written and not in the template's format. ` +
      'To have the template write them, give them as "tool_calls", and their schemas as "tools".',
  ],
  "system-describes-calls": [
    "warnings",
    ({ records, name }) =>
      `${records} with a system prompt that describes a format for calls, beside the one that the template adds. ` +
      `Remove that text, or keep the record's own format with ${name("ignoreFields", "tools")}.`,
  ],
  "calls-without-tools": [
    "warnings",
    ({ records, name }) =>
      `${records} with tool calls and no tools, so that the prompt shows no schema. ` +
      `If a field holds the schemas, name it with ${name("columns.tools")}.`,
  ],
  "null-arguments": [
    "warnings",
    ({ records }) =>
      `${records} with null among a call's arguments, which was kept. Exports from Arrow pad calls with such nulls. ` +
      "If nobody wrote them, read the Parquet or Arrow file itself, or save the arguments as JSON text.",
  ],
};

/** Completes "It may be …". */
export const GUESSES: Record<Guess, string> = {
  reasoning: "reasoning",
  context: "context for the prompt",
  system: "a system prompt",
  response: "the answer",
  prose: "reasoning or context",
  tools: "tool schemas",
  calls: "tool calls",
  media: "a picture or a recording",
  mark: "a mark against training",
  spans: "marks against training parts of a conversation",
  rejected: "the rejected side of preference data, which is never trained",
};
