import type { CallFormat } from "@thinkpack/core";

const PYTHON = {
  call: "{name}({parameters})",
  parameters: ["{key}={literal}"],
  delimiter: ",",
  separator: ",",
};
const FUNCTION = { call: "<function={name}>{parameters}</function>" };

/** JSON between two tokens, or after one. */
const json = (open: string, close?: string): CallFormat => ({ open, close, call: "{call}" });

/** GLM's format, in which other families give every tag a prefix or a suffix. */
function keyAndValue(before: string, after: string, afterName = ""): CallFormat {
  const tagged = (text: string) => text.replace(/(<\/?)(\w+)>/g, `$1${before}$2${after}>`);
  return {
    open: tagged("<tool_calls>"),
    close: tagged("</tool_calls>"),
    call: tagged(`<tool_call> {name} ${afterName}{parameters}</tool_call>`),
    parameters: [tagged("<arg_key>{key}</arg_key><arg_value>{value}</arg_value>")],
  };
}

/** The format of `invoke` and `parameter` elements, whose names may have a prefix. */
function invoke(section: string, prefix = ""): CallFormat {
  return {
    open: `<${section}>`,
    close: `</${section}>`,
    call: `<${prefix}invoke name="{name}">{parameters}</${prefix}invoke>`,
    parameters: [' string="true">{text}', ' string="false">{literal}', ">{value}"].map(
      (value) => `<${prefix}parameter name="{key}"${value}</${prefix}parameter>`,
    ),
  };
}

function gemma(open: string, close: string, quote: string): CallFormat {
  return {
    call: `${open} call:{name}{{parameters}}${close}`,
    parameters: ["{key}:{literal}"],
    delimiter: ",",
    quote,
  };
}

function deepSeek(call: string): CallFormat {
  return {
    open: "<｜tool▁calls▁begin｜>",
    close: "<｜tool▁calls▁end｜>",
    call: `<｜tool▁call▁begin｜>${call}<｜tool▁call▁end｜>`,
  };
}

const harmony = (header: string): CallFormat => ({ call: `${header}{any}<|message|>{arguments}<|call|>` });

const MINIMAX = "]<]minimax[>[";

/** The formats that are read with no option. Of several that fit, the first is taken. */
export const KNOWN_FORMATS: readonly CallFormat[] = [
  // Hermes, Qwen, and the others that wrap JSON.
  json("<tool_call>", "</tool_call>"),
  json("<tool_calls>", "</tool_calls>"),
  json("<TOOLCALL>", "</TOOLCALL>"),
  json("<zyphra_tool_call>", "</zyphra_tool_call>"),
  json("<longcat_tool_call>", "</longcat_tool_call>"),
  json("<|START_ACTION|>", "<|END_ACTION|>"),
  json("<|tools_prefix|>", "<|tools_suffix|>"),
  json("<|action_start|><|plugin|>", "<|action_end|>"),
  json("<|content_invoke_tool_json|>", "<|end_message|>"),
  { call: "{name}<|content_invoke_tool_json|>{call}<|end_message|>" },
  json("<|function_call|>"),
  json("function call<|role_sep|>"),
  json("<function_call>"),
  json("<|tool_call|>"),
  json("<|python_tag|>"),
  json("functools"),

  // Mistral.
  { call: "[TOOL_CALLS] {name}[CALL_ID]{id}[ARGS]{arguments}" },
  { call: "[TOOL_CALLS] {name}[ARGS]{arguments}" },
  { call: "[TOOL_CALLS] {name}{arguments}" },
  json("[TOOL_CALLS]"),

  deepSeek("{word}<｜tool▁sep｜>{name} ```json{arguments}```"),
  deepSeek("{name}<｜tool▁sep｜>{arguments}"),
  invoke("｜DSML｜function_calls", "｜DSML｜"),
  invoke("｜DSML｜tool_calls", "｜DSML｜"),
  ...["function_calls", "tool_calls"].map((section) => invoke(`｜｜DSML｜｜${section}`, "｜｜DSML｜｜")),
  invoke("｜DSML｜ calls", "｜DSML｜ "),
  invoke("minimax:tool_call"),
  invoke("dots_function_call"),
  ...["", "{word}<｜tool_sep｜>"].map((type) => ({
    ...invoke("", "steptml:"),
    open: "<｜tool_calls_begin｜>",
    close: "<｜tool_calls_end｜>",
    call: `<｜tool_call_begin｜>${type}${invoke("", "steptml:").call}<｜tool_call_end｜>`,
  })),
  invoke("atem:function_calls", "atem:"),
  { ...invoke("atem:function_calls", "atem:"), open: "to={word}<|message|><atem:function_calls>" },

  // Qwen3-Coder puts a value on lines of its own, and Seed does not.
  { ...FUNCTION, parameters: ["<parameter={key}>\n{value}\n</parameter>"] },
  {
    ...FUNCTION,
    parameters: ["<parameter={key}>{value}</parameter>"],
    open: "<seed:tool_call>",
    close: "</seed:tool_call>",
  },
  { call: "<function={name}>{arguments}</function>" },
  {
    call: '<function name="{name}">{parameters}</function>',
    parameters: ['<param name="{key}"><![CDATA[{text}]]></param>', '<param name="{key}">{value}</param>'],
  },

  keyAndValue("", ""),
  keyAndValue("", "", "<tool_sep>"),
  keyAndValue("", ":{word}"),
  keyAndValue("", ":{word}", "<tool_sep>"),
  keyAndValue("ifm|", ""),

  gemma("<|tool_call>", "<tool_call|>", '<|"|>'),
  gemma("<start_function_call>", "<end_function_call>", "<escape>"),

  harmony("<|channel|>{word} to=functions.{name}"),
  harmony("<|channel|>{word} to={name}"),
  harmony("to=functions.{name}"),
  harmony("to={name} <|channel|>"),

  // Kimi wants each id back as it wrote it.
  ...["functions.{name}:{word}", "{name}:{word}"].map((id) => ({
    open: "<|tool_calls_section_begin|>",
    close: "<|tool_calls_section_end|>",
    call: `<|tool_call_begin|> ${id} <|tool_call_argument_begin|>{arguments}<|tool_call_end|>`,
    id,
  })),
  {
    open: "<|open|>tools<|sep|>",
    close: "<|close|>tools<|sep|>",
    call: '<|open|>call tool="{name}"{any}<|sep|>{parameters}<|close|>call<|sep|>',
    parameters: ['"string"<|sep|>{text}', '"{word}"<|sep|>{literal}'].map(
      (value) => `<|open|>argument key="{key}" type=${value}<|close|>argument<|sep|>`,
    ),
  },
  {
    open: `${MINIMAX}<tool_call>`,
    close: `${MINIMAX}</tool_call>`,
    call: `${MINIMAX}<invoke name="{name}">{parameters}${MINIMAX}</invoke>`,
    parameters: [`${MINIMAX}<{key}>{value}${MINIMAX}</{key}>`],
    item: "item",
  },
  {
    open: "<|plamo:begin_tool_requests:plamo|>",
    close: "<|plamo:end_tool_requests:plamo|>",
    call:
      "<|plamo:begin_tool_request:plamo|><|plamo:begin_tool_name:plamo|> {name} <|plamo:end_tool_name:plamo|>" +
      "<|plamo:begin_tool_arguments:plamo|>{any}<|plamo:msg|>{arguments}<|plamo:end_tool_arguments:plamo|>" +
      "<|plamo:end_tool_request:plamo|>",
  },

  // Python's calls, as Llama, LFM and OLMo write them.
  { ...PYTHON, open: "<|python_start|>", close: "<|python_end|>" },
  { ...PYTHON, open: "<|tool_call_start|>", close: "<|tool_call_end|>" },
  { ...PYTHON, open: "<function_calls>", close: "</function_calls>" },
  { ...PYTHON, open: "[", close: "]" },

  // An element that is named after the tool.
  { call: "<{name}>{parameters}</{name}>", parameters: ["<{key}>\n{value}\n</{key}>"] },
  { call: "<{name}>{arguments}</{name}>" },
  { call: "<{name} />{parameters}", parameters: [] },
];

/** What starts and ends the messages of a turn that has several, in which a call may be one. */
export const KNOWN_WRAPPERS = {
  open: [
    "<|start|>assistant",
    "<|channel|>commentary<|message|>",
    "<|channel|>final{any}<|message|>",
    "to=commentary<|message|>",
    "to=user<|message|>",
    "<|message_model|>",
    "<|content_text|>",
  ],
  close: ["<|end|>", "<|eom|>", "<|end_message|>", "<|message_sep|>", "<|close|>response<|sep|>"],
};
