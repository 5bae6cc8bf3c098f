import { readFileSync } from "node:fs";
import { EMPTY_TURN, reduceEvent } from "@thinkpack/parse/events";
import { readPipeline } from "@thinkpack/parse/pipeline";
import { readEvents } from "@thinkpack/parse/providers";
import { expect, test } from "vitest";
import { chunk } from "./providers/feed.js";
import { TURNS } from "./providers/turns.js";
import { chunksOf } from "./stream.js";

async function collect(events) {
  const all = [];
  for await (const event of events) all.push(event);
  return all;
}

const forwarded = (events) => JSON.parse(JSON.stringify(events));
const deltasIn = (events) => events.filter(({ type }) => type === "tool-call-delta");
const beforeCalls = (events) =>
  events.slice(
    0,
    events.findIndex(({ type }) => type === "tool-call"),
  );

/** The page must have each call's name and arguments before it has the call. */
function expectCallsShown(events) {
  const { partialCalls } = forwarded(beforeCalls(events)).reduce(reduceEvent, EMPTY_TURN);
  const { toolCalls } = events.at(-1).result;
  const outline = (call) => [call.name, call.arguments];
  expect(toolCalls).not.toEqual([]);
  expect(partialCalls.map(outline)).toEqual(toolCalls.map(outline));
}

test.each(Object.entries(TURNS))(
  "%s: calls show as they arrive, and only where that is asked for",
  async (_, { events }) => {
    const shown = await collect(readEvents(events, { callDeltas: true }));
    expectCallsShown(shown);
    expect(await collect(readEvents(events))).toEqual(shown.filter(({ type }) => type !== "tool-call-delta"));
  },
);

const written = readFileSync(new URL("fixtures/parsing.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line))
  .filter(({ api }) => api === "extractToolCalls");

test.each(written)("$id shows its call as it is written", async ({ input, options }) => {
  const long = input.replace("Tromso", "Tromso, by way of Bodo. ".repeat(40).trim());
  const events = await collect(readPipeline(chunksOf(long, 1), { ...options, callDeltas: true }));
  expectCallsShown(events);
  expect(new Set(deltasIn(events).map((delta) => delta.arguments.port)).size).toBeGreaterThan(80);
});

test("a Python string shows with its escapes read", async () => {
  const text = String.raw`[save(text='a\nb\'\d\u00e9c', more="\n")]`;
  const events = await collect(readPipeline(chunksOf(text, 1), { tools: ["save"], callDeltas: true }));
  expectCallsShown(events);
  expect(deltasIn(events).map((delta) => delta.arguments.text)).toContain("a\nb'");
});

test("what a server forwards of a long call grows with its length, and no faster", async () => {
  const piece = (fields) => chunk({ tool_calls: [{ index: 0, function: fields }] });
  const pieces = ['{"text":"', ...Array(2000).fill("word "), '"}'].map((text) => piece({ arguments: text }));
  const events = await collect(
    readEvents([piece({ name: "save" }), ...pieces, chunk({}, "tool_calls")], { callDeltas: true }),
  );
  expect(deltasIn(events)[3]).toMatchObject({ name: "save", arguments: { text: "word word " } });
  expect(JSON.stringify(deltasIn(events)).length).toBeLessThan(2000 * 80);
  expectCallsShown(events);
});

test("forwarded events fold into the result, also where React runs each step twice", async () => {
  const text = 'Hm.</think>Wait.<tool_call>{"name": "book", "arguments": {"seats": 12}}</tool_call>';
  const events = forwarded(
    await collect(readPipeline(chunksOf(text, 3), { tools: ["book"], callDeltas: true })),
  );
  let state = EMPTY_TURN;
  for (const event of events) {
    const before = structuredClone(state);
    const [first, second] = [reduceEvent(state, event), reduceEvent(state, event)];
    expect([second, state]).toEqual([first, before]);
    if (event.type === "finish")
      expect(state).toMatchObject({ reasoning: "Hm.", answer: "Wait.", toolCalls: event.result.toolCalls });
    state = second;
  }
  expect(state.result.toolCalls).toMatchObject([{ arguments: { seats: 12 } }]);
  expect(reduceEvent(state, { type: "answer", text: "Next" })).toEqual({ ...EMPTY_TURN, answer: "Next" });
});

test("a reset clears a turn that failed", () => {
  const failed = reduceEvent(EMPTY_TURN, { type: "answer", text: "Half" });
  expect(reduceEvent(failed, { type: "reset" })).toEqual(EMPTY_TURN);
});
