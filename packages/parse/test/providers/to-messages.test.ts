import { runPipeline } from "@thinkpack/parse/pipeline";
import { readResponse, toMessages } from "@thinkpack/parse/providers";
import { describe, expect, test, vi } from "vitest";
import { chunk } from "./feed.js";

const content = [
  { type: "thinking", thinking: " Search. ", signature: "s1" },
  { type: "server_tool_use", id: "w", name: "web_search", input: { query: "ferry" } },
  { type: "web_search_tool_result", tool_use_id: "w", content: [] },
  { type: "text", text: "Found.", citations: [{ type: "web_search_result_location", url: "u" }] },
  { type: "tool_use", id: "a", name: "book", input: { seats: 3 } },
  { type: "redacted_thinking", data: "s2" },
  { type: "thinking", thinking: "", signature: "s3" },
  { type: "tool_use", id: "b", name: "pay", input: {} },
];
const anthropic = { type: "message", content, stop_reason: "tool_use" };

test("Anthropic's blocks go back in their order, whole or streamed, with the results after them", async () => {
  const events = content.flatMap(({ thinking, signature, text, citations = [], input, ...start }, index) => {
    const deltas = [{ thinking }, { signature }, { text }, ...citations.map((citation) => ({ citation }))];
    if (input) deltas.push({ partial_json: JSON.stringify(input) });
    return [
      { type: "content_block_start", index, content_block: start },
      ...deltas.map((delta) => ({ type: "content_block_delta", index, delta })),
      { type: "content_block_stop", index },
    ];
  });
  const results = [
    { type: "tool_result", tool_use_id: "a", content: "Booked." },
    { type: "tool_result", tool_use_id: "b", content: '{"paid":true}' },
  ];
  for (const response of [anthropic, await readResponse(anthropic), await runPipeline(anthropic), events]) {
    expect(toMessages(response, { provider: "anthropic", results: ["Booked.", { paid: true }] })).toEqual([
      { role: "assistant", content },
      { role: "user", content: results },
    ]);
  }
});

test("the items of Responses keep their ids and phases", async () => {
  const message = (id, phase, text) => ({
    type: "message",
    role: "assistant",
    id,
    phase,
    status: "completed",
    content: [{ type: "output_text", text, annotations: [] }],
  });
  const output = [
    {
      type: "reasoning",
      id: "r",
      summary: ["a", "b"].map((text) => ({ type: "summary_text", text })),
      encrypted_content: "e",
    },
    message("m1", "commentary", "Looking."),
    { type: "web_search_call", id: "w", status: "completed" },
    { type: "function_call", id: "f", call_id: "c1", namespace: "ferries", name: "book", arguments: "{}" },
    { type: "custom_tool_call", id: "g", call_id: "c2", name: "sql", input: "select 2" },
    message("m2", "final_answer", "Ten."),
  ];
  const result = await readResponse({ status: "completed", output });
  expect(result).toMatchObject({ commentary: "Looking.", answer: "Ten.", warnings: [] });
  expect(toMessages(result, { provider: "openai-responses", results: ["x", "y"] })).toEqual([
    ...output,
    { type: "function_call_output", call_id: "c1", output: "x" },
    { type: "custom_tool_call_output", call_id: "c2", output: "y" },
  ]);
});

const CALL = { id: "c", type: "function", function: { name: "book", arguments: "{}" } };

test.each([
  { reasoning_text: "Hm.", reasoning_opaque: "s" },
  {
    thinking_blocks: [
      { type: "thinking", thinking: "Hm.", signature: "s" },
      { type: "redacted_thinking", data: "d" },
    ],
  },
  {
    reasoning_details: [
      { type: "reasoning.summary", summary: "Hm.", index: 0 },
      { type: "reasoning.encrypted", data: "d", id: "r" },
    ],
  },
  { tool_calls: [{ ...CALL, extra_content: { vertex: { thought_signature: "s" } } }] },
  { tool_calls: [{ id: "c", type: "custom", custom: { name: "sql", input: "select 2" } }] },
])("a gateway gets its own fields back: %j", (fields) => {
  const message = { role: "assistant", content: null, tool_calls: [CALL], ...fields };
  expect(toMessages({ choices: [{ message }] }, { provider: "openai-chat" })).toEqual([message]);
});

test("a call that was written as text goes back once, as a call, with an id that its result has too", async () => {
  const text = '<think>Hm.</think>Wait.<tool_call>{"name": "book", "arguments": {}}</tool_call>';
  const [turn, result] = toMessages(await runPipeline(text, { tools: ["book"] }), {
    provider: "llama.cpp",
    results: ["Done."],
  });
  expect(result.tool_call_id).toMatch(/^[a-z\d]{9}$/);
  const tool_calls = [{ ...CALL, id: result.tool_call_id }];
  expect(turn).toEqual({ role: "assistant", content: "Wait.", reasoning_content: "Hm.", tool_calls });
});

test("another provider gets no signature, and a result stored without parts keeps its own", async () => {
  const { parts, api, ...stored } = await readResponse(anthropic);
  expect(JSON.stringify(toMessages(anthropic, { provider: "gemini" }))).not.toMatch(/s[123]/);
  expect(JSON.stringify(toMessages(stored, { provider: "anthropic" })).match(/s[123]/g)).toEqual([
    "s1",
    "s2",
    "s3",
  ]);
});

test.each([
  [anthropic, { provider: "claude" }, /Give one of anthropic/],
  [anthropic, { provider: "anthropic", results: ["one"] }, /has 2 tool calls/],
  [new Response(""), { provider: "anthropic" }, /await readResponse/],
  [anthropic, { provider: "anthropic", results: ["one", Promise.resolve()] }, /Await it/],
])("wrong input %# is refused", (response, options, message) => {
  expect(() => toMessages(response, options)).toThrow(message);
});

test.each(
  [
    { type: "message", content: [{ type: "hologram" }] },
    { output: [{ type: "hologram" }] },
    { output: [{ type: "message", content: [{ type: "hologram" }] }] },
    { output: { message: { content: [{ hologram: {} }] } } },
    { candidates: [{ content: { parts: [{ hologram: {} }] } }] },
    { message: { role: "assistant", content: [{ type: "hologram" }] }, finish_reason: "COMPLETE" },
    { choices: [{ message: { content: [{ type: "hologram" }] } }] },
    { choices: [{ message: { hologram: "Ten." } }] },
    { choices: [{ message: { tool_calls: [{ type: "hologram" }] } }] },
    { choices: [{ message: {}, finish_reason: "hologram" }] },
    [chunk({ content: "Ten." }, "stop"), { type: "hologram" }],
  ].map((source) => [source]),
)("what is not understood in %j gives a warning", async (source) => {
  expect((await readResponse(source)).warnings).toContainEqual(expect.stringContaining('"hologram"'));
});

test("pieces that repeat the name, and each open an object, make one call", async () => {
  const piece = (text) => chunk({ tool_calls: [{ index: 0, function: { name: "f", arguments: text } }] });
  const pieces = ['{"list":[', ...Array(30_000).fill('{"a":"}"},'), "1]}", '{"next":1}'].map(piece);
  const { toolCalls } = await readResponse(pieces);
  expect(toolCalls.map((call) => call.arguments.list?.length ?? call.arguments)).toEqual([
    30_001,
    { next: 1 },
  ]);
});

const whole = (message, finish_reason = "tool_calls") => ({ choices: [{ message, finish_reason }] });
const PROVIDERS = {
  anthropic: [/"is_error":true/, /"source":{"type":"base64","media_type":"image\/png","data":"AQID"}/],
  bedrock: [/"status":"error"/, /"image":{"format":"png","source":{"bytes":{"0":1,/],
  cohere: [/Error: /, /data:image\/png;base64,AQID/],
  gemini: [/"response":{"error":/, /"inlineData":{"mimeType":"image\/png","data":"AQID"}/],
  "gemini-interactions": [/"is_error":true/, /"mime_type":"image\/png","data":"AQID"/],
  mistral: [/Error: /, /data:image\/png;base64,AQID/],
  ollama: [/Error: /, /"images":\["AQID"\]/],
  "openai-chat": [/Error: /, /"role":"user".*data:image\/png;base64,AQID/],
  "openai-responses": [/Error: /, /"input_image","image_url":"data:image\/png;base64,AQID"/],
};

describe.each(Object.entries(PROVIDERS))("%s", (provider, [failure, picture]) => {
  const sent = (response, results) => JSON.stringify(toMessages(response, { provider, results }));
  const good = whole({ tool_calls: [CALL] });

  test("gets an error and a picture in its own form", () => {
    expect(sent(good, ["Done."])).not.toMatch(failure);
    expect(sent(good, [new Error("Sold out.")])).toMatch(failure);
    expect(sent(good, [new Error("Sold out.")])).toContain("Sold out.");
    expect(sent(good, [{ type: "image", mimeType: "image/png", data: Uint8Array.of(1, 2, 3) }])).toMatch(
      picture,
    );
  });

  test("gets a bad call back with its error, whether or not the results leave it out", () => {
    const turn = whole({
      tool_calls: [{ id: "bad", function: { name: "book", arguments: "{seats" } }, CALL],
    });
    expect(sent(turn, ["Done."])).toBe(sent(turn, ["Ignored.", "Done."]));
    expect(sent(turn, ["Done."])).toMatch(/not valid JSON. The call was not run. You wrote: {seats.*Done\./);
    expect(sent(turn, ["Done."])).toMatch(failure);
  });

  test("gets no turn that says nothing, and the caller is told", () => {
    const onWarning = vi.fn();
    expect(toMessages(whole({ reasoning: "Perhaps" }, "length"), { provider, onWarning })).toEqual([]);
    expect(onWarning).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/left out/));
  });
});

test("ids are made to fit, and differ between turns that are alike", () => {
  const turn = (id) => whole({ tool_calls: [{ ...CALL, id }] });
  const ids = ["functions.lamp:0", undefined, undefined].map((id) => {
    const [call, result] = toMessages(turn(id), { provider: "anthropic", results: ["Done."] });
    expect(call.content[0].id).toMatch(/^[\w-]+$/);
    expect(result.content[0].tool_use_id).toBe(call.content[0].id);
    return call.content[0].id;
  });
  expect(new Set(ids).size).toBe(3);
});

test("a response is neither changed nor needed once it has been read", async () => {
  const response = structuredClone(anthropic);
  const result = await readResponse(response);
  expect(response).toEqual(anthropic);
  response.content[1].input.query = response.content[3].citations[0].url = "changed";
  response.content[4].input.seats = 0;
  toMessages(result, { provider: "anthropic" })[0].content[1].input.query = "changed";
  expect(toMessages(result, { provider: "anthropic" })).toEqual([{ role: "assistant", content }]);
});
