import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { expect, it, onTestFinished } from "vitest";
import { connect, MODEL } from "./set-up.js";

/** Each character is a token, whose log probability is minus its id. The replies have the shapes of each server's source. */
const REPLIES = {
  "/v1/models": () => ({ data: [{ id: MODEL }, { id: "tuned", parent: MODEL }] }),
  "/tokenize": ({ prompt }) => ({ tokens: [...Buffer.from(prompt)] }),
  "/v1/completions": ({ prompt }) => ({
    choices: [{ prompt_logprobs: prompt.map((id, at) => (at ? { [id]: { logprob: -id } } : null)) }],
  }),
  "/generate": ({ input_ids, logprob_start_len }) => ({
    meta_info: {
      input_token_logprobs: input_ids.slice(logprob_start_len).map((id, at) => [at ? -id : null, id, null]),
    },
  }),
};

async function start(server, hidden?) {
  const bodies = [];
  const listener = createServer(async (request, response) => {
    const body = request.method === "POST" ? await json(request) : {};
    const reply = request.url !== hidden && REPLIES[request.url]?.(body);
    bodies.push(body);
    response
      .writeHead(reply ? 200 : 404, { "content-type": "application/json" })
      .end(JSON.stringify(reply || {}));
  });
  await new Promise((resolve) => listener.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void listener.close().closeAllConnections());
  const { client } = connect(`http://127.0.0.1:${listener.address().port}/v1`, { server });
  return { bodies, score: () => client.adapter(MODEL, "tuned").score({ prompt: "ab", parts: ["c", "de"] }) };
}

it.each([
  ["vllm", { model: "tuned" }],
  ["sglang", { lora_path: "tuned" }],
])("%s scores each part with the adapter on", async (server, weights) => {
  const { bodies, score } = await start(server);
  expect(await score()).toEqual([[-99], [-100, -101]]);
  expect(bodies.at(-1)).toMatchObject(weights);
});

it.each([
  ["vllm", "/tokenize"],
  ["sglang", "/generate"],
])("%s gives no scores where a gateway hides %s", async (server, hidden) => {
  expect(await (await start(server, hidden)).score()).toBeUndefined();
});
