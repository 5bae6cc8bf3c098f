import { toResult } from "../result.js";
import type { ParsedOutput, ParseEvent } from "../types.js";

export type Emit = (event: ParseEvent) => void;

/** Adds up events after parts were taken out of them, and trims the space that this leaves at either end. */
export function createTranscript(emit: Emit): { read: Emit; revise(parsed: ParsedOutput): ParsedOutput } {
  const reasoning = { text: "", tail: "" };
  const answer = { text: "", tail: "" };

  return {
    read(event) {
      if (event.type === "reclassify") {
        if (answer.text) {
          reasoning.text = answer.text.trimStart();
          emit(event);
        }
        answer.text = answer.tail = "";
        return;
      }
      const section = event.type === "answer" ? answer : reasoning;
      const body = event.text.trimEnd();
      if (!body) {
        section.tail += event.text;
        return;
      }
      let text = section.tail + body;
      // The answer keeps its first line's indentation.
      if (!section.text) text = section === answer ? text.replace(/^\s*\n/, "") : text.trimStart();
      section.text += text;
      section.tail = event.text.slice(body.length);
      emit({ type: event.type, text });
    },
    revise: ({ status, reasoningTag, warnings }) =>
      toResult(reasoning.text, answer.text, status, reasoningTag, warnings),
  };
}
