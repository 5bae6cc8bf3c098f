import type { Backend, Completion, CompletionRequest } from "@thinkpack/core";

/**
 * A backend whose model would write `script(prompt)` if nothing stopped it. It applies `stop` and `maxTokens` as a
 * server does, with one token for each character, and streams three characters at a time.
 */
export function scriptedBackend(
  script: (prompt: string, request: CompletionRequest) => string | Promise<string>,
  { reportsStop = true } = {},
): Backend & { requests: CompletionRequest[] } {
  const requests: CompletionRequest[] = [];
  return {
    requests,
    chat: () => Promise.reject(new Error("The scripted backend only completes.")),
    async complete(request): Promise<Completion> {
      requests.push(request);
      const whole = await script(request.prompt, request);
      const allowed = whole.slice(0, request.maxTokens);
      const [stop] = (request.stop ?? [])
        .filter((text) => allowed.includes(text))
        .sort((a, b) => allowed.indexOf(a) - allowed.indexOf(b));
      const text = stop ? allowed.slice(0, allowed.indexOf(stop)) : allowed;
      for (const part of text.match(/.{1,3}/gs) ?? []) request.onText?.(part);
      const finish = stop || allowed === whole ? "stop" : "length";
      const usage = { inputTokens: request.prompt.length, outputTokens: text.length + (stop ? 1 : 0) };
      return { text, finish, usage, ...(reportsStop ? { stop: stop ?? null } : {}) };
    },
  };
}
