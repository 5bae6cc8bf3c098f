import { isRecord, type ToolCall } from "@thinkpack/core";
import { invalidRecord, quote } from "../errors.js";
import { type Field, toStructure } from "./values.js";

/** Gives ids to the calls of layouts that have none, and hands each id on to the result that follows. */
export class CallLedger {
  #count = 0;
  #unanswered: string[] = [];

  /** Reads one `{ name, arguments }` or a list of them, perhaps as JSON text. */
  open(field: Field): ToolCall[] {
    const value = toStructure(field);
    this.#unanswered = [];
    return (Array.isArray(value) ? value : [value]).map((call) => {
      if (!isRecord(call) || typeof call.name !== "string") {
        throw invalidRecord(
          `The function call in ${quote(field.name)} has no name. Write it as {"name": …, "arguments": …}.`,
        );
      }
      // Nine letters and digits: Mistral's templates accept no other id.
      const id = `call${String(++this.#count).padStart(5, "0")}`;
      this.#unanswered.push(id);
      return { id, type: "function", function: { ...call, name: call.name } };
    });
  }

  /** The id of the earliest call that has no result yet. */
  answer(): string | undefined {
    return this.#unanswered.shift();
  }
}
