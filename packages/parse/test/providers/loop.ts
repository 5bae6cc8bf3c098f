// A tool loop as a user would write it, which starts on Anthropic and goes on with OpenAI. `tsc` checks this file.
import Anthropic from "@anthropic-ai/sdk";
import { type ParsedResponse, readResponse, toMessages } from "@thinkpack/parse/providers";
import OpenAI from "openai7";

export async function runLoop(baseURL: string, run: (values: Record<string, unknown>) => unknown) {
  const question = { role: "user", content: "Dim the hall." } as const;
  const steps: { turn: ParsedResponse; results: unknown[] }[] = [];

  function askAnthropic() {
    const earlier = steps.flatMap(({ turn, results }) =>
      toMessages(turn, { provider: "anthropic", results }),
    );
    const messages: Anthropic.MessageParam[] = [question, ...earlier];
    return new Anthropic({ baseURL, apiKey: "none" }).messages.stream({
      model: "m",
      max_tokens: 99,
      messages,
    });
  }

  function askOpenAI() {
    const earlier = steps.flatMap(({ turn, results }) =>
      toMessages(turn, { provider: "openai-responses", results }),
    );
    const input: OpenAI.Responses.ResponseInput = [question, ...earlier];
    return new OpenAI({ baseURL, apiKey: "none" }).responses.create({ model: "m", input, stream: true });
  }

  for (;;) {
    const turn = await readResponse(steps.length < 2 ? askAnthropic() : await askOpenAI());
    if (!turn.toolCalls.length) return turn.answer;
    steps.push({ turn, results: turn.toolCalls.map((call) => call.error ?? run(call.arguments)) });
  }
}
