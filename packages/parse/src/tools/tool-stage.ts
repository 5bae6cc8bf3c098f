import { ThinkpackError } from "@thinkpack/core";
import type { Emit } from "../pipeline/stage.js";
import type { ResponseToolCall } from "../turn/types.js";
import type { ParseOptions } from "../types.js";
import { failed } from "./call.js";
import { createCallScanner } from "./call-scanner.js";
import { type ToolOptions, toToolbox } from "./toolbox.js";

interface ToolStage {
  read: Emit;
  /** `cutBeforeTag`: the output was cut short before any reasoning showed, so all of it may be a prefixed thought. */
  end(cutBeforeTag?: boolean): void;
  calls(): ResponseToolCall[];
}

const MAY_BE_DRAFT =
  "The output was cut off before any tag, so the call may be a draft. Set prefixed to settle it.";

/** Takes calls out of the answer. They are final only after `end`, since a `reclassify` makes drafts of them. */
export function createToolStage(
  { tools, callsInReasoning = false, prefixed }: ParseOptions & ToolOptions,
  emit: Emit,
): ToolStage {
  const toolbox = toToolbox(tools);
  if (typeof callsInReasoning !== "boolean") {
    throw new ThinkpackError(
      "INVALID_OPTION",
      `Invalid callsInReasoning ${JSON.stringify(callsInReasoning)}. Give true or false.`,
    );
  }
  let mayReclassify = prefixed == null;
  /** The answer from its first call on, both as written and without calls, until it is known which is needed. */
  let undecided: { written: string; kept: string } | undefined;
  let reclassified: ResponseToolCall[] = [];

  const scanAnswer = () =>
    createCallScanner(toolbox, {
      onText(text) {
        if (!undecided) return emit({ type: "answer", text });
        undecided.written += text;
        undecided.kept += text;
      },
      onMarkup(text) {
        if (mayReclassify) undecided ??= { written: "", kept: "" };
        if (undecided) undecided.written += text;
      },
    });
  let answer = scanAnswer();
  const reasoning = callsInReasoning ? createCallScanner(toolbox, { onText() {}, onMarkup() {} }) : undefined;

  function endAnswer(version: "written" | "kept"): void {
    answer.scan("", true);
    if (undecided) emit({ type: "answer", text: undecided[version] });
    undecided = undefined;
  }

  return {
    read(event) {
      if (event.type === "answer") return answer.scan(event.text, false);
      if (event.type === "reasoning") {
        reasoning?.scan(event.text, false);
      } else {
        endAnswer("written");
        if (callsInReasoning) reclassified = answer.calls;
        answer = scanAnswer();
      }
      mayReclassify = false;
      emit(event);
    },
    end(cutBeforeTag) {
      const mayBeDrafts = cutBeforeTag && mayReclassify && !callsInReasoning;
      reasoning?.scan("", true);
      endAnswer(mayBeDrafts ? "written" : "kept");
      if (!mayBeDrafts) return;
      for (const [index, { name, rawArguments, error }] of answer.calls.entries()) {
        if (!error) answer.calls[index] = { ...failed(name, MAY_BE_DRAFT), rawArguments };
      }
    },
    calls: () => [...reclassified, ...(reasoning?.calls ?? []), ...answer.calls],
  };
}
