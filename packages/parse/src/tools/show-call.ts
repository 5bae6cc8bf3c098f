// Gives a written call's arguments as pieces of JSON, whatever its format, while it is still being read.
import { JsonExtent } from "../json/extent.js";
import type { CallContext } from "./call.js";

export type Show = (text: string) => void;

/** Nothing where calls are not shown, or where there is no such tool. */
export function startShowing({ deltas, tools }: CallContext, name: string): Show | undefined {
  if (!deltas || !name || (tools && !tools.has(name))) return undefined;
  const key = {};
  deltas.write(key, "", name);
  return (text) => deltas.write(key, text, name);
}

/** A call's name and the key of its arguments stand within this many characters. */
const LEAD_LENGTH = 400;
const LEAD = /"(?:name|tool_name|tool)"\s*:\s*"([^"]*)"[^{}]*"(?:arguments|parameters|args|input)"\s*:\s*$/;
/** Some formats write a call as `{ name: arguments }`. */
const NAME_AS_KEY = /^[\s[,}]*\{\s*"([^"]*)"\s*:\s*$/;

function nameBefore(lead: string, { tools }: CallContext): string | undefined {
  const key = NAME_AS_KEY.exec(lead)?.[1];
  return key && tools?.has(key) ? key : LEAD.exec(lead)?.[1];
}

/** Takes each character of calls in JSON. One whose name comes after its arguments is not shown. */
export function watchJsonCalls(context: CallContext): Show | undefined {
  if (!context.deltas) return undefined;
  let lead = "";
  let inside: { extent: JsonExtent; show: Show | undefined } | undefined;
  return (char) => {
    const name = !inside && char === "{" ? nameBefore(lead, context) : undefined;
    if (name !== undefined) inside = { extent: new JsonExtent(), show: startShowing(context, name) };
    lead = inside ? "" : lead.slice(-LEAD_LENGTH) + char;
    inside?.show?.(char);
    inside?.extent.follow(char);
    if (inside?.extent.isClosed) inside = undefined;
  };
}

const escaped = (text: string) => JSON.stringify(text).slice(1, -1);

/** Shows a string's pieces. A line break at either end may be the format's padding, and is held back. */
export function showText(show: Show, isPadded: boolean) {
  let held = "";
  let length = 0;
  let atStart = isPadded;
  show('"');
  return {
    add(piece: string): void {
      held += piece;
      if (atStart && (held === "" || held === "\r")) return;
      if (atStart) held = held.replace(/^\r?\n/, "");
      atStart = false;
      const end = held.length - (/\r?\n?$|[\ud800-\udbff]$/.exec(held.slice(-2))?.[0].length ?? 0);
      show(escaped(held.slice(0, end)));
      length += end;
      held = held.slice(end);
    },
    end: (whole: string) => show(`${escaped(whole.slice(length))}"`),
  };
}
