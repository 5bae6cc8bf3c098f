import { createGrowingObject } from "../json/growing-object.js";
import type { ToolCallDelta } from "./types.js";
import { defined } from "./wire.js";

export type CallDeltas = ReturnType<typeof createCallDeltas>;

/** Gathers the pieces of calls, native and written alike, into one event for each call that a chunk adds to. */
export function createCallDeltas() {
  const calls = new Map<
    object,
    { index: number; name: string; id: string; text: string; grow: ReturnType<typeof createGrowingObject> }
  >();
  const changed = new Set<object>();

  return {
    /** `key` stands for the call. */
    write(key: object, text: string, name: string, id = ""): void {
      const call = calls.get(key) ?? {
        index: calls.size,
        name: "",
        id,
        text: "",
        grow: createGrowingObject(),
      };
      if (name && (text || name !== call.name)) changed.add(key);
      calls.set(key, Object.assign(call, { name, id, text: call.text + text }));
    },

    take(): ToolCallDelta[] {
      const events = [...changed]
        .flatMap((key) => calls.get(key) ?? [])
        .map((call): ToolCallDelta => {
          const { index, id, name, text } = call;
          call.text = "";
          const sent = defined({ type: "tool-call-delta" as const, index, id: id || undefined, name, text });
          // With all the arguments in each event, what a server forwards would grow with the square of a call's length.
          return Object.defineProperty({ ...sent, arguments: call.grow(text) }, "toJSON", {
            value: () => sent,
          });
        });
      changed.clear();
      return events;
    },
  };
}
