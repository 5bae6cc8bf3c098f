// What the server does when asked directly, from which the tests take their expected values.
import { inject } from "vitest";
import { engine, LOCAL, type Weights } from "./engines.js";
import { API_KEY } from "./start-server.js";

async function send(route: string, body?: object, url = inject("url")): Promise<Response> {
  const response = await fetch(url + route, {
    headers: { authorization: `Bearer ${API_KEY}`, "content-type": "application/json" },
    ...(body && { method: "POST", body: JSON.stringify(body) }),
  });
  if (!response.ok) throw new Error(`${route} answered ${response.status}: ${await response.text()}`);
  return response;
}

const askAt = (url?: string) => async (route: string, body: object) => (await send(route, body, url)).json();
const greedyWith = (weights: Weights) => ({ temperature: 0, ...engine.using(weights) });

/** A greedy completion by one model alone. */
export function alone(
  weights: Weights,
  prompt: string | number[],
  { maxTokens = 40, ...fields }: { maxTokens?: number; stop?: string[]; cache_prompt?: true } = {},
  url?: string,
) {
  return engine.complete(askAt(url), { prompt, max_tokens: maxTokens, ...greedyWith(weights), ...fields });
}

/** A greedy chat that is not streamed. */
export async function chatAlone(weights: Weights, body: object, url?: string) {
  const { choices, usage } = await askAt(url)("/v1/chat/completions", { ...body, ...greedyWith(weights) });
  return {
    ...choices[0],
    usage: { inputTokens: usage.prompt_tokens, outputTokens: usage.completion_tokens },
  };
}

export const tokenize = (text: string) => engine.tokenize(askAt(), text);
export const render = (messages: object[]) => engine.render(askAt(), messages);

/** The tokens that an engine without a server has written. */
export const meter = { tokens: 0 };

async function generatedSoFar(): Promise<number> {
  if (LOCAL) return meter.tokens;
  const lines = (await (await send("/metrics")).text()).split("\n");
  return Number(
    lines
      .find((line) => line.startsWith(engine.counter))
      ?.split(" ")
      .at(-1),
  );
}

/** Runs something, and reads from the engine's own counter how many tokens that made it generate. */
export async function metered<T>(run: () => Promise<T>): Promise<{ result: T; generated: number }> {
  const before = await generatedSoFar();
  const result = await run();
  return { result, generated: (await generatedSoFar()) - before };
}
