import type { Message } from "@thinkpack/core";
import { compileTemplate } from "@thinkpack/jinja";
import type { ChatMessage } from "./layout.js";
import { MARK, type Probe } from "./probe.js";
import { sampleReasoning } from "./reasoning-field.js";

/** One way to hand a template a turn with tool calls, and what it then writes for the probe's. */
interface CallForm {
  restate(turn: ChatMessage): Message;
  tail: string;
}

/** Finds out whether a template wants arguments as an object or as text, and how it wants to be told of no text. */
export function findCallForm(probe: Probe, call: ChatMessage): CallForm | undefined {
  const toJson = compileTemplate("{{ value | tojson }}");
  const afterReasoning = (form: CallForm) =>
    sampleReasoning(probe, form.restate(call), MARK.value)?.after.length;
  const writesLess = (form: CallForm, other: CallForm) =>
    form.tail.length < other.tail.length &&
    (afterReasoning(form) ?? Infinity) <= (afterReasoning(other) ?? Infinity);

  for (const asText of [false, true]) {
    const [empty, none, parts] = ["", null, [{ type: "text", text: "" }]].map((noContent) => {
      const restate = (turn: ChatMessage): Message => ({
        ...turn,
        content: turn.content || noContent,
        tool_calls: turn.tool_calls?.map((call) => ({
          ...call,
          function: {
            ...call.function,
            arguments: asText ? toJson.render({ value: call.function.arguments }) : call.function.arguments,
          },
        })),
      });
      const tail = probe.tail([restate(call)]);
      // The wrong form may still render: as Python's repr of a dict, or as JSON encoded twice.
      const misprinted = tail?.includes(`'${MARK.argument}'`) || tail?.includes(`\\"${MARK.argument}`);
      return tail?.includes(MARK.value) && !misprinted ? { restate, tail } : undefined;
    });
    // Some templates wrap an empty string as a message of its own, and others print null as a word.
    const form = empty && none && writesLess(none, empty) ? none : (empty ?? none ?? parts);
    if (form) return form;
  }
  return undefined;
}
