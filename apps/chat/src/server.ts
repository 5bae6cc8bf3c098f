import { type Provider, type ProviderMessages, readResponse } from "@thinkpack/parse/providers";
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

/** People leave out the scheme, and the `/v1` that a bare host needs. */
function endpointOf(typed: string): URL {
  const scheme = /^(localhost|[\d.]+|\[.*\]|[^/]*:\d+)(\/|$)/.test(typed) ? "http://" : "https://";
  const endpoint = URL.parse(typed.includes("://") ? typed : scheme + typed);
  if (!endpoint?.protocol.startsWith("http"))
    throw new Error("The base URL is not a web address. Type one such as http://127.0.0.1:8000/v1.");
  const base = endpoint.pathname.replace(/\/chat\/completions\/*$|\/*$/, "");
  const isBare = endpoint.pathname === "/";
  endpoint.pathname = `${isBare ? "/v1" : base}/chat/completions`;
  return endpoint;
}

export async function ask(server: Server, history: Message[], signal: AbortSignal): Promise<Response> {
  const { url, model, key, tools, hasClock } = server;
  const system: Message[] = tools.length ? [{ role: "system", content: buildToolPrompt({ tools }) }] : [];
  const endpoint = endpointOf(url);
  const place = endpoint.origin + endpoint.pathname;
  const response = await fetch(endpoint, {
    method: "POST",
    headers: { "content-type": "application/json", ...(key && { authorization: `Bearer ${key}` }) },
    body: JSON.stringify({
      model,
      messages: [...system, ...history],
      tools: hasClock ? [CLOCK] : undefined,
      stream: true,
      stream_options: { include_usage: true },
    }),
    signal,
  }).catch(() => {
    // The browser's own message says less, and may quote the header that holds the key.
    throw new Error(
      `Cannot reach ${place}. Check the URL and key, and that the server allows this page (CORS).`,
    );
  });

  const checkUrl = "Check the base URL, which usually ends in /v1";
  if (response.ok && response.headers.get("content-type")?.includes("html"))
    throw new Error(`${place} gave a web page. ${checkUrl}.`);
  if (response.ok) return response;
  const { message } = await readResponse(response).catch((error) => error);
  const advice =
    response.status >= 500
      ? "The server may be down or still starting."
      : response.status === 404 || response.status === 405
        ? `${checkUrl}, and the model's name.`
        : "";
  throw new Error(`${place}: ${message}\n${advice}`.trim());
}
