import type { Provider, ProviderMessages } from "@thinkpack/parse/providers";
import { buildToolPrompt } from "@thinkpack/parse/tools";
import { CLOCK } from "./tools.js";

export type Message = { role: "system" | "user"; content: string } | ProviderMessages["openai-chat"];

export interface Server {
  url: string;
  model: string;
  key: string;
  prefixed?: boolean;
  /** Decides the field in which reasoning goes back. */
  provider: Extract<Provider, "openai-chat" | "vllm" | "llama.cpp" | "deepseek" | "openrouter">;
  hasClock: boolean;
  tools: string[];
}

/** The form is the only place that holds the key. It is never stored, and goes only to the URL beside it. */
export function readServer(form: HTMLFormElement): Server {
  const data = new FormData(form);
  const field = (name: string) => String(data.get(name)).trim();
  return {
    url: field("url"),
    model: field("model"),
    key: field("key"),
    prefixed: field("prefixed") ? field("prefixed") === "true" : undefined,
    provider: field("provider") as Server["provider"],
    hasClock: data.has("clock"),
    tools: field("tools").match(/[^\s,]+/g) ?? [],
  };
}

export async function ask(server: Server, history: Message[], signal: AbortSignal): Promise<Response> {
  const { url, model, key, tools, hasClock } = server;
  const system: Message[] = tools.length ? [{ role: "system", content: buildToolPrompt({ tools }) }] : [];
  const messages = [...system, ...history];
  const endpoint = new URL(url);
  endpoint.pathname = endpoint.pathname.replace(/(\/chat\/completions)?\/*$/, "/chat/completions");
  try {
    return await fetch(endpoint, {
      method: "POST",
      headers: { "content-type": "application/json", ...(key && { authorization: `Bearer ${key}` }) },
      body: JSON.stringify({
        model,
        messages,
        tools: hasClock ? [CLOCK] : undefined,
        stream: true,
        stream_options: { include_usage: true },
      }),
      signal,
    });
  } catch {
    // The browser's own message says less, and may quote the header that holds the key.
    throw new Error(
      `Cannot reach ${endpoint.origin}. Check the URL and key, and that the server allows this page (CORS).`,
    );
  }
}
