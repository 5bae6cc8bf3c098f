import { readFileSync } from "node:fs";
import { parseOutput } from "@thinkpack/parse";
import { readResponse, toMessages } from "@thinkpack/parse/providers";
import { corpusPath, hasCorpus } from "@thinkpack/testkit";
import fc from "fast-check";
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

const withCalls = Object.entries(files).filter(
  ([, { toolCalls, format }]) => toolCalls.length && format !== "json",
);

describe.each(withCalls)("a call in %s is the original or has an error", (name, { format }) => {
  const events = eventsOf(recording(name), format);
  const safeCalls = async (source) =>
    (await readResponse(source)).toolCalls
      .filter(({ error }) => !error)
      .map((call) => [call.name, call.arguments]);
  const place = fc.nat(events.length);

  async function check(changed, originals = events) {
    const wanted = await safeCalls(originals);
    const property = fc.asyncProperty(changed, async (source) => {
      for (const call of await safeCalls(source)) expect(wanted).toContainEqual(call);
    });
    await fc.assert(property, { seed: 7, numRuns: 150, endOnFailure: true });
  }

  test("when the stream is cut", () => check(place.map((end) => events.slice(0, end))));

  test("when it starts again", () => check(place.map((end) => [...events.slice(0, end), ...events])));

  test("when its end is sent twice", () => check(place.map((from) => [...events, ...events.slice(from)])));

  test("when its pieces take turns with another call's", async () => {
    const other = JSON.stringify(events)
      .replace(
        /("(?:index|output_index|contentBlockIndex)":)(\d+)/g,
        (_, key, index) => key + (Number(index) + 50),
      )
      .replace(/("(?:id|call_id|item_id|toolUseId)":")/g, "$1x");
    const twins = JSON.parse(other).map((twin, at) =>
      twin.choices
        ? {
            ...twin,
            choices: twin.choices.map((choice) => ({ ...choice, index: events[at].choices[0].index })),
          }
        : twin,
    );
    const turns = fc.array(fc.boolean(), { minLength: 2 * events.length, maxLength: 2 * events.length });
    const mixed = turns.map((order) => {
      const queues = [[...events], [...twins]];
      return order.map((isTwin) => queues[Number(isTwin)].shift() ?? queues[Number(!isTwin)].shift());
    });
    await check(mixed);
  });
});

/** The folders whose recordings are not named after their provider. */
const PROVIDERS = { llamacpp: "llama.cpp", "hf-router": "openai-chat", tgi: "openai-chat" };
const SIGNATURE = /"(?:signature|thoughtSignature|encrypted_content|data)": ?"([^"]+)"/g;

/** A provider's messages as the whole response that would hold them. */
const AS_RESPONSE = {
  anthropic: ([{ content }]) => ({ type: "message", content }),
  bedrock: ([message]) => ({ output: { message } }),
  cohere: ([message]) => ({ message, finishReason: "COMPLETE" }),
  gemini: ([content]) => ({ candidates: [{ content }] }),
  ollama: ([message]) => ({ message, done: true }),
  "openai-responses": (output) => ({ output }),
  "openai-chat": ([message]) => ({ choices: [{ message }] }),
};

test.each(Object.entries(files))("%s goes back with its signatures and order", async (name, expected) => {
  const [folder] = name.split("/");
  const events = eventsOf(recording(name), expected.format);
  const result = JSON.parse(JSON.stringify(await read(events)));
  const provider = folder === "ollama" && result.api !== "ollama" ? "vllm" : (PROVIDERS[folder] ?? folder);
  if (expected.finish === "length" && expected.toolCalls.length) {
    const [turn, ...results] = toMessages(result, { provider });
    return expect(results).toMatchObject([
      { tool_call_id: turn.tool_calls[0].id, content: expect.stringMatching(/cut off/) },
    ]);
  }
  const messages = toMessages(result, { provider });
  const again = await read(AS_RESPONSE[result.api](messages));
  const outline = ({ parts, signatures, answer, toolCalls, toolPlan }) => ({
    // A chat message has one field for each kind, and so no order.
    order:
      result.api === "openai-chat"
        ? []
        : parts.map(({ type }) => type).filter((type, at, all) => type !== all[at - 1]),
    signatures: signatures.map(({ kind, value }) => [kind, value]),
    calls: toolCalls.map((call, at) => [
      call.name,
      call.arguments,
      call.signature,
      result.toolCalls[at].id && call.id,
    ]),
    answer,
    toolPlan,
  });
  const wanted = outline(result);
  for (const call of provider === "mistral" ? wanted.calls : [])
    if (call[3].length !== 9) call[3] = expect.stringMatching(/^[a-z\d]{9}$/);
  expect(outline(again)).toEqual(wanted);
  if (provider !== "openai-chat") expect(again.reasoning).toBe(result.reasoning);
  expect(result.warnings.filter((warning) => /not read|not understood/.test(warning))).toEqual([]);

  // The Responses API encrypts the same reasoning anew in each event that repeats it.
  const sent = events.filter(({ type }) => !/^response\.(completed|output_item\.added)/.test(type));
  const signatures = (value) =>
    [...JSON.stringify(value).matchAll(SIGNATURE)].map(([, signature]) => signature);
  expect(signatures(messages)).toEqual(signatures(sent));
});
