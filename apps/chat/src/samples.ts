// These replies are model-written for this page. They are not recordings.

export interface Sample {
  title: string;
  prompt: string;
  /** What a server with a reasoning parser sends in its own field. */
  reasoning?: string;
  content?: string;
  finish?: string;
  tools?: string[];
  prefixed?: boolean;
}

export const SAMPLES: Sample[] = [
  {
    title: "Inline tags",
    prompt: "A baker fills 6 trays with 4 buns each and sells 9. How many are left?",
    content: `<think>
Six trays of four make 24 buns. Selling 9 leaves 24 − 9 = 15.

Check: 15 + 9 = 24. Good.
</think>

15 buns are left: 6 × 4 = 24, and 24 − 9 = 15.`,
  },
  {
    title: "Reasoning field",
    prompt: "Which is larger, 9.11 or 9.9?",
    reasoning:
      "As versions, 9.11 would come later. As numbers, compare 9.11 with 9.90: 11 hundredths against 90.",
    content: "9.9 is larger. Written to two places it is 9.90, which is 0.79 more than 9.11.",
  },
  {
    title: "No opening tag",
    prompt: "Is 221 prime?",
    prefixed: true,
    content: `The root is just under 15, so try primes up to 13. Not 2, 3, 5, 7 or 11. But 13 × 17 = 221.
</think>

No: 221 = 13 × 17.`,
  },
  {
    title: "Tool call",
    prompt: "Do I need an umbrella in Bergen tomorrow?",
    tools: ["get_weather"],
    content: `<think>That depends on the forecast, which I should look up and not guess.</think>
I'll check the forecast.
<tool_call>{"name": "get_weather", "arguments": {"city": "Bergen", "day": "tomorrow"}}</tool_call>`,
  },
  {
    title: "Cut short",
    prompt: "How many squares of any size are on a chessboard?",
    content:
      "<think>There are 64 small squares, so 64. Wait, larger ones count too: 49 of side two, 36 of side three, and",
    finish: "length",
  },
];

const PAUSE_MS = 20;

/** Plays a sample as the chunks of an OpenAI-compatible server, a few characters at a time. */
export async function* replay({ reasoning = "", content = "", finish = "stop" }: Sample) {
  for (const [field, text] of Object.entries({ reasoning, content })) {
    for (const piece of text.match(/.{1,4}/gsu) ?? []) {
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
      yield { choices: [{ delta: { [field]: piece } }] };
    }
  }
  yield { choices: [{ delta: {}, finish_reason: finish }] };
}
