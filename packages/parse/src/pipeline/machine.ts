import { isRecord, ThinkpackError } from "@thinkpack/core";
import { appendEvent } from "../create-parser.js";
import { filterText } from "../filter/create-filter.js";
import { createJsonAwareParser } from "../json/aware-parser.js";
import { JsonFinder } from "../json/finder.js";
import { createJudge } from "../json/judge.js";
import type { PartialJson } from "../json/types.js";
import { mergeCalls } from "../tools/merge-calls.js";
import { createToolStage } from "../tools/tool-stage.js";
import { createCallDeltas } from "../turn/call-deltas.js";
import { isCutShort } from "../turn/finish.js";
import type { ParsedResponse, ResponsePart, ToolCallDelta, WithCallDeltas } from "../turn/types.js";
import { withhold } from "../turn/withhold.js";
import type { ParseEvent, ParseOptions } from "../types.js";
import { createScreen } from "./screen.js";
import { createTranscript } from "./transcript.js";
import type { PipelineEvent, PipelineOptions, PipelineResult } from "./types.js";

/** Filter, then tools, then JSON: no call is taken from a removed block, and no call passes for the JSON. */
export function createMachine<Data>(options: PipelineOptions<Data> & Partial<WithCallDeltas>) {
  type Event = PipelineEvent<Data> | ToolCallDelta;
  const deltas = options.callDeltas ? createCallDeltas() : undefined;
  const filterOptions = toOptions("filter", options.filter ?? true) ?? { tags: [] };
  const jsonOptions = toOptions("json", options.json ?? false);
  const judge = jsonOptions && createJudge(jsonOptions);
  const events: Event[] = [];
  let finder = judge && new JsonFinder();
  let partial: unknown;

  const transcript = createTranscript((event) => {
    appendEvent(events, event);
    if (event.type === "answer") finder?.read(event.text);
    else if (event.type === "reclassify") finder &&= new JsonFinder();
  });
  const readsCalls = options.tools !== undefined || options.syntax !== undefined;
  const toolStage = readsCalls ? createToolStage(options, transcript.read, deltas) : undefined;
  const createParser = (parsing?: ParseOptions) => createJsonAwareParser(parsing, judge !== undefined);
  const screen = createScreen(filterOptions, options);

  function takeEvents(): Event[] {
    const value = finder?.partial();
    if (value !== partial)
      events.push({ type: "partial-json", value: value as PartialJson<Data> | undefined });
    partial = value;
    return events.splice(0).concat(deltas?.take() ?? []);
  }

  return {
    hooks: { screen, deltas, createParser: judge || toolStage ? createParser : undefined },

    read(event: ParseEvent): Event[] {
      (toolStage ?? transcript).read(event);
      return takeEvents();
    },

    async end(response: ParsedResponse): Promise<Event[]> {
      toolStage?.end(isCutShort(response.finish) && !response.hasReasoningBlock);
      // A written call that has no error has shown its own end.
      const written = toolStage?.calls().map((call) => withhold(call, response.finish, true));
      const toolCalls = mergeCalls(written ?? [], response.toolCalls);
      const finish = response.finish === "stop" && toolCalls.length ? "tool-calls" : response.finish;
      const result: PipelineResult<Data> = { ...response, ...transcript.revise(response), toolCalls, finish };
      if (toolStage) result.warnings = toolStage.warnings(response, result);
      // A name can also match code, such as `Promise<UserPreferences>`, and that loss must not pass unnoticed.
      if (screen.hasRemoved()) result.warnings = [...result.warnings, "The filter removed text."];
      for (const note of ["toolPlan", "commentary"] as const) {
        if (result[note]) result[note] = filterText(result[note], filterOptions);
      }
      const thoughts =
        response.parts?.map((part) => (part.type === "reasoning" ? part.text : "")).join("") ?? "";
      const hasRemoved = screen.hasRemoved() && filterText(thoughts, filterOptions) !== thoughts;
      result.parts = reviseParts(response, result, hasRemoved);
      if (judge) result.json = await judge(result, finder);
      const calls = toolCalls.map((call) => ({ type: "tool-call", call }) as const);
      return [...takeEvents(), ...calls, { type: "finish", result }];
    },
  };
}

/**
 * What goes back to the model holds no call twice, and of what was removed, only what a signature protects.
 * `hasRemoved` says whether any reasoning was.
 */
function reviseParts(before: ParsedResponse, after: ParsedResponse, hasRemoved: boolean): ResponsePart[] {
  const written = after.toolCalls.length - before.toolCalls.length;
  const isAnswer = ({ type, labels }: ResponsePart) => type === "text" && labels?.phase !== "commentary";
  const isOpenThought = (part: ResponsePart) => part.type === "reasoning" && !part.signature;
  const { parts = [] } = before;
  const isSigned = parts.some((part) => part.type === "reasoning" && part.signature);
  const [answer, thought] = [parts.findLast(isAnswer), parts.find(isOpenThought)];

  return parts.flatMap((part): ResponsePart[] => {
    if (part.type === "call") return [{ ...part, call: part.call + written }];
    if (hasRemoved && isOpenThought(part)) {
      const text = part === thought && !isSigned ? after.reasoning : "";
      // The Responses API refuses a message or a call whose reasoning item is missing.
      const { id } = (part.labels?.item ?? {}) as { id?: unknown };
      if (id) return [{ type: "reasoning", text, labels: { item: { type: "reasoning", id, summary: [] } } }];
      return text ? [{ type: "reasoning", text }] : [];
    }
    if (part.type !== "text" || !isAnswer(part) || (!written && after.answer === before.answer))
      return [part];
    if (part !== answer) return [];
    const calls = Array.from({ length: written }, (_, call) => ({ type: "call", call }) as const);
    return [{ ...part, text: after.answer }, ...calls];
  });
}

const OPTION_KEYS = { filter: ["tags"], json: ["schema", "repair"] };

/** Unknown keys are refused, because `json: schema` in place of `json: { schema }` would validate nothing. */
function toOptions<Options>(
  name: keyof typeof OPTION_KEYS,
  value: boolean | Options,
): Partial<Options> | undefined {
  if (typeof value === "boolean") return value ? {} : undefined;
  const keys = OPTION_KEYS[name];
  if (isRecord(value) && Object.keys(value).every((key) => keys.includes(key))) return value;
  throw new ThinkpackError(
    "INVALID_OPTION",
    `Invalid option ${name}. Give true, false or { ${keys.join(", ")} }.`,
  );
}
