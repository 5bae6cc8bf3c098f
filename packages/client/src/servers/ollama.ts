import { type ChatRequest, type Message, parseJson, ThinkpackError } from "@thinkpack/core";
import { textOf, type Wire } from "@thinkpack/core/internal";
import { filled, sorted } from "../job.js";
import type { Body } from "../wire.js";
import { type Dialect, type Server, servedName, type Warn, warnOfLostTokens, withOneBos } from "./dialect.js";
import { createContextSizer } from "./ollama-context.js";
import { samplingFields, withExtra } from "./openai-body.js";

/** Its OpenAI-style routes apply a template to raw prompts and cannot set the context, so both kinds go natively. */
export function ollama(server: Server): Dialect {
  const { root } = server.address;
  const contextFor = createContextSizer(server);

  return async (job, warn) => {
    const model = servedName(job, warn);
    const shown = await server.askOnce({ url: `${root}/api/show`, body: { model } });
    const context = await contextFor(job, model, shown);
    const common = {
      model,
      stream: true,
      // By default it drops the start of a prompt or a thought that does not fit, and answers all the same.
      truncate: false,
      shift: false,
      options: { ...samplingFields(job), num_predict: job.request.maxTokens, num_ctx: context },
    };
    const plan = (route: string, fields: Body) => ({
      url: `${root}/api/${route}`,
      body: withExtra({ ...common, ...fields }, job),
      lines: true,
      lengthWarning:
        "An output filled Ollama's context. Raise options.num_ctx among the request's extra fields.",
    });

    if (job.kind === "chat") {
      const { messages, tools } = job.request;
      const think = toThink(job.request, warn);
      return plan("chat", { messages: messages.map(toNative), tools: filled(tools), think });
    }
    warnOfLostTokens(job.request, warn);
    const adds: unknown = shown?.model_info?.["tokenizer.ggml.add_bos_token"];
    const prompt = await withOneBos(job.request, warn, async () =>
      typeof adds === "boolean" ? adds : undefined,
    );
    // With thinking on, it would move the thought out of the text.
    return plan("generate", { prompt, raw: true, think: false });
  };
}

function toThink({ reasoningEffort, variables }: ChatRequest, warn: Warn): unknown {
  const { enable_thinking, thinking, reasoning_effort, ...others } = variables ?? {};
  const ignored = Object.keys(sorted(others) ?? {});
  if (ignored.length) warn(`Ollama takes no template variables, so ${ignored.join(", ")} had no effect.`);
  const [isOn, effort] = [enable_thinking ?? thinking, reasoningEffort ?? reasoning_effort];
  return isOn === false || effort === "none" ? false : (effort ?? isOn);
}

function toNative(message: Message): Body {
  const { content, reasoning, reasoning_content, thinking, tool_calls, ...rest } = message;
  const unsendable = (what: string, remedy: string) =>
    new ThinkpackError("REQUEST_FAILED", `Ollama cannot take ${what}. ${remedy}`);
  const parts = Array.isArray(content) ? (content as Wire[]) : [{ text: content as unknown as Wire }];
  const images = parts.flatMap((part) => {
    if (!part?.type || textOf(part.type) === "text") return [];
    const data = /^data:[^,]*;base64,(.*)$/s.exec(textOf(part.image_url?.url))?.[1];
    if (data) return [data];
    throw unsendable(`this ${textOf(part.type)} part of a message`, "Give text, or an image as a data URL.");
  });
  const calls = tool_calls?.map((call) => {
    const given = call?.function?.arguments ?? {};
    try {
      const value = typeof given === "string" ? parseJson(given) : given;
      return { ...call, function: { ...call?.function, arguments: value } };
    } catch {
      throw unsendable("a tool call whose arguments are not JSON", "Correct that message.");
    }
  });
  return {
    ...(rest.role === "tool" && { tool_name: rest.name }),
    ...(images.length && { images }),
    ...rest,
    content: parts.map((part) => textOf(part?.text)).join(""),
    thinking: thinking ?? reasoning ?? reasoning_content ?? undefined,
    tool_calls: calls,
  };
}
