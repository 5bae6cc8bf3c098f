import { KNOWN_TAGS, ThinkpackError } from "@thinkpack/core";
import { type ParseOptions, parse, parseAll } from "@thinkpack/parse";
import { describe, expect, test } from "vitest";
import { everySplit, stream } from "./stream.js";

type Row = [text: string, status: string, reasoning: string, answer: string, options?: ParseOptions];

function check(rows: Row[]): void {
  test.each(rows)("%j is %s", (text, status, reasoning, answer, ...[options]) => {
    const whole = parse(text, options);
    expect(whole).toMatchObject({ status, reasoning, answer });
    for (const chunks of everySplit(text)) {
      expect(stream(chunks, options)).toMatchObject({ result: whole, joined: { reasoning, answer } });
    }
  });
}

const prefixed = { prefixed: true };
const ANALYSIS = "<|channel|>analysis<|message|>";
const FINAL = "<|start|>assistant<|channel|>final<|message|>";
const harmony = { tag: { open: ANALYSIS, close: "<|end|>" } };

describe("tags", () => {
  check([
    ...KNOWN_TAGS.map(({ open, close }): Row => [`${open}\nr\n${close}\na`, "valid", "r", "a"]),
    ["<THINK>r</Think>a", "valid", "r", "a"],
    ["[think] first", "missing", "", "[think] first"],
    ["<think>r</thinking>a", "truncated", "r</thinking>a", ""],
    ["<Plan>r</plan>a", "valid", "r", "a", { tag: "PLAN" }],
    ["<think>r</think>a", "missing", "", "<think>r</think>a", { tag: "plan" }],
    ["---r---a", "valid", "r", "a", { tag: { open: "---", close: "---" } }],
    ["~~~think r ~~~ a", "valid", "r", "a", { tag: { open: "~~~think", close: "~~~" } }],
    ["💭r💬a", "valid", "r", "a", { tag: { open: "💭", close: "💬" } }],
    ["(r)a", "valid", "r", "a", { tag: { open: "(", close: ")" } }],
    ["<think>`r`</think>a", "valid", "`r`", "a"],
    ["<think>`r`</think>", "valid", "`r`", ""],
    ["<think>r</think>`a`", "valid", "r", "`a`"],
  ]);
});

describe("blocks", () => {
  const anywhere = { blocks: "anywhere" } as const;
  check([
    ["", "missing", "", ""],
    [" \n<think>r</think> a", "valid", "r", "a"],
    ["\n  a\n", "missing", "", "  a"],
    ["<think>r</think> \r\n\r\n\ta\r\n", "valid", "r", "\ta"],
    ["<think>", "truncated", "", ""],
    ["<think>r</think>[THINK]s", "truncated", "r\n\ns", ""],
    ["a <think>r</think>b<think>s</think> c", "valid", "r\n\ns", "a b c", anywhere],
    ["a <think>r", "truncated", "r", "a", anywhere],
    ["a `<think>` b", "missing", "", "a `<think>` b", anywhere],
  ]);
});

describe("a block that the prompt opened", () => {
  check([
    ["", "truncated", "", "", prefixed],
    ["\n</think>\n\na", "empty", "", "a", prefixed],
    ["r[/THINK]a", "valid", "r", "a", prefixed],
    ["r</thought>s</think>a", "valid", "r</thought>s", "a", { ...prefixed, tag: "think" }],
    ["</think>a", "empty", "", "a"],
    ["  r</think>a", "valid", "r", "a"],
    ["r</think><think>s</think>a", "valid", "r\n\ns", "a"],
    ["r <thought> s</think>a", "valid", "r <thought> s", "a"],
  ]);
});

describe("ends of turn", () => {
  check([
    ["<think>r</think>a\n<|end|>\n<|endoftext|>\n", "valid", "r", "a"],
    ["<think>r</think><|im_end|>", "valid", "r", ""],
    ["<think>r <|im_end|>", "truncated", "r", ""],
    ["r<｜end▁of▁sentence｜>", "truncated", "r", "", prefixed],
    ["<think>r<|im_end|></think>a <eos> b", "valid", "r<|im_end|>", "a <eos> b"],
    ["a<|observation|>", "missing", "", "a"],
    ["a<|im_en", "missing", "", "a<|im_en"],
    ["a</s>", "missing", "", "a"],
    ["<s>old</s>", "missing", "", "<s>old</s>"],
    ['<s id="x">old</s></s>', "missing", "", '<s id="x">old</s>'],
    ["<think><s></think>a</s>", "valid", "<s>", "a"],
  ]);
});

describe("answer wrappers", () => {
  const apriel = { tag: { open: "Here are my reasoning steps:", close: "[BEGIN FINAL RESPONSE]" } };
  check([
    ["<|START_RESPONSE|>a<|END_RESPONSE|><|END_OF_TURN_TOKEN|>", "missing", "", "a"],
    ["<think>r</think>\n<response>\na\n</response><|end_of_text|>", "valid", "r", "a"],
    ["<response><response>a</response></response>", "missing", "", "<response>a</response>"],
    ["Send <response>a</response>", "missing", "", "Send <response>a</response>"],
    ["<Response>a</Response>", "missing", "", "<Response>a</Response>"],
    ["<think>r</think><answer>a</answer>", "valid", "r", "<answer>a</answer>"],
    [
      `${apriel.tag.open}\nr\n${apriel.tag.close}\na\n[END FINAL RESPONSE]\n<|end|>`,
      "valid",
      "r",
      "a",
      apriel,
    ],
  ]);
});

describe.each([{}, harmony])("Harmony with %j", (options) => {
  const call = 'to=functions.tide<|channel|>commentary json<|message|>{"bay":1}';
  const preamble = `<|channel|>commentary<|message|>Wait.<|end|>${FINAL}a`;
  check([
    [`<|start|>assistant${ANALYSIS}r<|end|>${FINAL}  a<|return|>`, "valid", "r", "  a", options],
    [`${ANALYSIS}r<|end|><|start|>assistant${ANALYSIS}s<|end|>\n${FINAL}a`, "valid", "r\n\ns", "a", options],
    [`${FINAL}a<|end|>`, "missing", "", "a", options],
    ["<|channel|>final <|constrain|>json<|message|>{}<|return|>", "missing", "", "{}", options],
    [`r<|end|>${FINAL}a`, "valid", "r", "a", options],
    [`r<|end|>${FINAL}a`, "valid", "r", "a", { ...options, ...prefixed }],
    ["a<|end|>", "missing", "", "a", options],
    [`${ANALYSIS}r<|end|><|start|>assistant ${call}<|call|>`, "valid", "r", call, options],
    [preamble, "missing", "", preamble, options],
  ]);
});

test("<|end|> closes a prefixed block only where the tag is Harmony's", () => {
  expect(parse("r<|end|>", prefixed)).toMatchObject({ status: "truncated", reasoning: "r" });
  expect(parse("r<|end|>", { ...prefixed, ...harmony })).toMatchObject({ status: "valid", reasoning: "r" });
});

test.each([
  ["<think>r</think>a", ["hasReasoningBlock", "hasValidReasoning", "hasAnswer"]],
  ["<think></think>", ["hasReasoningBlock", "hasEmptyReasoning"]],
  ["<think>r", ["hasReasoningBlock", "hasTruncatedReasoning"]],
  ["a", ["hasAnswer"]],
])("the flags of %j", (text, flags) => {
  expect(Object.entries(parse(text)).flatMap(([key, value]) => (value === true ? key : []))).toEqual(flags);
});

test("reasoningTag names the first block's tag", () => {
  const texts = ["<THINK>r</think>[THINK]", "r</seed:think>", "[THINK]r", "a"];
  expect(texts.map((text) => parse(text).reasoningTag)).toEqual(["think", "seed:think", "[THINK]", null]);
  expect(parse("r", prefixed).reasoningTag).toBeNull();
  expect(parse("r", { ...prefixed, tag: "plan" }).reasoningTag).toBe("plan");
});

test("parseAll keeps the shape and passes the options on", () => {
  expect(parseAll(["a", "b"])).toEqual([parse("a"), parse("b")]);
  expect(parseAll([["r"], []], prefixed)).toEqual([[parse("r", prefixed)], []]);
});

test.each([
  [() => parse(null as never), /Give a string/],
  [() => parse("a", { prefixed: "false" as never }), /"prefixed":"false".*true or false/],
  [() => parse("a", { blocks: "all" as never }), /"blocks":"all".*"anywhere"/],
  [() => parse("a", { tag: "" }), /Invalid tag/],
  [() => parseAll("a" as never), /use parse/],
])("wrong arguments are refused: %s", (call, message) => {
  expect(call).toThrow(ThinkpackError);
  expect(call).toThrow(message);
});
