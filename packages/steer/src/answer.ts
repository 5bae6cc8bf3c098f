import type { Backend, Sampling } from "@thinkpack/core";
import { withFields } from "@thinkpack/core/internal";
import { parse } from "@thinkpack/parse";
import { isPlaceOfOpener } from "./find-tags.js";
import { type Reply, withStopApplied } from "./reply.js";
import { markersOfThought, separateThought } from "./separate-thought.js";
import { think } from "./think.js";
import type { TurnState } from "./turn-state.js";

/** Writes the rest of a turn. That takes more than one request where the model goes back to thinking or quotes the opener. */
export class AnswerPhase {
  private readonly limit: number;
  /** Text that the model has written, and that is held until its continuation shows what it is. */
  private lead = "";
  /** How far the turn had got each time that the model went back to thinking. */
  private readonly interruptions: string[] = [];

  constructor(
    private readonly state: TurnState,
    private readonly backend: Backend,
    private readonly sampling: Sampling,
    /** Whether the opener is a stop string. */
    private watchOpener: boolean,
  ) {
    this.limit = state.answerTokens + (sampling.maxTokens ?? Number.POSITIVE_INFINITY);
  }

  async run(): Promise<void> {
    const { state } = this;
    for (let isFirst = true; this.takePendingCall(); isFirst = false) {
      if (state.answerTokens >= this.limit && (!isFirst || this.lead)) {
        state.text.write(this.lead);
        state.finish = "length";
        return;
      }
      if (!(await this.applyReply(await this.request()))) return;
    }
  }

  /** Starts from a tool call that ended the thought, if there is one. False if that call is the whole answer. */
  private takePendingCall(): boolean {
    const { state } = this;
    const call = state.pendingCall;
    state.pendingCall = undefined;
    if (call?.backend !== this.backend) return true;
    const { text, finish } = withStopApplied(call, this.sampling.stop ?? []);
    state.answerTokens += call.tokens;
    state.finish = finish;
    if (finish === "length") this.lead = text;
    else state.text.write(text);
    return finish === "length";
  }

  private async request(): Promise<Reply> {
    const { state, sampling, lead } = this;
    const stop = [...(sampling.stop ?? []), ...(this.watchOpener ? [state.text.tag.open] : [])];
    const maxTokens = sampling.maxTokens === undefined ? undefined : this.limit - state.answerTokens;
    const holding = { holdFrom: markersOfThought(state), lead };
    const reply = await state.text.continueWith(
      this.backend,
      withFields(sampling, { maxTokens, stop }),
      holding,
    );
    this.lead = "";
    state.finish = reply.finish;
    state.answerTokens += reply.tokens;
    return reply;
  }

  /** Writes the reply, and says whether the answer needs another request. */
  private async applyReply(reply: Reply): Promise<boolean> {
    const { state } = this;
    const { text } = state;
    // With no budget, one request writes the whole turn from the open block, and the parser tells the sections apart.
    if (text.isThinking) {
      text.write(reply.held);
      return false;
    }
    const thought = separateThought(state, reply);
    if (text.isThinking && reply.stop === null) {
      text.close();
      return false;
    }
    if (text.isThinking || thought === "discarded") {
      if (text.isThinking && reply.stop && reply.stop !== text.tag.open) text.write(reply.stop);
      return this.finishLaterBlock();
    }

    const isBlank = !text.last.answer?.trim();
    // Where the server does not name the stop, one that leaves no text at all is most likely the opener.
    const isUnnamed = reply.stop === undefined && reply.finish === "stop" && isBlank && thought === "none";
    if (this.watchOpener && (reply.stop === text.tag.open || isUnnamed))
      return this.goesOnAfterOpener(isBlank);
    // Thought has used some of the answer's tokens, or has taken its place.
    if (thought === "moved" && (reply.finish === "length" || (!text.answer.trim() && !reply.stop)))
      return this.mayTryAgain();
    if (!(reply.stop && this.comesBeforeAnswer(reply.stop) && state.takeRound())) return false;
    text.write(reply.stop);
    this.watchOpener &&= isBlank;
    return true;
  }

  private async goesOnAfterOpener(isBlank: boolean): Promise<boolean> {
    const { state } = this;
    const { text } = state;
    if (text.isBeforeAnswer) return !this.reopenFirstBlock() && text.pad();
    if (state.hasBudget && (isBlank || isPlaceOfOpener(text.answer))) {
      state.incidents.reopened = true;
      text.openLater();
      return this.finishLaterBlock();
    }
    // In mid-sentence the opener is most likely quoted, and the next words will tell.
    if (state.hasBudget) this.lead = text.tag.open;
    else text.write(text.tag.open);
    this.watchOpener = false;
    return true;
  }

  /** Lets the model go on thinking, unless its budget is spent or it added nothing the last time. */
  private reopenFirstBlock(): boolean {
    const { state } = this;
    const isAgain = state.text.first.reasoning !== undefined;
    const isUseful = state.remainingBudget > 0 && state.reopenedAt !== state.reasoning;
    if (isAgain && !(isUseful && state.takeRound())) return false;
    if (isAgain) state.incidents.reopened = true;
    state.reopenedAt = state.reasoning;
    state.maySpill = false;
    state.text.open();
    return true;
  }

  /** Gives a later block what is left of the budget. From now on, the server stops at the next one. */
  private async finishLaterBlock(): Promise<boolean> {
    const { state } = this;
    const { text } = state;
    this.watchOpener = true;
    const mayGoOn = this.mayTryAgain();
    if (mayGoOn && text.isThinking)
      await think(state, this.backend, { ...this.sampling, maxTokens: undefined });
    if (!text.isThinking) return mayGoOn;
    text.close();
    return false;
  }

  /** The first time is free, so that there is an answer under any `maxRounds`. It ends once the model adds nothing. */
  private mayTryAgain(): boolean {
    const { state, interruptions } = this;
    const progress = `${state.text.answer.trim().length} ${state.thinkingTokens}`;
    const isStuck = interruptions.at(-2) === progress;
    return interruptions.push(progress) === 1 || (!isStuck && state.takeRound());
  }

  /** Whether a stop string fell in the white space before the answer, or in a block that the model opened there. */
  private comesBeforeAnswer(stop: string): boolean {
    const { answer, tag } = this.state.text;
    const { hasAnswer, hasTruncatedReasoning } = parse(answer, { tag });
    return hasTruncatedReasoning || (!hasAnswer && stop.trim() === "");
  }
}
