// What the server does when asked directly, on its native routes. Nothing here uses thinkpack.
import { inject } from "vitest";
import { API_KEY } from "./start-server.js";

export type Weights = "base" | "adapter";

async function send(route: string, body?: object, url = inject("url")): Promise<Response> {
  const response = await fetch(url + route, {
    headers: { authorization: `Bearer ${API_KEY}` },
    ...(body && { method: "POST", body: JSON.stringify(body) }),
  });
  if (!response.ok) throw new Error(`${route} answered ${response.status}: ${await response.text()}`);
  return response;
}

export const ask = async (route: string, body: object, url?: string) => (await send(route, body, url)).json();

export const greedyWith = (weights: Weights) => ({
  temperature: 0,
  lora: [{ id: 0, scale: weights === "adapter" ? 1 : 0 }],
  cache_prompt: false,
});

/** A greedy completion by one model alone. */
export async function alone(weights: Weights, prompt: string | number[], fields: object = {}, url?: string) {
  const reply = await ask("/completion", { prompt, n_predict: 40, ...greedyWith(weights), ...fields }, url);
  return {
    text: reply.content as string,
    endedBy: reply.stop_type as "eos" | "word" | "limit",
    usage: { inputTokens: reply.tokens_evaluated as number, outputTokens: reply.tokens_predicted as number },
  };
}

export const tokenize = async (content: string): Promise<number[]> =>
  (await ask("/tokenize", { content, parse_special: true })).tokens;

async function generatedSoFar(): Promise<number> {
  const metrics = await (await send("/metrics")).text();
  return Number(/^llamacpp:tokens_predicted_total (\S+)$/m.exec(metrics)?.[1]);
}

/** Runs something, and reads from the server's own counter how many tokens that made it generate. */
export async function metered<T>(run: () => Promise<T>): Promise<{ result: T; generated: number }> {
  const before = await generatedSoFar();
  const result = await run();
  return { result, generated: (await generatedSoFar()) - before };
}
