import type { Backend, Sampling, TagPair } from "@thinkpack/core";
import { withFields } from "@thinkpack/core/internal";
import { type ParseEvent, parse, type ReasoningStatus } from "@thinkpack/parse";
import { asTokenizer, type Layout, type Tokenizer, type TurnStart } from "@thinkpack/tokenizer";
import { EventStream } from "./event-stream.js";
import type { ModelOptions } from "./layout-for.js";
import { countTokens, createHoldBack, firstOf, type Reply, withoutCutEnd, withStopApplied } from "./reply.js";

export interface RunOptions extends ModelOptions {
  /** Tells apart several samples of one prompt, from 0. */
  sample?: number;
  signal?: AbortSignal;
  /**
   * Gets reasoning and answer as they arrive. The events join up to the result, so text that could still be either, such
   * as what follows a forced close, comes when its request ends.
   */
  onEvent?(event: ParseEvent): void;
}

/** A block and what follows it. `reasoning` is absent until the block is opened, and `answer` until it is closed. */
interface Part {
  reasoning?: string;
  answer?: string;
}

interface Holding {
  /** From the first of these on, the reply is left to the caller to write. An empty string holds all of it. */
  holdFrom: readonly string[];
  /** Text that is still held from an earlier reply. The model goes on from its end. */
  lead?: string;
}

/** The text of one turn as several requests write it: what to send next, and what has been said. */
export class Transcript {
  readonly tag: TagPair;
  readonly tokenizer: Tokenizer;
  readonly start: TurnStart;
  readonly first: Part = {};
  /** The answer so far, without the later blocks. */
  answer = "";
  /** Requests show later blocks where the model opened them. The result joins them to the first. */
  private readonly parts = [this.first];
  private readonly keepTokens: string[];
  private readonly events: EventStream;
  /** The prompt as given, which is sent until the turn has to be laid out anew. */
  private untouched: string | undefined;
  /** What is left off a closed block's end, for the model to write or not. */
  private leftToModel = "";
  /** An empty block after the first, in requests only. */
  private padding = "";

  constructor(
    prompt: string,
    layout: Layout,
    private readonly options: RunOptions,
  ) {
    this.tag = layout.model.tag;
    this.tokenizer = asTokenizer(options.tokenizer);
    this.start = layout.turnStart(prompt);
    this.events = new EventStream(this.tag, (event) => options.onEvent?.(event));
    const markup = this.start.closed("");
    this.keepTokens = layout.controlTokens.filter((token) => markup.includes(token));
    if (this.start.reasoning !== undefined) this.open(this.start.reasoning);
    if (this.start.answer !== undefined) this.close(this.start.answer);
    this.leftToModel = "";
    this.untouched = prompt;
  }

  get last(): Part {
    return this.parts.at(-1) as Part;
  }

  get isThinking(): boolean {
    return this.last.reasoning !== undefined && this.last.answer === undefined;
  }

  /** Whether the first block is still all that the turn holds, so that it can be opened again. */
  get isBeforeAnswer(): boolean {
    return this.last === this.first && !this.answer.trim();
  }

  /** Opens the first block, or opens it again. */
  open(text = ""): void {
    const { first } = this;
    first.reasoning = (first.reasoning?.trim() ? `${first.reasoning.trim()}\n\n` : "") + text;
    first.answer = this.untouched = undefined;
    this.answer = "";
    this.events.push(this.tag.open + text);
  }

  openLater(): void {
    this.parts.push({ reasoning: "" });
    this.untouched = undefined;
    this.events.openLater();
  }

  close(text = ""): void {
    this.last.answer = "";
    this.leftToModel = this.start.textAnswerPrefix;
    this.untouched = undefined;
    this.events.close();
    // The answer's words on the two sides of a later block must not run together.
    const gap = /\S/.test(this.answer.slice(-1)) ? "\n\n" : "";
    // The parser keeps an answer's indentation only if the answer is not on the close tag's line.
    const lineBreak = !this.answer && /\n\s*$/.test(this.start.closed("")) ? "\n" : "";
    this.answer += gap;
    this.events.push(lineBreak + gap);
    this.write(text);
  }

  /** Some models will not answer until they have written a block, so this inserts an empty one. False the second time. */
  pad(): boolean {
    if (this.padding) return false;
    this.padding = this.start.closed("");
    this.first.answer = this.answer = "";
    this.untouched = undefined;
    return true;
  }

  /** Adds to the open block, or else to the answer. */
  write(text: string, alreadyEmitted = 0): void {
    const { last } = this;
    if (this.isThinking) last.reasoning += text;
    else {
      last.answer = (last.answer ?? "") + text;
      this.answer += text;
    }
    if (this.untouched !== undefined) this.untouched += text;
    this.events.push(text.slice(alreadyEmitted));
  }

  /** Lets a model go on from here, and writes its text up to where it is held. */
  async continueWith(backend: Backend, sampling: Sampling, { holdFrom, lead = "" }: Holding): Promise<Reply> {
    const { sample, signal, onEvent } = this.options;
    const { bosToken } = this.tokenizer;
    const stops = sampling.stop ?? [];
    const laidOut = () =>
      this.parts.map((part) => this.layOut(part, part === this.first ? this.padding : ""));
    const prompt = (this.untouched ?? this.start.head + laidOut().join("")) + lead;
    const tags = this.isThinking ? [this.tag.close, ...holdFrom] : [];
    let emitted = 0;
    const onText = createHoldBack([...holdFrom, ...stops], tags, (text) => {
      emitted += text.length;
      this.events.push(text);
    });
    const completion = await backend.complete(
      withFields(sampling, {
        prompt,
        bosToken: bosToken && prompt.startsWith(bosToken) ? bosToken : undefined,
        keepTokens: this.keepTokens,
        sample,
        signal,
        onText: onEvent && !lead ? onText : undefined,
      }),
    );
    const stopped = withStopApplied(completion, stops);
    const text = lead + (stopped.finish === "length" ? withoutCutEnd(stopped.text, tags) : stopped.text);
    const heldAt = lead ? 0 : firstOf(holdFrom, text);
    this.write(text.slice(0, heldAt), emitted);
    return withFields(stopped, { text, held: text.slice(heldAt), ...countTokens(stopped, this.tokenizer) });
  }

  /** `raw` is the turn from its opener on and has one block, so that it parses without knowing the prompt. */
  end(): { reasoning: string; answer: string; raw: string; status: ReasoningStatus } {
    const streamed = this.events.end();
    const thoughts = this.parts.map((part) => part.reasoning?.trim()).filter(Boolean);
    const isJoined = this.last !== this.first;
    const raw = this.layOut(
      isJoined ? { reasoning: thoughts.join("\n\n"), answer: this.answer } : this.first,
    );
    const { reasoning, answer, status } = isJoined ? parse(raw, { tag: this.tag }) : streamed;
    return { reasoning, answer, raw, status };
  }

  private layOut({ reasoning, answer }: Part, padding = ""): string {
    if (reasoning === undefined) return answer ?? "";
    if (answer === undefined) return this.start.opened(reasoning);
    const closed = this.start.closed(reasoning) + padding;
    return closed.slice(0, closed.length - this.leftToModel.length) + answer;
  }
}
