import { readFileSync } from "node:fs";
import { parseOutput } from "@thinkpack/parse";
import { readResponse } from "@thinkpack/parse/providers";
import { corpusPath, hasCorpus } from "@thinkpack/testkit";
import { describe, expect, test } from "vitest";
import { awkward, read, sse } from "./feed.js";

const recording = (name: string) => readFileSync(corpusPath("streams", name), "utf8");
const files = hasCorpus ? JSON.parse(recording("expected.json")).files : {};

function eventsOf(body: string, format: string): object[] {
  if (format.startsWith("json")) return [JSON.parse(body)].flat();
  const lines = body.split("\n").map((line) => line.replace(/^data: ?/, ""));
  return lines.filter((line) => line.startsWith("{")).map((line) => JSON.parse(line));
}

test.skipIf(!hasCorpus)("there are recordings", () => expect(Object.keys(files)).not.toHaveLength(0));

describe.each(Object.entries(files))("%s", (name, expected) => {
  const body = recording(name);
  const events = eventsOf(body, expected.format);
  const source = expected.format === "json" ? events[0] : events;

  test("gives its expected value", async () => {
    const result = await read(source);
    expect(result.reasoning).toBe(expected.reasoning.trim());
    expect(result.answer).toBe(expected.answer.trim());
    expect(result.toolCalls.map((call) => call.name)).toEqual(expected.toolCalls);
    expect(result.toolCalls.some((call) => call.error)).toBe(expected.finish === "length");
    expect([result.rawFinish, result.toolPlan]).toEqual([expected.finish, expected.toolPlan]);
    expect(result.finish).not.toBe("other");
    if (source.choices) expect(result).toMatchObject(parseOutput(source)[0]);
  });

  test("gives the same from bytes", async () => {
    const result = await read(source);
    for (const text of [body, sse(events, "\r\n")]) expect(await read(awkward(text, 97))).toEqual(result);
  });

  test("cut off at any event, is never passed off as finished", async () => {
    const whole = await read(source);
    for (let count = 0; count < events.length; count++) {
      const cut = await readResponse(events.slice(0, count));
      expect(whole.reasoning.startsWith(cut.reasoning) && whole.answer.startsWith(cut.answer)).toBe(true);
      if (cut.finish === "interrupted" || events[count].type === "response.created") continue;
      // Only counts and closing markers may follow the finish.
      expect(cut).toMatchObject({
        reasoning: whole.reasoning,
        answer: whole.answer,
        toolCalls: whole.toolCalls,
        finish: whole.finish,
      });
    }
  });
});
