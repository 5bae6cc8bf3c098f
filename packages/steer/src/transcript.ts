import type { Backend, Completion, Sampling, TagPair } from "@thinkpack/core";
import { createParser, type ParseEvent, type ReasoningStatus } from "@thinkpack/parse";
import { asTokenizer, type Layout, type Tokenizer, type TurnStart } from "@thinkpack/tokenizer";
import type { ModelOptions } from "./layout-for.js";

export interface RunOptions extends ModelOptions {
  /** Tells apart several samples of one prompt, from 0. */
  sample?: number;
  signal?: AbortSignal;
  /** Gets reasoning and answer as they arrive. The events join up to the result. */
  onEvent?(event: ParseEvent): void;
}

export interface Reply extends Completion {
  tokens: number;
}

/** The text of one turn as several requests write it: what to send next, and what has been said. */
export class Transcript {
  readonly tag: TagPair;
  readonly tokenizer: Tokenizer;
  /** Absent until a block is opened, and `answer` until it is closed. */
  reasoning: string | undefined;
  answer: string | undefined;
  private readonly start: TurnStart;
  private readonly keepTokens: string[];
  private readonly parser: ReturnType<typeof createParser>;
  /** The prompt as given, which is sent until the turn has to be laid out anew. */
  private untouched: string | undefined;
  /** What `raw` leaves off the closed block's end, for the model to write or not. */
  private leftToModel = "";
  /** An empty block after the real one, in requests only. */
  private padding = "";

  constructor(
    prompt: string,
    layout: Layout,
    private readonly options: RunOptions,
  ) {
    this.tag = layout.model.tag;
    this.tokenizer = asTokenizer(options.tokenizer);
    this.start = layout.turnStart(prompt);
    this.parser = createParser({ tag: this.tag });
    const markup = this.start.closed("");
    this.keepTokens = layout.controlTokens.filter((token) => markup.includes(token));
    if (this.start.reasoning !== undefined) this.open(this.start.reasoning);
    if (this.start.answer !== undefined) this.close(this.start.answer);
    this.leftToModel = "";
    this.untouched = prompt;
  }

  get isThinking(): boolean {
    return this.reasoning !== undefined && this.answer === undefined;
  }

  /** Opens the block, or opens it again. The turn still has just one. */
  open(text = ""): void {
    this.reasoning = (this.reasoning?.trim() ? `${this.reasoning.trim()}\n\n` : "") + text;
    this.answer = undefined;
    this.untouched = undefined;
    this.emit(this.tag.open + text);
  }

  close(text = ""): void {
    this.answer = text;
    this.leftToModel = this.start.rulesOutCalls;
    this.untouched = undefined;
    this.emit(this.tag.close + text);
  }

  /** Gives a model that will not answer before it has written a block of its own an empty one. False if it has had that. */
  pad(): boolean {
    if (this.padding) return false;
    this.padding = this.start.closed("");
    this.answer = "";
    this.untouched = undefined;
    return true;
  }

  /** Adds words of our own to the reasoning or the answer. */
  write(text: string): void {
    this.extend(text);
    this.emit(text);
  }

  /** Lets a model go on from here. Its text counts as reasoning while the block is open, and otherwise as answer. */
  async continueWith(backend: Backend, sampling: Sampling): Promise<Reply> {
    const { sample, signal, onEvent } = this.options;
    const { bosToken } = this.tokenizer;
    const prompt = this.untouched ?? this.start.head + this.raw(this.padding);
    // A close tag of several tokens can be cut by the limit, and its start is no part of the thought.
    const settled = (text: string) => (this.isThinking ? withoutStartOf(this.tag.close, text) : text);
    let streamed = 0;
    let held = "";
    const onText = (text: string) => {
      const ready = settled(held + text);
      held = (held + text).slice(ready.length);
      streamed += ready.length;
      this.emit(ready);
    };
    const completion = await backend.complete({
      ...sampling,
      prompt,
      bosToken: bosToken && prompt.startsWith(bosToken) ? bosToken : undefined,
      keepTokens: this.keepTokens,
      sample,
      signal,
      onText: onEvent && onText,
    });
    const stopped = withStopApplied(completion, sampling.stop ?? []);
    const reply = stopped.finish === "length" ? { ...stopped, text: settled(stopped.text) } : stopped;
    this.emit(reply.text.slice(streamed));
    this.extend(reply.text);
    return {
      ...reply,
      tokens: completion.usage?.outputTokens ?? this.tokenizer.encode(completion.text).length,
    };
  }

  /** The turn from its opener on, so that it parses without knowing the prompt. */
  raw(padding = ""): string {
    const { reasoning, answer, start } = this;
    if (reasoning === undefined) return answer ?? "";
    if (answer === undefined) return start.opened(reasoning);
    const closed = start.closed(reasoning) + padding;
    return closed.slice(0, closed.length - this.leftToModel.length) + answer;
  }

  end(): { reasoning: string; answer: string; raw: string; status: ReasoningStatus } {
    for (const event of this.parser.end()) this.options.onEvent?.(event);
    const { reasoning, answer, status } = this.parser.result();
    return { reasoning, answer, raw: this.raw(), status };
  }

  private extend(text: string): void {
    if (this.isThinking) this.reasoning += text;
    else this.answer = (this.answer ?? "") + text;
    if (this.untouched !== undefined) this.untouched += text;
  }

  private emit(text: string): void {
    for (const event of this.parser.push(text)) this.options.onEvent?.(event);
  }
}

function withoutStartOf(tag: string, text: string): string {
  for (let length = tag.length - 1; length > 0; length--)
    if (text.endsWith(tag.slice(0, length))) return text.slice(0, -length);
  return text;
}

/** A server that ignores stop strings would otherwise put the base model's answer into the reasoning. */
function withStopApplied(completion: Completion, stops: readonly string[]): Completion {
  let result = completion;
  for (const stop of stops) {
    const at = result.text.indexOf(stop);
    if (at >= 0) result = { text: result.text.slice(0, at), finish: "stop", stop };
  }
  return result;
}
