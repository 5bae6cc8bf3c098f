import { type ChatCompletion, ThinkpackError } from "@thinkpack/core";
import { createStopFilter } from "@thinkpack/core/engine";
import { listOf, textOf, type Wire } from "@thinkpack/core/internal";
import { parse } from "@thinkpack/parse";
import { type ParsedResponse, readResponse, type Usage } from "@thinkpack/parse/providers";
import type { Events } from "../http/decode-events.js";
import { errorIn, Fault, toFault } from "../http/fault.js";
import { endsInLoop, isBlank, LOOP_FINISH, LOOP_TAIL_LENGTH } from "../policy/outputs.js";

interface ResultOptions {
  stops: readonly string[];
  /** Those that the server does not know of. It would write on past them, so the client hangs up. */
  unsentStops?: readonly string[];
  onText(text: string): void;
  /** Told whenever text or reasoning arrives. */
  onOutput?(): void;
  /** Told if the server ended the output because it was looping. */
  onLoop?(): void;
  /** Gets the counts also of an output that is then refused, since they were spent. */
  onUsage(usage: Usage): void;
}

/**
 * Reads one attempt's response. `readResponse` assembles reasoning fields, tool calls, finish and usage. It would also
 * trim the text and split it at reasoning tags, so the text is taken out of each event first, exactly as it came.
 */
export async function readResult(events: Events, reading: ResultOptions): Promise<ChatCompletion> {
  const filter = createStopFilter(reading.stops, reading.onText);
  let stated: string | null | undefined;
  let finished = false;
  let hasEvents = false;
  /** Why the output ended, where the server gave no finish. */
  let ending: "stop" | "loop" | undefined;
  /** The end of what came in Ollama's own events. */
  let tail = "";

  function take(event: Wire): Wire {
    const error = errorIn(event);
    if (error) throw toFault(error);
    hasEvents = true;
    const choice = listOf(event?.choices)[0];
    if (choice?.finish_reason || event?.done) finished = true;
    const stop = stopIn(event, choice);
    if (finished && stop !== undefined) stated ??= stop;
    const message = choice?.delta ?? choice?.message ?? event?.message;
    const text =
      removeText(message, "content") || removeText(choice, "text") || removeText(event, "response");
    const thought = textOf(
      message?.reasoning_content || message?.reasoning || message?.thinking || event?.thinking,
    );
    if (text || thought || message?.tool_calls) reading.onOutput?.();
    if (event?.done !== undefined) tail = (tail + thought + text).slice(-LOOP_TAIL_LENGTH);
    filter.push(text);
    return event;
  }

  async function* taken(stream: AsyncIterable<Wire>): AsyncGenerator<Wire> {
    try {
      for await (const event of stream) {
        yield take(event);
        if (finished || !reading.unsentStops?.includes(filter.fired() ?? "")) continue;
        ending = "stop";
        return;
      }
      if (!finished && endsInLoop(tail)) ending = "loop";
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      if (error.isLoop && hasEvents) ending = "loop";
      // After the finish, a lost connection costs only the token counts.
      else if (!(finished && error.kind === "transient")) throw error;
    }
  }

  const source = "whole" in events ? (take(events.whole) as object) : taken(events.stream);
  const response = await readResponse(source).catch((error) => {
    if (!(error instanceof ThinkpackError)) throw error;
    const kind = error.code === "PROVIDER_FAILED" ? "transient" : "request";
    throw new Fault(kind, "sent an unusable response", { words: error.message });
  });
  reading.onUsage(response.usage);
  if (LOOP_FINISH.test(response.rawFinish ?? "")) ending = "loop";
  if (!ending) checkFinish(response, stated);

  const { text, fired, ranOn } = filter.end();
  const isCut = ending === "loop" || response.finish === "length";
  const finish = isCut && fired === undefined ? "length" : "stop";
  if (ending === "loop" && finish === "length") reading.onLoop?.();
  const result: ChatCompletion = { text, finish };
  if (finish === "stop" && (fired ?? stated) !== undefined) result.stop = fired ?? stated;
  if (ranOn) result.ranPastStop = true;
  const { inputTokens, outputTokens } = response.usage;
  if (inputTokens !== undefined && outputTokens !== undefined) result.usage = { inputTokens, outputTokens };
  if (response.reasoning || response.hasEmptyReasoning) result.reasoning = response.reasoning;
  else if (response.hasHiddenReasoning && !parse(text).hasReasoningBlock) result.reasoningHidden = true;
  if (response.toolCalls.length) {
    result.toolCalls = response.toolCalls.map((call) => ({
      ...(call.id && { id: call.id }),
      name: call.name,
      arguments: call.arguments ?? call.rawArguments,
    }));
  }
  if (isBlank(result, reading.stops)) {
    const remedy =
      "Some servers do that for a prompt that is too long. Check its length, and the server's log.";
    throw new Fault("request", "sent a reply with no output tokens", { remedy });
  }
  return result;
}

function checkFinish({ finish, rawFinish }: ParsedResponse, stop: string | null | undefined): void {
  // SGLang reports broken logits as a stop string.
  if (stop === "NaN happened") throw new Fault("request", "cut the output short", { words: stop });
  if (finish === "stop" || finish === "length" || finish === "tool-calls") return;
  const mayPass = finish === "interrupted" && rawFinish !== "abort";
  const words = finish === "content-filter" ? "content filter" : rawFinish;
  const kind = finish === "content-filter" ? "content" : mayPass ? "transient" : "request";
  throw new Fault(kind, "cut the output short", { words });
}

/** A token's id in place of a string is one of the model's own end tokens. */
function stopIn(event: Wire, choice: Wire): string | null | undefined {
  const llama = event?.__verbose;
  if (llama?.stop_type) return textOf(llama.stopping_word) || null;
  const field = ["stop_reason", "matched_stop"].find((name) => choice?.[name] !== undefined);
  return field && (textOf(choice?.[field]) || null);
}

/** Mistral's content is a list of parts, among which the reasoning stays. */
function removeText(holder: Wire, field: string): string {
  const value: unknown = holder?.[field];
  if (Array.isArray(value)) return value.map((part) => removeText(part, "text")).join("");
  if (typeof value === "string") Object.assign(holder as object, { [field]: "" });
  return textOf(value);
}
