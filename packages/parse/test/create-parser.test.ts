import { KNOWN_TAGS } from "@thinkpack/core";
import { createParser, type ParseOptions, parse } from "@thinkpack/parse";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CONTROL_TOKENS } from "../src/control-tokens.js";
import { chunksOf, stream } from "./stream.js";

test("text is released as soon as it cannot be a tag or trailing space", () => {
  const parser = createParser();
  expect(parser.push("<thi")).toEqual([]);
  expect(parser.push("nk>1 <")).toEqual([{ type: "reasoning", text: "1" }]);
  expect(parser.push(" 2 `")).toEqual([{ type: "reasoning", text: " < 2 `" }]);
  expect(parser.push("</think>")).toEqual([]);
  expect(parser.result()).toMatchObject({ reasoning: "1 < 2 `", status: "truncated" });
  expect(parser.push("a\ud83d")).toEqual([{ type: "answer", text: "a" }]);
  expect(parser.push("\ude00<eos>")).toEqual([{ type: "answer", text: "😀" }]);
  expect(parser.push("<think></th")).toEqual([{ type: "answer", text: "<eos><think>" }]);
  expect(parser.end()).toEqual([{ type: "answer", text: "</th" }]);
});

test("a close tag with no opener reclassifies the answer so far", () => {
  const parser = createParser();
  expect(parser.push("r")).toEqual([{ type: "answer", text: "r" }]);
  expect(parser.push("</think>")).toEqual([{ type: "reclassify" }]);
  expect(parser.push("a</think>")).toEqual([{ type: "answer", text: "a</think>" }]);
});

test("an ended parser can be ended again, but takes no more text", () => {
  const parser = createParser();
  parser.push("<");
  expect([parser.end(), parser.end()]).toEqual([[{ type: "answer", text: "<" }], []]);
  expect(() => parser.push("a")).toThrow(/Create one for each output/);
});

test("interleaved parsers do not disturb each other", () => {
  const parsers = [createParser(), createParser()];
  for (const chunk of chunksOf("<think>r</think>a", 3)) for (const parser of parsers) parser.push(chunk);
  expect(parsers.map((parser) => parser.result().answer)).toEqual(["a", "a"]);
});

const markup = fc.constantFrom(
  ...KNOWN_TAGS.flatMap(({ open, close }) => [open, close]),
  ...Object.values(CONTROL_TOKENS).flat(),
);
const piece = fc.oneof(
  markup,
  fc.tuple(markup, fc.nat(12)).map(([token, length]) => token.slice(0, length)),
  fc.constantFrom("<think>", "</think>", "</THINK>", "<|end|>", "<|start|>assistant", "`", "``", "💭"),
  fc.constantFrom(" ", "\n", "\r\n", "\u00a0", "a", "😀"),
  fc.string({ unit: "binary", maxLength: 3 }),
);
const options: fc.Arbitrary<ParseOptions> = fc.record({
  prefixed: fc.constantFrom(undefined, true, false),
  blocks: fc.constantFrom("leading", "anywhere"),
  tag: fc.option(
    fc.constantFrom(
      "think",
      "response",
      ...KNOWN_TAGS.slice(-1),
      { open: "``", close: "`" },
      { open: "💭", close: "💭" },
    ),
    { nil: undefined, freq: 2 },
  ),
});

test("any chunking equals the whole text, and the events join up to it", () => {
  const pieces = fc.array(piece, { maxLength: 24, size: "max" });
  const cuts = fc.array(fc.nat(), { maxLength: 40, size: "max" });
  fc.assert(
    fc.property(pieces, cuts, options, (pieces, cuts, options) => {
      const text = pieces.join("");
      const starts = [0, ...cuts.map((cut) => cut % (text.length + 1)).sort((a, b) => a - b)];
      const chunks = starts.map((start, index) => text.slice(start, starts[index + 1]));
      const whole = parse(text, options);
      const { events, joined, result } = stream(chunks, options);

      expect(result).toEqual(whole);
      expect(joined).toEqual({ reasoning: whole.reasoning, answer: whole.answer });
      expect(whole.reasoning).toBe(whole.reasoning.trim());
      expect(whole.answer).not.toMatch(/^\s*\n|\s$/);
      expect(events.filter(({ type }) => type === "reclassify").length).toBeLessThan(2);
      // With the u flag, the class matches only half a pair.
      expect(events.filter((event) => "text" in event && /^$|[\ud800-\udfff]/u.test(event.text))).toEqual([]);
    }),
    { seed: 20250120, numRuns: 10_000 },
  );
});

// Quadratic work on these would take hours, so finishing at all is the evidence.
test.each(["<", " ", "`", "<think>", "</thin", "<eos> "])("2 MB of %j parses in small chunks", (unit) => {
  const text = `a${unit.repeat(2e6 / unit.length)}z`;
  const parser = createParser();
  for (const chunk of chunksOf(text, 4)) parser.push(chunk);
  parser.end();
  expect([parser.result().answer === text, parse(text).answer === text]).toEqual([true, true]);
});
