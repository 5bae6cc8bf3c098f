import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ExactNumber, isRecord, parseJson, resolveTag, stringifyJson, ThinkpackError } from "../src/index.js";

describe("resolveTag", () => {
  it.each([
    ["think", "<think>", "</think>"],
    ["<scratch>", "<scratch>", "</scratch>"],
    ["seed:think", "<seed:think>", "</seed:think>"],
    ["[THINK]", "[THINK]", "[/THINK]"],
    [{ open: "BEGIN\n", close: "END" }, "BEGIN", "END"],
  ])("reads %j", (tag, open, close) => expect(resolveTag(tag)).toEqual({ open, close }));

  it.each(["", "two words", "</think>", { open: "<a>", close: " " }, null])("refuses %j", (tag) => {
    expect(() => resolveTag(tag)).toThrow(expect.objectContaining({ code: "INVALID_OPTION" }));
  });
});

describe("ThinkpackError", () => {
  it("keeps its code and cause", () => {
    const cause = new Error("disk full");
    const error = new ThinkpackError("IO_FAILED", "Cannot write.", { cause });
    expect(error).toBeInstanceOf(Error);
    expect(error).toMatchObject({ name: "ThinkpackError", code: "IO_FAILED", cause });
  });

  it("is recognised by a second copy of the package", async () => {
    const copy = await import("../src/error.js?second-copy");
    expect(copy.ThinkpackError).not.toBe(ThinkpackError);
    expect(new copy.ThinkpackError("IO_FAILED", "") instanceof ThinkpackError).toBe(true);
    expect(new Error("other") instanceof ThinkpackError).toBe(false);
  });
});

describe("exact JSON", () => {
  it("agrees with JSON.parse and JSON.stringify on any value", () => {
    const agrees = fc.property(fc.jsonValue({ stringUnit: "binary" }), (value) => {
      const text = JSON.stringify(value);
      expect(stringifyJson(parseJson(JSON.stringify(value, null, 1)))).toBe(text);
      expect(JSON.stringify(parseJson(text))).toBe(text);
    });
    fc.assert(agrees, { seed: 1, numRuns: 500 });
  });

  it("gives back what JavaScript would rewrite", () => {
    const text =
      '{"id":9007199254740993,"b":[1.0,-0,1e-07,NaN,-Infinity],"2":0,"1":"\\\\","__proto__":{"x":1}}';
    expect(stringifyJson(parseJson(text))).toBe(text);
    expect(parseJson("[1, 2.5, 1.0]")).toEqual([1, 2.5, new ExactNumber("1.0")]);
    expect([{}, [], null, parseJson("1.0")].map(isRecord)).toEqual([true, false, false, false]);
  });

  it.each([
    ['{"a": 1', 'expected "," or "}" but the text ends at character 8'],
    ["{'a': 1}", "expected a key in double quotes"],
    ['["a', "never closed"],
    ['["\\x"]', "invalid backslash escape"],
    ["[1,]", "expected a value"],
    ["{} {}", "expected the end"],
  ])("says what is wrong with %s", (text, problem) => expect(() => parseJson(text)).toThrow(problem));

  it("refuses deep nesting instead of overflowing the stack", () => {
    expect(() => parseJson("[".repeat(1e6))).toThrow(expect.objectContaining({ code: "LIMIT_EXCEEDED" }));
  });
});
