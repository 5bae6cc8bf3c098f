import type { Backend, Sampling } from "@thinkpack/core";
import { withFields } from "@thinkpack/core/internal";
import { AnswerPhase } from "./answer.js";
import { type BudgetOptions, resolveBudget } from "./budget.js";
import type { Generation } from "./generation.js";
import { layoutFor } from "./layout-for.js";
import type { HistoryOptions } from "./read-history.js";
import { type Prompt, readPrompt } from "./read-prompt.js";
import { steerOne } from "./steer.js";
import { think } from "./think.js";
import { type RunOptions, Transcript } from "./transcript.js";
import { TurnState } from "./turn-state.js";

export interface TurnOptions extends RunOptions, BudgetOptions, HistoryOptions {
  /** The first words of the thought. Even an empty one opens the block. */
  prefix?: string;
}

/** One turn, written in phases that may use different models. `generate` and hybrid decoding are built on it. */
export class Turn {
  private readonly state: TurnState;
  private readonly forcedOpen: boolean;

  constructor(prompt: Prompt, options: TurnOptions) {
    const layout = layoutFor(options);
    const { text: templated, templateOpens } = readPrompt(prompt, layout, options);
    const { prefix, budget, minThinking } = options;
    const limits = resolveBudget(options, layout.model.tag);
    // Reopen a closed block only if it and the answer are empty.
    const { reasoning, answer } = layout.turnStart(templated);
    const isSettled = answer !== undefined && Boolean(reasoning || answer);
    const opens =
      Boolean(prefix) ||
      (!isSettled &&
        (prefix !== undefined || Boolean(minThinking) || (budget !== undefined && answer === undefined)));
    const text = new Transcript(
      opens ? steerOne(layout, templated, { prefix: prefix || undefined }) : templated,
      layout,
      options,
    );
    this.state = new TurnState(text, limits);
    // Even a template that opens the block leaves it shut for some turns, and a prefix or budget then opens it.
    const wasOpen = reasoning !== undefined && answer === undefined;
    this.forcedOpen = text.isThinking ? !(wasOpen && templateOpens) : Boolean(reasoning) && !templateOpens;
  }

  get isThinking(): boolean {
    return this.state.text.isThinking;
  }

  /** The first block's reasoning so far, with any spill past its forced close. */
  get reasoning(): string {
    return this.state.reasoning;
  }

  /** Whether the block holds any reasoning that was not put in here. */
  get hasOwnReasoning(): boolean {
    return !sameWords(this.reasoning, this.state.seed);
  }

  get tokens(): number {
    return this.state.thinkingTokens + this.state.answerTokens;
  }

  /**
   * Reasons until the block closes: by the model, at a tool call or at the budget. If `maxTokens` or the model's turn
   * ends first, it stays open.
   */
  think(backend: Backend, sampling: Sampling = {}): Promise<void> {
    return think(this.state, backend, sampling);
  }

  /** Closes a block that the model left open, with the wrap-up phrase unless there is nothing to wrap up. */
  closeEarly(): void {
    this.state.closeEarly();
  }

  /** Writes the rest of the turn. With `watchOpener`, a model that starts by opening a block is stopped, and the turn is thinking again. */
  answer(backend: Backend, sampling: Sampling = {}, watchOpener = false): Promise<void> {
    return new AnswerPhase(this.state, backend, sampling, watchOpener).run();
  }

  end(): Generation {
    const { forcedOpen, tokens } = this;
    const { finish, reachedBudget, hasThought, thinkingTokens, seed, incidents, text } = this.state;
    const thinking = hasThought ? { thinkingTokens } : {};
    const ended = text.end();
    const onlySeed = seed !== "" && sameWords(ended.reasoning, seed);
    return withFields(ended, {
      finish,
      reachedBudget,
      onlySeed,
      forcedOpen,
      tokens,
      ...thinking,
      ...incidents,
    });
  }
}

function sameWords(a: string, b: string): boolean {
  return a.replace(/\s/g, "") === b.replace(/\s/g, "");
}
