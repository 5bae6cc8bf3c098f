import { ThinkpackError } from "@thinkpack/core";
import type { Sequence } from "@thinkpack/core/engine";
import type { LlamaContext, LlamaContextSequence, Token } from "node-llama-cpp";

type Progress = Pick<Sequence, "ids" | "isFinished" | "add" | "fail">;

export interface Request {
  sequence: Progress;
  /** Takes those of the sequence's ids that the slot does not hold yet. */
  evaluate(state: LlamaContextSequence, ids: Token[]): AsyncGenerator<Token>;
}

/** A place for one sequence in the context. It keeps the tokens of the last one, which the next may start with. */
interface Slot {
  state: LlamaContextSequence;
  running?: { sequence: Progress; tokens: AsyncGenerator<Token> };
}

export const closed = () =>
  new ThinkpackError("INVALID_OPTION", "The model is closed. Await its requests before you close it.");

/**
 * Runs sequences side by side in one context, and starts a waiting one as soon as a slot is free. All take each step
 * together. Left to themselves, they would drift into groups that take turns, and each batch would be half empty.
 */
export function createScheduler(openContext: () => Promise<LlamaContext>) {
  let waiting: Request[] = [];
  let slots: Slot[] = [];
  let working: Promise<void> | undefined;
  let failure: unknown;

  async function work(): Promise<void> {
    try {
      if (slots.length === 0) {
        const context = await openContext();
        slots = Array.from({ length: context.totalSequences }, () => ({ state: context.getSequence() }));
      }
      do {
        await fillSlots();
        await Promise.all(slots.map(step));
      } while (waiting.length > 0 || slots.some(({ running }) => running));
    } catch (cause) {
      const message = `llama.cpp failed: ${(cause as Error).message}. Check that there is memory for the model.`;
      failAll(
        cause instanceof ThinkpackError ? cause : new ThinkpackError("PROVIDER_FAILED", message, { cause }),
      );
    }
    working = undefined;
  }

  async function fillSlots(): Promise<void> {
    for (const slot of slots) {
      if (slot.running) continue;
      waiting = waiting.filter(({ sequence }) => !sequence.isFinished);
      const [request] = waiting;
      if (!request) return;
      const { sequence, evaluate } = request;
      const ids = sequence.ids as Token[];
      // The last token is always evaluated, since its logits give the first of the reply.
      await slot.state.adaptStateToTokens(ids.slice(0, -1), false);
      waiting.shift();
      slot.running = { sequence, tokens: evaluate(slot.state, ids.slice(slot.state.nextTokenIndex)) };
    }
  }

  async function step(slot: Slot): Promise<void> {
    if (!slot.running) return;
    const { sequence, tokens } = slot.running;
    if (!sequence.isFinished) {
      const { done, value } = await tokens.next();
      if (done) throw new Error("it gave no token");
      sequence.add(value);
    }
    if (!sequence.isFinished) return;
    await tokens.return(undefined);
    slot.running = undefined;
  }

  function failAll(error: unknown): void {
    failure ??= error;
    for (const each of [...waiting.splice(0), ...slots.map(({ running }) => running)])
      each?.sequence.fail(failure);
  }

  return {
    start(request: Request): void {
      waiting.push(request);
      if (failure) failAll(failure);
      else working ??= work();
    },
    /** Fails what is unfinished, and waits for the step that is running. */
    async close(): Promise<void> {
      failAll(closed());
      await working;
    },
  };
}
