import { parse } from "@thinkpack/parse";
import { buildJsonPrompt, createJsonParser, extractJson, generateJson } from "@thinkpack/parse/json";
import fc from "fast-check";
import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { forAnyChunking } from "./chunkings.js";
import { chunksOf, everySplit } from "./stream.js";

function streamJson(chunks, options?) {
  const parser = createJsonParser(options);
  return { partials: [...chunks].map((chunk) => parser.push(chunk)), result: parser.end() };
}

describe("finding JSON", () => {
  test.each([
    ['<think>{"draft": "a longer one"}</think>{"a":1}', { a: 1 }],
    ['{"draft": "a longer one"}</think>{"a":1}', { a: 1 }],
    ['See [1], [a link](x), {this} and [0, 1): {"a": [1, "}"]}. It\'s done.', { a: [1, "}"] }],
    ['Not {"example": "a longer one"} but\n```json\n{"a":"```"}\n```', { a: "```" }],
    ['```python\nx = {"example": "a longer one"}\n```\n{"a":1}', { a: 1 }],
    ['{"a":1} or rather {"a":2}', { a: 2 }],
    ["The primes are [2, 3, 5].", [2, 3, 5]],
    ['"see [1]"', "see [1]"],
    ["```json\nnull\n```", null],
  ])("reads %j at every split", (text, data) => {
    for (const chunks of everySplit(text)) {
      expect(streamJson(chunks).result).toEqual({ success: true, data, repaired: false });
    }
  });

  test.each([
    ["No idea.", "missing"],
    ['<think>{"a":1}</think>', "missing"],
    ['<think>{"a":1}', "truncated"],
    ['{"a": {"b": 1}, "c": "cut', "truncated"],
    ['Like {"example": "a longer one"}: [1, 2', "truncated"],
    ['```json\n{"a": [1, 2\n```', "truncated"],
    [`${"[".repeat(65)}${"]".repeat(65)}`, "limit"],
    [JSON.stringify(Array(10_001).fill({ a: 1 })), "limit"],
    [JSON.stringify(["x".repeat(1_000_000), { a: 1 }]), "limit"],
  ])("gives no data for case %#, with or without repair", (text, reason) => {
    for (const repair of [false, true])
      expect(extractJson(text, { repair })).toMatchObject({ success: false, reason });
  });

  test.each(['[NaN, {"a":1}]', "[undefined, [1]]", "[1, ..., [3]]", '{“a”: {"b":1}}'])(
    "takes no part of the faulty %s for the value",
    (text) => expect(extractJson(text)).toMatchObject({ success: false, reason: "malformed" }),
  );

  test("accepts a value at the limits", () => {
    expect(extractJson(`${"[".repeat(64)}${"]".repeat(64)}`).success).toBe(true);
    expect(extractJson(JSON.stringify(Array(10_000).fill({ a: 1 }))).success).toBe(true);
  });

  test.each([
    ["{a: 'it\"s }', b: True, c: [1,],}", { a: 'it"s }', b: true, c: [1] }],
    ['{"a": 1, // it\'s }\n /* ] */ "b": {"c": 2}}', { a: 1, b: { c: 2 } }],
    ['{"a" 1, "b": {"c": 2}}', { a: 1, b: { c: 2 } }],
  ])("repairs %s only when asked, and says so", (text, data) => {
    expect(extractJson(text)).toMatchObject({ success: false, reason: "malformed" });
    expect(extractJson(text, { repair: true })).toEqual({ success: true, data, repaired: true });
  });

  test("finds any value amid prose, and takes no start of it for the whole", () => {
    const property = fc.property(fc.dictionary(fc.string(), fc.jsonValue()), fc.nat(), (value, cut) => {
      const text = JSON.stringify(value);
      expect(extractJson(`Here: ${text} Done.`)).toEqual({
        success: true,
        data: JSON.parse(text),
        repaired: false,
      });
      expect(extractJson(text.slice(0, cut % text.length), { repair: true }).success).toBe(false);
      expect(streamJson(chunksOf(text, 3)).partials.at(-1)).toEqual(JSON.parse(text));
    });
    fc.assert(property, { seed: 7, numRuns: 500 });
  });

  test("gives the same for any chunking", () => {
    const pieces = [..."{}[]\",:'\\/*1 \nx", '"a":', '{"a":1}', "```", "json", "😀", "<think>", "</think>"];
    forAnyChunking(pieces, (chunks, text) => {
      expect(streamJson(chunks, { repair: true }).result).toEqual(extractJson(text, { repair: true }));
    });
  });

  test("takes a parsed output", () => {
    expect(extractJson(parse("<think>[1, 2]</think>[3]"))).toMatchObject({ data: [3] });
  });

  test("keeps __proto__ as an ordinary key", () => {
    const { partials, result } = streamJson(["{'__proto__': {'admin': true}, ", "}"], { repair: true });
    for (const value of [...partials, result.data]) {
      expect(Object.keys(value)).toEqual(["__proto__"]);
      expect(value.admin).toBeUndefined();
    }
  });
});

describe("partial values", () => {
  test("grow, without unfinished keys, numbers or characters", () => {
    const chunks = ['<think>{"x":1}</think>[', '{"na', 'me":"A\\u00', "e9\\ud83d", '\\ude00","n":1', "2}"];
    expect(streamJson(chunks).partials).toEqual([
      undefined,
      [{}],
      [{ name: "A" }],
      [{ name: "Aé" }],
      [{ name: "Aé😀" }],
      [{ name: "Aé😀", n: 12 }],
    ]);
  });

  test("are withdrawn when they turn out to be reasoning", () => {
    expect(streamJson(['{"a":1}', "</think>"]).partials).toEqual([{ a: 1 }, undefined]);
  });

  test("come with a cut-off result", () => {
    expect(extractJson('{"a": [1, 2], "b": "cu')).toMatchObject({ partial: { a: [1, 2], b: "cu" } });
  });
});

describe("schemas", () => {
  const list = { type: "array", items: { $ref: "#/$defs/age" } };
  const jsonSchema = Object.freeze({ properties: { "a/é": list }, $defs: { age: { type: "integer" } } });

  test.each([
    ["zod", z.object({ "a/é": z.array(z.number()) })],
    ["valibot", v.object({ "a/é": v.array(v.number()) })],
    ["JSON Schema", jsonSchema],
  ])("%s gives data or errors with paths", (_, schema) => {
    expect(extractJson('{"a/é": [1]}', { schema })).toMatchObject({ success: true, data: { "a/é": [1] } });
    expect(extractJson('{"a/é": ["x", 1, null]}', { schema })).toEqual({
      success: false,
      reason: "schema",
      errors: ["/a~1é/0", "/a~1é/2"].map((path) => ({ path, message: expect.stringMatching(/expected/i) })),
    });
  });

  test("a Standard Schema's output is the data", () => {
    expect(extractJson("{}", { schema: z.object({ n: z.number().default(3) }) })).toMatchObject({
      data: { n: 3 },
    });
  });

  test.each(['{"\\ud800": 1}', '{"__proto__": 1}', '{"constructor": 1}'])(
    "%s fails without a throw",
    (text) => {
      expect(extractJson(text, { schema: { additionalProperties: false } })).toMatchObject({
        reason: "schema",
      });
    },
  );

  test.each([
    [{ schema: "string" }, /schema is unusable/],
    [{ schema: { $ref: "#/nowhere" } }, /schema is unusable/],
    [{ schema: z.object({}).refine(async () => true) }, /Use generateJson/],
    [{ repair: "yes" }, /Give true or false/],
  ])("wrong options %# throw", (options, message) => {
    expect(() => extractJson("{}", options)).toThrow(message);
  });

  test("the prompt holds the JSON Schema, where there can be one", () => {
    expect(buildJsonPrompt({ schema: jsonSchema })).toContain(JSON.stringify(jsonSchema));
    expect(buildJsonPrompt({ schema: z.object({ n: z.number() }) })).toContain('{"n":{"type":"number"}}');
    expect(() => buildJsonPrompt({ schema: v.object({}) })).toThrow(/Give a JSON Schema/);
  });
});

describe("generateJson", () => {
  test("shows the model its answer and errors, and waits for the schema", async () => {
    const schema = z.object({ n: z.number().refine(async (n) => n > 1, "Too small.") });
    const generate = vi.fn().mockResolvedValueOnce('<think>Hm.</think>{"n":1}').mockResolvedValue('{"n":2}');
    expect(await generateJson("Pick.", { generate, schema })).toMatchObject({ data: { n: 2 }, attempts: 2 });
    expect(generate).toHaveBeenLastCalledWith([
      { role: "user", content: "Pick." },
      { role: "assistant", content: '{"n":1}' },
      { role: "user", content: expect.stringContaining("- /n: Too small.") },
    ]);
  });

  test("stops at maxAttempts", async () => {
    const generate = vi.fn(() => "No.");
    expect(await generateJson("Pick.", { generate, maxAttempts: 2 })).toMatchObject({ reason: "missing" });
    expect(generate).toHaveBeenCalledTimes(2);
    await expect(generateJson("Pick.", { generate, maxAttempts: Infinity })).rejects.toThrow(/whole number/);
  });
});
