// One turn as each provider sends it, whole and streamed: a thought, an answer and a call.
import { chunk } from "./feed.js";

const [THOUGHT, ANSWER, ARGS] = ["\nSix fours.\n", "24 🥯", { n: 24 }];
const JSON_ARGS = JSON.stringify(ARGS);
const halves = (text: string) => [text.slice(0, 4), text.slice(4)];
const CALL = { id: "c1", function: { name: "bake", arguments: JSON_ARGS } };

export const EXPECTED = {
  reasoning: "Six fours.",
  answer: ANSWER,
  status: "valid",
  hasHiddenReasoning: false,
  toolCalls: [{ name: "bake", arguments: ARGS, rawArguments: JSON_ARGS }],
  finish: "tool-calls",
  usage: { inputTokens: 5, outputTokens: 9 },
};

function chat(thought: (text: string) => object) {
  const usage = { prompt_tokens: 5, completion_tokens: 9 };
  const message = { ...thought(THOUGHT), content: ANSWER, tool_calls: [CALL] };
  return {
    whole: { choices: [{ message, finish_reason: "tool_calls" }], usage },
    events: [
      ...halves(THOUGHT).map((text) => chunk(thought(text))),
      ...halves(ANSWER).map((content) => chunk({ content })),
      chunk({ tool_calls: [{ index: 0, id: "c1", function: { name: "bake" } }] }),
      ...halves(JSON_ARGS).map((json) =>
        chunk({ tool_calls: [{ index: 0, function: { arguments: json } }] }),
      ),
      { ...chunk({}, "tool_calls"), usage },
    ],
  };
}

function mistralSdk() {
  const content = [
    { type: "thinking", thinking: [{ type: "text", text: THOUGHT }] },
    { type: "text", text: ANSWER },
  ];
  const usage = { promptTokens: 5, completionTokens: 9 };
  const finishReason = "tool_calls";
  return {
    whole: { choices: [{ message: { content, toolCalls: [CALL] }, finishReason }], usage },
    events: [
      ...content.map((part) => ({ data: chunk({ content: [part] }) })),
      { data: { choices: [{ delta: { toolCalls: [CALL] }, finishReason }], usage } },
    ],
  };
}

function responses() {
  const output = [
    { type: "reasoning", id: "r1", summary: [{ text: THOUGHT }], encrypted_content: "sealed" },
    { type: "message", content: [{ type: "output_text", text: ANSWER }] },
    { type: "function_call", call_id: "c1", name: "bake", arguments: JSON_ARGS },
  ];
  const whole = {
    object: "response",
    status: "completed",
    output,
    usage: { input_tokens: 5, output_tokens: 9 },
  };
  const deltas = Object.entries({
    reasoning_summary_text: THOUGHT,
    output_text: ANSWER,
    function_call_arguments: JSON_ARGS,
  });
  const events = deltas.flatMap(([name, text], output_index) => [
    { type: "response.output_item.added", output_index, item: { ...output[output_index], arguments: "" } },
    ...halves(text).map((delta) => ({ type: `response.${name}.delta`, output_index, delta })),
    { type: "response.output_item.done", output_index, item: output[output_index] },
  ]);
  return {
    whole,
    events: [{ type: "response.created" }, ...events, { type: "response.completed", response: whole }],
    signatures: [{ kind: "encrypted", value: "sealed", text: THOUGHT, id: "r1" }],
  };
}

const SIGNED = [{ kind: "signed", value: "sig", text: THOUGHT }];

function anthropic() {
  const block = (index: number, content_block: object, ...deltas: object[]) => [
    { type: "content_block_start", index, content_block },
    ...deltas.map((delta) => ({ type: "content_block_delta", index, delta })),
    { type: "content_block_stop", index },
  ];
  const call = { type: "tool_use", id: "c1", name: "bake" };
  const usage = { input_tokens: 2, cache_read_input_tokens: 3, output_tokens: 9 };
  const content = [
    { type: "thinking", thinking: THOUGHT, signature: "sig" },
    { type: "text", text: ANSWER },
    { ...call, input: ARGS },
  ];
  return {
    whole: { type: "message", content, stop_reason: "tool_use", usage },
    events: [
      { type: "message_start", message: { usage: { ...usage, output_tokens: 1 } } },
      { type: "ping" },
      ...block(0, { type: "thinking" }, ...halves(THOUGHT).map((thinking) => ({ thinking })), {
        signature: "sig",
      }),
      ...block(1, { type: "server_tool_use", name: "web_search" }, { partial_json: "{}" }),
      ...block(2, { type: "text" }, { text: ANSWER }),
      ...block(3, { ...call, input: {} }, ...halves(JSON_ARGS).map((partial_json) => ({ partial_json }))),
      {
        type: "message_delta",
        delta: { stop_reason: "tool_use" },
        usage: { input_tokens: 2, output_tokens: 9 },
      },
    ],
    signatures: SIGNED,
  };
}

function gemini() {
  const of = (parts: object[], finishReason?: string) => ({
    candidates: [{ content: { parts }, finishReason }],
    usageMetadata: { promptTokenCount: 5, candidatesTokenCount: 6, thoughtsTokenCount: 3 },
  });
  const texts = [
    { text: THOUGHT, thought: true },
    { text: ANSWER, thoughtSignature: "sig" },
  ];
  return {
    whole: of([...texts, { functionCall: { name: "bake", args: ARGS } }], "STOP"),
    events: [
      ...texts.map((part) => of([part])),
      of([{ functionCall: { name: "bake", willContinue: true } }]),
      of([{ functionCall: { partialArgs: [{ jsonPath: "$.n", numberValue: 24 }], willContinue: true } }]),
      of([{ functionCall: {} }], "STOP"),
    ],
    signatures: SIGNED,
  };
}

function cohere() {
  const content = [{ thinking: THOUGHT }, { text: ANSWER }];
  const ending = { finish_reason: "TOOL_CALL", usage: { tokens: { input_tokens: 5, output_tokens: 9 } } };
  const of = (type: string, message: object) => ({ type, index: 0, delta: { message } });
  return {
    whole: { message: { role: "assistant", content, tool_calls: [CALL] }, ...ending },
    events: [
      ...content.map((part) => of("content-delta", { content: part })),
      of("tool-call-start", { tool_calls: { id: "c1", function: { name: "bake" } } }),
      ...halves(JSON_ARGS).map((json) =>
        of("tool-call-delta", { tool_calls: { function: { arguments: json } } }),
      ),
      { type: "message-end", delta: ending },
    ],
  };
}

function ollama() {
  const tool_calls = [{ function: { name: "bake", arguments: ARGS } }];
  const messages = [{ thinking: THOUGHT }, { content: ANSWER }, { tool_calls }];
  const ending = { done: true, done_reason: "stop", prompt_eval_count: 5, eval_count: 9 };
  return {
    whole: { message: Object.assign({}, ...messages), ...ending },
    events: [...messages.map((message) => ({ message, done: false })), ending],
  };
}

function bedrock() {
  const usage = { inputTokens: 5, outputTokens: 9 };
  const call = { toolUseId: "c1", name: "bake" };
  const of = (contentBlockIndex: number, delta: object) => ({
    contentBlockDelta: { contentBlockIndex, delta },
  });
  const content = [
    { reasoningContent: { reasoningText: { text: THOUGHT, signature: "sig" } } },
    { text: ANSWER },
    { toolUse: { ...call, input: ARGS } },
  ];
  return {
    whole: { output: { message: { content } }, stopReason: "tool_use", usage },
    events: [
      of(0, { reasoningContent: { text: THOUGHT } }),
      of(0, { reasoningContent: { signature: "sig" } }),
      of(1, { text: ANSWER }),
      { contentBlockStart: { contentBlockIndex: 2, start: { toolUse: call } } },
      ...halves(JSON_ARGS).map((input) => of(2, { toolUse: { input } })),
      { metadata: { usage } },
      { messageStop: { stopReason: "tool_use" } },
    ],
    signatures: SIGNED,
  };
}

export const TURNS: Record<string, { whole: object; events: object[]; signatures?: object[] }> = {
  DeepSeek: chat((text) => ({ reasoning_content: text })),
  vLLM: chat((text) => ({ reasoning: text, reasoning_content: text })),
  OpenRouter: chat((text) => ({ reasoning: text, reasoning_details: [{ type: "reasoning.text", text }] })),
  Mistral: mistralSdk(),
  Responses: responses(),
  Anthropic: anthropic(),
  Gemini: gemini(),
  Cohere: cohere(),
  Ollama: ollama(),
  Bedrock: bedrock(),
};
