import { type ChatCompletion, isRecord, ThinkpackError } from "@thinkpack/core";
import { redactKeys, type Wire } from "@thinkpack/core/internal";
import { MAX_QUOTED } from "../http/address.js";
import { Fault, toFault } from "../http/fault.js";
import { readResult } from "../run/read-result.js";

/** A line of Batch output as its `custom_id`, and its result or the reason that it has none. */
export async function readResultLine(line: unknown): Promise<[id: string, result: ChatCompletion | string]> {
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
