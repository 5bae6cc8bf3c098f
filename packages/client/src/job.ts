import {
  type ChatRequest,
  type CompletionRequest,
  isRecord,
  stringifyJson,
  ThinkpackError,
} from "@thinkpack/core";
import { checkWhole, invalid } from "./options.js";

/** The weights that a backend stands for. */
export interface Target {
  model: string;
  adapter?: string;
}

export type Job = Target &
  ({ kind: "complete"; request: CompletionRequest } | { kind: "chat"; request: ChatRequest });

/** Fields that would change which weights answer, what they are asked, or the shape of the response. */
const RESERVED_FIELDS = ["model", "lora", "lora_path", "prompt", "messages", "raw", "stream", "n", "echo"];

/** JSON has no `NaN`, and servers read what they do not understand as their default. */
export function checkJob({ kind, request }: Job): void {
  if (!isRecord(request as unknown)) throw invalid("request", request, "an object");
  if (kind === "complete" && typeof request.prompt !== "string")
    throw invalid("prompt", request.prompt, "a string");
  if (kind === "chat" && !(Array.isArray(request.messages) && request.messages.every(isRecord)))
    throw new ThinkpackError("INVALID_OPTION", "Invalid messages. Give a list of { role, content }.");
  checkWhole("maxTokens", request.maxTokens, 1);
  checkWhole("topK", request.topK, -1);
  checkWhole("seed", request.seed, 0);
  checkWhole("sample", request.sample, 0);
  for (const name of ["temperature", "topP"] as const) {
    const value = request[name];
    if (value !== undefined && !(Number.isFinite(value) && value >= 0))
      throw invalid(name, value, "a number from 0");
  }
  const { stop = [], extra = {} } = request;
  if (!Array.isArray(stop) || !stop.every((text) => typeof text === "string" && text))
    throw invalid("stop", stop, "a list of strings that are not empty");
  if (!isRecord(extra)) throw invalid("extra", extra, "an object");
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
