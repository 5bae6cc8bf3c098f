import type { Layout } from "@thinkpack/tokenizer";
import fc from "fast-check";

/** Text with quotes, markup, escapes, line breaks and characters of several scripts, but no model's own tokens. */
const PIECES = [
  ...`"'\\\`<>&{}[](),:=/ \n\t$`,
  ...[
    "a",
    "Tromsø",
    "東京",
    "😀",
    "7",
    "true",
    "None",
    "<b>",
    "</b>",
    "\\n",
    "```",
    '{"k": 1}',
    "&amp;",
    "\n\n",
  ],
];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => pieces.join(""));
const prose = text.map((middle) => `So ${middle} then.`);

const OBJECT = (properties: object) => ({ type: "object", description: "An object.", properties });
const LIST = (items: object) => ({ type: "array", description: "A list.", items });
const OF = (type: string) => ({ type, description: "A value." });

const PROPERTIES = {
  text: OF("string"),
  count: OF("integer"),
  ratio: OF("number"),
  isOpen: OF("boolean"),
  tags: LIST(OF("string")),
  place: OBJECT({ name: OF("string"), stops: LIST(OBJECT({ at: OF("integer"), note: OF("string") })) }),
};

export const ROUND_TRIP_TOOLS = ["book_ferry", "get-time"].map((name) => ({
  type: "function",
  function: { name, description: "Does it.", parameters: { ...OBJECT(PROPERTIES), required: [] } },
}));

/** Turns with reasoning, an answer and calls, whose strings come from `strings`. */
export function turns(strings: fc.Arbitrary<string> = text) {
  const stop = fc.record({ at: fc.integer(), note: strings });
  const values = fc.record(
    {
      text: strings,
      count: fc.integer(),
      ratio: fc.constantFrom(0.5, -12.25),
      isOpen: fc.boolean(),
      tags: fc.array(strings, { maxLength: 2 }),
      place: fc.record({ name: strings, stops: fc.array(stop, { maxLength: 2 }) }),
    },
    { requiredKeys: [] },
  );
  const call = fc.record({ name: fc.constantFrom("book_ferry", "get-time"), arguments: values });
  const turn = fc.record({
    reasoning: prose,
    answer: fc.oneof(prose, fc.constant("")),
    calls: fc.array(call, { maxLength: 3 }),
  });
  // fast-check makes some objects without a prototype.
  return turn.map((value): typeof value => JSON.parse(JSON.stringify(value)));
}

type Turn = ReturnType<typeof turns> extends fc.Arbitrary<infer Value> ? Value : never;

/** What the model is trained to write for a turn, or for as much of it as the template can render. */
export function completionOf(
  layout: Layout,
  whole: Turn,
): { turn: Turn; messages: object[]; completion: string } {
  const { calls } = whole;
  const versions = [whole, { ...whole, answer: "" }, { ...whole, calls: calls.slice(0, 1) }];
  versions.push({ ...whole, answer: "", calls: calls.slice(0, 1) }, { ...whole, calls: [] });
  let refusal: unknown;
  for (const turn of versions) {
    const tool_calls = turn.calls.map((call, at) => ({
      id: `abcdefgh${at}`,
      type: "function",
      function: call,
    }));
    const message = { role: "assistant", content: turn.answer, reasoning: turn.reasoning };
    const messages = [
      { role: "user", content: "Go." },
      tool_calls.length ? { ...message, tool_calls } : message,
    ];
    try {
      const { text, promptEnd } = layout.turn({
        messages,
        tools: layout.showsTools || tool_calls.length ? ROUND_TRIP_TOOLS : undefined,
      });
      return { turn, messages, completion: text.slice(promptEnd) };
    } catch (error) {
      refusal = error;
    }
  }
  throw refusal;
}
