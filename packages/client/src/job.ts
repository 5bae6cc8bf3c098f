import { type ChatRequest, type CompletionRequest, stringifyJson, ThinkpackError } from "@thinkpack/core";
import { checkRequest } from "@thinkpack/core/engine";

/** The weights that a backend stands for. */
export interface Target {
  model: string;
  adapter?: string;
}

export type Job = Target &
  ({ kind: "complete"; request: CompletionRequest } | { kind: "chat"; request: ChatRequest });

/** Fields that would change which weights answer, what they are asked, or the shape of the response. */
const RESERVED_FIELDS = ["model", "lora", "lora_path", "prompt", "messages", "raw", "stream", "n", "echo"];

export function checkJob({ kind, request }: Job): void {
  checkRequest(kind, request);
  const { extra = {} } = request;
  const reserved = RESERVED_FIELDS.find((field) => extra[field] !== undefined);
  if (reserved)
    throw new ThinkpackError(
      "INVALID_OPTION",
      `extra cannot set "${reserved}", which the client sets. Remove it.`,
    );
}

/**
 * Everything that decides a job's result, as text. Stored caches depend on it, so a new field must be left out where it
 * is unset. Keys within messages and tools keep their order, since templates render them in it.
 */
export function identify(job: Job): string {
  const { kind, model, adapter } = job;
  const { sample = 0, maxTokens, temperature, topP, topK, seed, stop, extra } = job.request;
  const sampling = { maxTokens, temperature, topP, topK, seed, stop: filled(stop), extra: sorted(extra) };
  return stringifyJson({ kind, model, adapter, sample, ...sampling, ...contentOf(job) });
}

function contentOf({ kind, request }: Job): object {
  if (kind === "complete")
    return { prompt: request.prompt, bosToken: request.bosToken, keepTokens: filled(request.keepTokens) };
  const { messages, tools, reasoningEffort, variables } = request;
  return { messages, tools: filled(tools), reasoningEffort, variables: sorted(variables) };
}

/** Some servers refuse an empty list. */
export const filled = <Item>(list: readonly Item[] | undefined) => (list?.length ? list : undefined);

/** The fields that are set, in a fixed order, or nothing if none is. */
export function sorted(fields: Record<string, unknown> | undefined): Record<string, unknown> | undefined {
  const entries = Object.entries(fields ?? {}).filter(([, value]) => value !== undefined);
  return entries.length ? Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1))) : undefined;
}
