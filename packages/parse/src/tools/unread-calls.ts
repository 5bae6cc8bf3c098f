import { escapeRegExp } from "@thinkpack/core/internal";
import type { ResponseToolCall } from "../turn/types.js";
import type { Toolbox } from "./toolbox.js";

/** How far from a tool's name its markup may stand. */
const NEAR = 120;

/** What marks a tool's name as part of a call, by what stands before it or after it, or both. */
const SIGNS: { before?: RegExp; after?: RegExp }[] = [
  // In a tag, or soon after one that speaks of calls.
  { before: /<(?:[^<>\n]*[=:."'|｜] ?)?$/, after: /^(?:[^<>\n]*>|\s*$)/ },
  {
    before:
      /(?:<[^<>\n]*(?:tool|call|func|invoke|action|name)[^<>\n]*>|\[[A-Z_]*(?:TOOL|CALL)[A-Z_]*\])\W*(?:\w+\W+){0,3}$/i,
  },
  // Beside a token.
  { before: /[|｜]>\s*$|>>>$|\bto=(?:functions\.)?$/ },
  { after: /^(?::\d+)?\s*(?:<[|｜]|\[[A-Z_]+\])/ },
  // Followed by arguments, as in Python or JSON.
  { after: /^(?:\(\s*(?:\w+\s*[=:]|\{)|["'`]?\s*:?\s*\{\s*(?:["']|\w+\s*:|\}))/ },
  { before: /(?:^|[[\n])$/, after: /^\(\s*["')]/ },
  // The value of a field that names a tool, as in JSON, YAML and ReAct.
  { before: /(?:tool|function|action|call|recipient)\w*["'*]*\s*[:=][\s"'*]*(?:functions\.)?$/i },
  { before: /name["']?\s*[:=]\s*["']?$/, after: /^["']?[\s\S]*(?:arg|param|input)/ },
  { before: /(?:arg|param|input)[\s\S]*name["']?\s*[:=]\s*["']?$/ },
];

/** Warnings for what looks like a call and was not read as a good one. */
export function unreadCalls(
  { reasoning, answer }: { reasoning: string; answer: string },
  calls: ResponseToolCall[],
  tools: Toolbox | undefined,
): string[] {
  const broken = calls.find(({ error }) => error);
  if (broken) return [`A tool call could not be read. ${broken.error}`];
  const inAnswer = findCall(answer, tools);
  if (inAnswer) {
    return [
      `The answer holds what looks like a call to ${inAnswer}, which was not read. If it is one, give the model's syntax.`,
    ];
  }
  // Elsewhere, a call in the reasoning is a draft.
  const inReasoning = !answer && !calls.length && findCall(reasoning, tools);
  return inReasoning
    ? [
        `The reasoning holds what looks like a call to ${inReasoning}, and nothing follows it. Set callsInReasoning to read it.`,
      ]
    : [];
}

function findCall(text: string, tools: Toolbox | undefined): string | undefined {
  if (!tools?.size) return undefined;
  const names = new RegExp(
    String.raw`(?<![\w-])(?:${[...tools.keys()].map(escapeRegExp).join("|")})(?![\w-])`,
    "g",
  );
  for (const { 0: name, index } of text.matchAll(names)) {
    const before = text.slice(Math.max(0, index - NEAR), index);
    const after = text.slice(index + name.length, index + name.length + NEAR);
    if (SIGNS.some((sign) => (sign.after?.test(after) ?? true) && (sign.before?.test(before) ?? true)))
      return name;
  }
  return undefined;
}
