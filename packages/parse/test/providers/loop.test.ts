import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { expect, onTestFinished, test, vi } from "vitest";
import { named } from "./feed.js";
import { runLoop } from "./loop.js";

const THOUGHT = { type: "thinking", thinking: "It is bright.", signature: "c2ln" };

const claudeCalls = (id, partial_json, stop_reason) => [
  { type: "message_start", message: { type: "message", role: "assistant", content: [], usage: {} } },
  { type: "content_block_start", index: 0, content_block: THOUGHT },
  { type: "content_block_stop", index: 0 },
  { type: "content_block_start", index: 1, content_block: { type: "tool_use", id, name: "dim", input: {} } },
  { type: "content_block_delta", index: 1, delta: { type: "input_json_delta", partial_json } },
  { type: "content_block_stop", index: 1 },
  { type: "message_delta", delta: { stop_reason }, usage: { output_tokens: 9 } },
  { type: "message_stop" },
];

const REPLIES = [
  claudeCalls("toolu_1", '{"room": "hall", "level": 1', "max_tokens"),
  claudeCalls("toolu_2", '{"room": "hall", "level": 10}', "tool_use"),
  [
    { type: "response.output_text.delta", output_index: 0, delta: "Dimmed." },
    { type: "response.completed", response: { status: "completed", output: [] } },
  ],
];

test("a loop goes on through the official SDKs, after a bad call and with another provider", async () => {
  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push(await json(request));
    response.writeHead(200, { "content-type": "text/event-stream" }).end(named(REPLIES[requests.length - 1]));
  });
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const run = vi.fn(() => ({ level: 10 }));

  expect(await runLoop(`http://127.0.0.1:${server.address().port}`, run)).toBe("Dimmed.");
  expect(run).toHaveBeenCalledExactlyOnceWith({ room: "hall", level: 10 });
  const cutOff = expect.stringMatching(/cut off/);
  expect(requests[1].messages.slice(1)).toEqual([
    { role: "assistant", content: [THOUGHT, { type: "tool_use", id: "toolu_1", name: "dim", input: {} }] },
    {
      role: "user",
      content: [{ type: "tool_result", tool_use_id: "toolu_1", content: cutOff, is_error: true }],
    },
  ]);
  expect(requests[2].input.slice(1)).toEqual([
    { type: "function_call", call_id: "toolu_1", name: "dim", arguments: "{}" },
    { type: "function_call_output", call_id: "toolu_1", output: cutOff },
    { type: "function_call", call_id: "toolu_2", name: "dim", arguments: '{"room": "hall", "level": 10}' },
    { type: "function_call_output", call_id: "toolu_2", output: '{"level":10}' },
  ]);
});
