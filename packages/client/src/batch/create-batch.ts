import { type Backend, type ChatCompletion, isRecord, stringifyJson, ThinkpackError } from "@thinkpack/core";
import { redactKeys, type Wire, warn } from "@thinkpack/core/internal";
import { MAX_QUOTED } from "../http/address.js";
import { Fault, toFault } from "../http/fault.js";
import { checkJob, identify, type Job } from "../job.js";
import { checkName } from "../options.js";
import { readResult } from "../run/read-result.js";
import { chatFields, samplingFields, withExtra } from "../servers/openai-body.js";

/** What OpenAI accepts in one file. Its 200 MB are taken as decimal, which is the smaller reading. */
const MAX_REQUESTS = 50_000;
const MAX_BYTES = 200_000_000;

/** `vllm run-batch` reads these, so they stay in the file. */
const NOT_OPENAI = ["top_k", "chat_template_kwargs"];

/** One line of a Batch input file. */
export interface BatchRequest {
  custom_id: string;
  method: "POST";
  url: "/v1/chat/completions";
  body: Record<string, unknown>;
}

export interface BatchOptions {
  model: string;
  /**
   * Gets each request that has no good result, once. `part` counts from 0, and rises where a file would pass the
   * format's limits. Without it, requests are only looked up.
   */
  onRequest?(request: BatchRequest, part: number): void | Promise<void>;
  /** Gets each warning once. Default: Node's warnings. */
  onWarning?(message: string): void;
}

/** A backend that answers from the results of earlier batches, and collects the other requests for the next. */
export interface Batch extends Backend {
  /** Takes one line of an output or error file. A success is never replaced, and the order of lines is free. */
  addResult(line: unknown): Promise<void>;
  /** `failed` counts requests whose only result is a failure, and `unused` results that nothing asked for. */
  counts(): { answered: number; pending: number; failed: number; unused: number };
}

export function createBatch({ model, onRequest, onWarning = warn }: BatchOptions): Batch {
  checkName("model", model);
  /** A string is why the request failed. */
  const results = new Map<string, ChatCompletion | string>();
  const asked = new Set<string>();
  const file = { part: 0, requests: 0, bytes: 0 };
  const counts = { answered: 0, pending: 0, failed: 0 };
  /** Keeps lines in the order of their requests, however long each id takes to compute. */
  let queue: Promise<unknown> = Promise.resolve();

  const warned = new Set<string>();

  function warnOfFields({ body }: BatchRequest): void {
    for (const field of NOT_OPENAI.filter((name) => name in body && !warned.has(name))) {
      warned.add(field);
      onWarning(
        `OpenAI's Batch API refuses requests with ${field}, which these have. Leave it out, unless the batch is for vLLM or another server that takes it.`,
      );
    }
  }

  function partFor(request: BatchRequest): number {
    const bytes = new TextEncoder().encode(stringifyJson(request)).length + 1;
    if (bytes > MAX_BYTES)
      throw new ThinkpackError(
        "REQUEST_FAILED",
        "The request is larger than a Batch file may be. Shorten it.",
      );
    if (file.requests === MAX_REQUESTS || file.bytes + bytes > MAX_BYTES)
      Object.assign(file, { part: file.part + 1, requests: 0, bytes: 0 });
    file.requests++;
    file.bytes += bytes;
    return file.part;
  }

  async function answer(job: Job & { kind: "chat" }): Promise<ChatCompletion> {
    checkJob(job);
    const id = await customId(job);
    const result = results.get(id);
    const isNew = !asked.has(id);
    asked.add(id);
    if (typeof result === "object") {
      if (isNew) counts.answered++;
      return structuredClone(result);
    }
    if (isNew && result !== undefined) counts.failed++;
    if (result !== undefined && !onRequest) throw new ThinkpackError("REQUEST_FAILED", result);
    if (isNew) {
      const request = toRequest(id, job);
      if (onRequest) warnOfFields(request);
      await onRequest?.(request, partFor(request));
      counts.pending++;
    }
    throw new ThinkpackError("REQUEST_PENDING", `The request ${id} has no result yet. Run its batch.`);
  }

  return {
    concurrency: 1,
    chat(request) {
      const reply = queue.then(() => answer({ model, kind: "chat", request }));
      queue = reply.catch(() => {});
      return reply;
    },
    async complete() {
      throw new ThinkpackError(
        "INVALID_OPTION",
        "A batch holds chat requests only. Use a client for raw prompts.",
      );
    },
    async addResult(line) {
      const [id, result] = await readResultLine(line);
      if (typeof results.get(id) !== "object") results.set(id, result);
    },
    counts: () => ({ ...counts, unused: results.size - counts.answered - counts.failed }),
  };
}

/** It follows from the request alone, so a result cannot be joined to a record that has changed or moved. */
async function customId(job: Job): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(identify(job)));
  const hex = Array.from(new Uint8Array(digest, 0, 16), (byte) => byte.toString(16).padStart(2, "0"));
  return `tp1-${hex.join("")}`;
}

function toRequest(id: string, job: Job & { kind: "chat" }): BatchRequest {
  // OpenAI's reasoning models refuse `max_tokens`, and vLLM reads both names.
  const limit = { max_completion_tokens: job.request.maxTokens };
  const fields = withExtra(
    { model: job.model, ...chatFields(job.request), ...limit, ...samplingFields(job) },
    job,
  );
  const body = Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
  return { custom_id: id, method: "POST", url: "/v1/chat/completions", body };
}

/** A line of Batch output as its `custom_id`, and its result or the reason that it has none. */
async function readResultLine(line: unknown): Promise<[id: string, result: ChatCompletion | string]> {
  if (!isRecord(line) || typeof line.custom_id !== "string" || !("response" in line || "error" in line)) {
    throw new ThinkpackError(
      "INVALID_RECORD",
      "This is not a line of Batch output, which has custom_id and response or error. Give the file of results, not of requests.",
    );
  }
  const { custom_id: id, response, error } = line;
  try {
    // Some versions of vLLM leave out the wrapper.
    const { body = response, status_code: status = 200 } = isRecord(response) ? response : {};
    if (error || Number(status) >= 400) throw toFault(error || (body as Wire)?.error || body);
    if (!isRecord(body) || !Array.isArray(body.choices)) throw new Fault("request", "gave no response");
    // Reading takes the text out of what it is given.
    const whole = structuredClone(body) as Wire;
    return [id, await readResult({ whole }, { stops: [], onText() {}, onUsage() {} })];
  } catch (fault) {
    if (!(fault instanceof Fault)) throw fault;
    const { words } = fault.details;
    return [id, `The batch ${fault.message} for ${id}${words ? `: ${redactKeys(words, MAX_QUOTED)}` : "."}`];
  }
}
