// Model-written streams, in the orders that servers and gateways are reported to send.
import { runPipeline } from "@thinkpack/parse/pipeline";
import { toMessages } from "@thinkpack/parse/providers";
import { describe, expect, test, vi } from "vitest";
import { chunk, read } from "./feed.js";

const outcomes = ({ toolCalls }) => toolCalls.map((call) => call.arguments ?? "error");

describe("items of the Responses API", () => {
  const summary = [{ type: "summary_text", text: "Think." }];
  const thought = { type: "reasoning", id: "rs_1", summary, encrypted_content: "sealed" };
  const message = (text) => ({
    type: "message",
    role: "assistant",
    id: "msg_1",
    status: "completed",
    content: [{ type: "output_text", text, annotations: [] }],
  });
  const call = { type: "function_call", id: "fc_1", call_id: "c1", name: "rm", arguments: '{"path":"a"}' };
  const output = [thought, message("Hello."), call];
  const whole = { status: "completed", output };
  const completed = { type: "response.completed", response: whole };

  const DELTAS = [
    { type: "response.reasoning_summary_text.delta", delta: "Think." },
    { type: "response.output_text.delta", delta: "Hello." },
    { type: "response.function_call_arguments.delta", delta: call.arguments },
  ];
  /** "+1" announces the second item, "~1" is its delta, and "-1" ends it. */
  const eventsOf = (order, hasIndex) =>
    order.split(" ").map(([step, at]) => {
      const { type, id, call_id, name, role } = output[at];
      const place = hasIndex ? { output_index: Number(at) } : {};
      if (step === "~") return { ...DELTAS[at], ...place, item_id: id };
      if (step === "-") return { type: "response.output_item.done", ...place, item: output[at] };
      return { type: "response.output_item.added", ...place, item: { type, id, call_id, name, role } };
    });

  test.each([
    "+0 ~0 -0 +1 ~1 -1 +2 ~2 -2",
    "+0 ~0 +1 ~1 +2 ~2 -0 -1 -2",
    "+0 ~0 +1 ~1 +2 ~2 -2 -1 -0",
    "+0 +1 +2 ~1 ~2 ~0 -1 -0 -2",
    "+0 +1 +2 -2 -1 -0",
    "+0 ~0 +1 ~1 +2 ~2",
    "+0 ~0 -0",
  ])("are each read once and go back in their order, from %s", async (order) => {
    for (const hasIndex of [true, false]) {
      const result = await read([...eventsOf(order, hasIndex), completed]);
      expect(result).toMatchObject({ reasoning: "Think.", answer: "Hello.", finish: "tool-calls" });
      expect(outcomes(result)).toEqual([{ path: "a" }]);
      expect(toMessages(result, { provider: "openai-responses" })).toEqual(output);
    }
  });

  test("keep their ids where the stream is cut, or the filter removes text", async () => {
    const ids = (result) => toMessages(result, { provider: "openai-responses" }).map(({ id }) => id);
    expect(ids(await read(eventsOf("+0 ~0 -0 +1 ~1", true)))).toEqual(["rs_1", "msg_1"]);
    const secret = "Hi <user_info>Ada</user_info>";
    for (const text of ["Think.", secret]) {
      const open = { type: "reasoning", id: "rs_1", summary: [{ type: "summary_text", text }] };
      const result = await runPipeline({ ...whole, output: [open, message(secret), call] });
      expect(ids(result)).toEqual(["rs_1", "msg_1", "fc_1"]);
      expect(JSON.stringify(toMessages(result, { provider: "openai-responses" }))).not.toContain("Ada");
    }
  });

  test("give another provider their commentary, and a custom call as JSON", () => {
    const custom = { type: "custom_tool_call", call_id: "c1", name: "sql", input: "SELECT 1" };
    const turn = { ...whole, output: [{ ...message("Checking."), phase: "commentary" }, custom] };
    for (const provider of ["mistral", "cohere", "vllm"]) {
      const sent = JSON.stringify(toMessages(turn, { provider }));
      expect(sent).toContain("Checking.");
      expect(sent).toContain(`"arguments":${JSON.stringify('{"input":"SELECT 1"}')}`);
    }
  });
});

describe("a chat stream", () => {
  const piece = (index, id, name, text) =>
    chunk({ tool_calls: [{ index, id, function: { name, arguments: text } }] });
  const ARGS = '{"a":1}';

  test.each([
    ["another index", [piece(0, "a", "rm", ""), piece(1, undefined, undefined, ARGS)], ["error", "error"]],
    ["one id at two indexes", [piece(0, "a", "rm", ""), piece(1, "a", "rm", ARGS)], ["error", { a: 1 }]],
    ["a new id", [piece(0, "a", "rm", ""), piece(0, "b", "rm", ARGS)], ["error", { a: 1 }]],
    ["no index", [piece(null, "a", "rm", ""), piece(null, null, "rm", ARGS)], ["error", { a: 1 }]],
    ["a call of their own", [piece(0, "a", "rm", ""), piece(1, "b", "rm", ARGS)], [{}, { a: 1 }]],
  ])("whose arguments come under %s", async (_, pieces, expected) => {
    expect(outcomes(await read([...pieces, chunk({}, "tool_calls")]))).toEqual(expected);
  });

  test("keeps a piece of a name that the name so far ends in", async () => {
    const pieces = [piece(0, "a", "get_addres"), piece(0, null, "s"), chunk({}, "tool_calls")];
    expect((await read(pieces)).toolCalls[0].name).toBe("get_address");
  });

  test.each([
    [chunk({}, "length"), "length"],
    [chunk({}, "content_filter"), "content-filter"],
    [chunk({ refusal: "No." }), "content-filter"],
  ])("is not made good by a later stop: %j", async (event, finish) => {
    const result = await read([piece(0, "a", "rm", ARGS), event, chunk({}, "stop")]);
    expect([result.finish, outcomes(result)]).toEqual([finish, ["error"]]);
  });

  test("that ends with its whole message says nothing twice", async () => {
    const message = {
      reasoning: "So.",
      content: "Hi there",
      tool_calls: [{ id: "a", function: { name: "rm", arguments: ARGS } }],
    };
    const last = { choices: [{ message, finish_reason: "tool_calls" }] };
    const result = await read([
      chunk({ reasoning: "So." }),
      chunk({ content: "Hi" }),
      piece(0, "a", "rm", ARGS),
      last,
    ]);
    expect([result.reasoning, result.answer, outcomes(result)]).toEqual(["So.", "Hi there", [{ a: 1 }]]);
  });

  test("keeps reasoning details apart by their ids", () => {
    const details = ["rs_1", "rs_2"].map((id) => ({ type: "reasoning.summary", id, summary: `Of ${id}.` }));
    const events = [
      ...details.map((detail) => chunk({ reasoning_details: [detail] })),
      chunk({ content: "x" }, "stop"),
    ];
    expect(toMessages(events, { provider: "openrouter" })[0].reasoning_details).toEqual(details);
  });
});

describe("the next request", () => {
  const turnOf = (name, id = "c1", rest = {}) => ({
    choices: [{ message: { ...rest, tool_calls: [{ id, function: { name, arguments: "{}" } }] } }],
  });

  test("has ids that fit, unless the caller pairs the results itself", () => {
    const long = `chatcmpl-tool-${"0".repeat(32)}`;
    const [sent, result] = toMessages(turnOf("ls", long), { provider: "openai-chat", results: ["ok"] });
    expect([sent.tool_calls[0].id, sent.tool_calls[0].id.length]).toEqual([result.tool_call_id, 9]);
    expect(toMessages(turnOf("ls", long), { provider: "openai-chat" })[0].tool_calls[0].id).toBe(long);
  });

  test.each(["groq", "mistral"])("to %s has no signature of a gateway's", (provider) => {
    const reasoning_details = [{ type: "reasoning.text", text: "Hm.", signature: "sealed" }];
    const sent = JSON.stringify(toMessages(turnOf("ls", "c1", { reasoning_details }), { provider }));
    expect([sent.includes("Hm."), sent.includes("sealed")]).toEqual([true, false]);
  });

  test.each([
    ["ls<|channel|>x", "ok", "ls__channel__x"],
    ["functions.ls", new Error("No such tool."), "functions_ls"],
    ["fs.read", new Error("No such file."), "fs.read"],
  ])("names a call to %s as OpenAI allows, unless the tool is real", (name, result, expected) => {
    const [sent] = toMessages(turnOf(name), { provider: "openai-chat", results: [result] });
    expect(sent.tool_calls[0].function.name).toBe(expected);
  });

  const picture = { type: "image", mimeType: "image/jpg", data: "AAAA" };
  test.each([
    ["anthropic", { isError: true, content: [] }, { content: "The tool failed.", is_error: true }],
    [
      "anthropic",
      { isError: true, content: [{ type: "text", text: "Lost." }, picture] },
      { content: [{ text: "Error: Lost." }, { source: { media_type: "image/jpeg" } }] },
    ],
    ["bedrock", "", { toolResult: { content: [{ text: "(no output)" }] } }],
    ["bedrock", picture, { toolResult: { content: [{ image: { format: "jpeg" } }] } }],
  ])("to %s has %j in a form that it takes", (provider, result, expected) => {
    const [block] = toMessages(turnOf("ls"), { provider, results: [result] })[1].content;
    expect([block, block.is_error]).toMatchObject([expected, expected.is_error]);
  });

  test("leaves out a search that was cut off, and keeps one that was paused", () => {
    const search = { type: "server_tool_use", id: "s", name: "web_search", input: {} };
    const onWarning = vi.fn();
    const sent = (stop_reason) =>
      toMessages({ type: "message", content: [search], stop_reason }, { provider: "anthropic", onWarning });
    expect(sent("pause_turn")).toEqual([{ role: "assistant", content: [search] }]);
    expect([sent("max_tokens"), onWarning.mock.calls.length]).toEqual([[], 1]);
  });
});
