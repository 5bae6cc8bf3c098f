import { ThinkpackError } from "@thinkpack/core";
import { parse } from "../parse.js";
import type { Emit } from "../pipeline/transcript.js";
import type { CallDeltas } from "../turn/call-deltas.js";
import type { ResponseToolCall } from "../turn/types.js";
import type { ParsedOutput, ParseOptions } from "../types.js";
import { failed } from "./call.js";
import { createCallScanner } from "./call-scanner.js";
import { grammarFor } from "./grammar.js";
import { type ToolOptions, toToolbox } from "./toolbox.js";
import { unreadCalls } from "./unread-calls.js";

interface ToolStage {
  read: Emit;
  /** `cutBeforeTag`: the output was cut short before any reasoning showed, so all of it may be a prefixed thought. */
  end(cutBeforeTag?: boolean): void;
  calls(): ResponseToolCall[];
  /** The warnings of a finished output, given as it was before and after its calls were taken out. */
  warnings(before: ParsedOutput, after: ParsedOutput): string[];
}

const MAY_BE_DRAFT =
  "The output was cut off before any tag, so the call may be a draft. Set prefixed to settle it.";

/** Takes calls out of the answer. They are final only after `end`, since a `reclassify` makes drafts of them. */
export function createToolStage(
  { tools, syntax, callsInReasoning = false, prefixed, tag }: ParseOptions & Partial<ToolOptions>,
  emit: Emit,
  deltas?: CallDeltas,
): ToolStage {
  const toolbox = syntax && tools === undefined ? undefined : toToolbox(tools);
  const known = { grammar: grammarFor(syntax), tools: toolbox, deltas };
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
    createCallScanner(known, {
      onText(text) {
        if (!undecided) return emit({ type: "answer", text });
        undecided.written += text;
        undecided.kept += text;
      },
      onBreak() {
        if (undecided) undecided.kept += "\n\n";
        else emit({ type: "answer", text: "\n\n" });
      },
      onMarkup(text) {
        if (mayReclassify) undecided ??= { written: "", kept: "" };
        if (undecided) undecided.written += text;
      },
    });
  let answer = scanAnswer();
  const reasoning = callsInReasoning ? createCallScanner(known, { onText() {}, onMarkup() {} }) : undefined;

  function endAnswer(version: "written" | "kept"): void {
    answer.scan("", true);
    if (undecided) emit({ type: "answer", text: undecided[version] });
    undecided = undefined;
  }

  const calls = () => [...reclassified, ...(reasoning?.calls ?? []), ...answer.calls];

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
    calls,
    warnings(before, after) {
      // A close tag inside a call, or between two, is no stray one.
      const about = ({ answer }: ParsedOutput) => parse(answer, { tag, prefixed: false }).warnings;
      const settled = before.warnings.length && !about(after).length ? about(before) : [];
      const kept = before.warnings.filter((warning) => !settled.includes(warning));
      return [...kept, ...unreadCalls(after, calls(), toolbox)];
    },
  };
}
