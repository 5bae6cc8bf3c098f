import { setTimeout as sleep } from "node:timers/promises";
import { stringifyJson, ThinkpackError } from "@thinkpack/core";
import type { Sequence } from "@thinkpack/core/engine";
import { counted, grouped } from "@thinkpack/core/internal";
import { ask, type Pipe } from "./pipe.js";

/** Requests come one by one from the cache's look-ups. A batch starts once none has come for this long. */
const GATHER_MS = 10;
/** How many batches' worth of requests may wait, so that there are some of like length to choose from. */
export const WAITING_BATCHES = 4;

/** Whether the adapter is on. Null leaves the model as it was given. */
type Adapter = boolean | null;

interface Waiting {
  sequence: Sequence;
  adapter: Adapter;
  /** Equal for sequences that can share a batch. */
  group: string;
}

/** A reply while a batch runs: each row's new tokens, or how the batch ended. */
interface Step {
  tokens?: number[][];
  outOfMemory?: boolean;
}

/** A message that has one reply, and waits only for the batch that is running. */
interface Errand {
  message: object;
  resolve(reply: unknown): void;
  reject(error: unknown): void;
}

interface Limits {
  batchSize: number;
  contextSize: number;
  onWarning(message: string): void;
}

/** Runs sequences in Python, one batch at a time. */
export function createBatcher(pipe: Pipe, { batchSize, contextSize, onWarning }: Limits) {
  const capacity = WAITING_BATCHES * batchSize;
  let waiting: Waiting[] = [];
  let working: Promise<void> | undefined;
  let failure: unknown;
  const errands: Errand[] = [];

  async function work(): Promise<void> {
    try {
      do {
        for (let errand = errands.shift(); errand; errand = errands.shift())
          await ask(pipe, errand.message).then(errand.resolve, errand.reject);
        for (let seen = 0; seen < waiting.length && waiting.length < capacity; await sleep(GATHER_MS))
          seen = waiting.length;
        const batch = chooseBatch(dropFinished(), batchSize);
        if (batch.length > 0 && (await run(batch)).outOfMemory) shrink(batch);
        // A sequence that its batch left unfinished goes on later, from the tokens that it has.
      } while (dropFinished().length + errands.length > 0);
    } catch (error) {
      failAll(error);
    }
    working = undefined;
  }

  function dropFinished(): Waiting[] {
    waiting = waiting.filter(({ sequence }) => !sequence.isFinished);
    return waiting;
  }

  async function run(batch: Waiting[]): Promise<Step> {
    const [{ adapter, sequence: first }] = batch as [Waiting];
    const sequences = batch.map(({ sequence }) => sequence);
    const rows = sequences.map(({ ids, seed }) => ({ ids, seed }));
    // A finished row stays in its batch, and must not be taken past the model's last position either.
    const room = contextSize - Math.max(...rows.map(({ ids }) => ids.length));
    const steps = Math.min(room, Math.max(...sequences.map(({ ids, limit }) => limit - ids.length)));
    let step = await ask<Step>(pipe, { generate: { rows, steps, adapter, sampling: first.sampling } });
    let hasTokens = false;
    while (step.tokens) {
      hasTokens ||= step.tokens.some((ids) => ids.length > 0);
      for (const [row, ids] of step.tokens.entries()) for (const id of ids) sequences[row]?.add(id);
      step = await ask<Step>(pipe, { finished: sequences.map(({ isFinished }) => isFinished) });
    }
    // The same batch would otherwise be sent again for ever.
    if (!hasTokens && !step.outOfMemory && sequences.some(({ isFinished }) => !isFinished))
      throw new ThinkpackError(
        "PROVIDER_FAILED",
        "The model's generate ended and reported no token. Check that it obeys stopping_criteria.",
      );
    return step;
  }

  function shrink(batch: Waiting[]): void {
    const [{ sequence }] = batch as [Waiting];
    if (batch.length === 1) {
      const message = `Memory ran out on one request of ${counted(sequence.ids.length, "token")}. Free some, or lower the token limit.`;
      sequence.fail(new ThinkpackError("REQUEST_FAILED", message));
      return;
    }
    batchSize = Math.floor(batch.length / 2);
    onWarning(
      `Memory ran out in a batch of ${grouped(batch.length)}, so batches now hold ${grouped(batchSize)}.`,
    );
  }

  function failAll(error: unknown): void {
    failure ??= error;
    for (const { sequence } of waiting.splice(0)) sequence.fail(failure);
    for (const { reject } of errands.splice(0)) reject(failure);
  }

  function wake(): void {
    if (failure) failAll(failure);
    else working ??= work();
  }

  return {
    start(sequence: Sequence, adapter: Adapter): void {
      waiting.push({ sequence, adapter, group: stringifyJson([adapter, sequence.sampling]) });
      wake();
    },
    ask<Reply>(message: object): Promise<Reply> {
      return new Promise((resolve, reject) => {
        errands.push({ message, resolve: resolve as Errand["resolve"], reject });
        wake();
      });
    },
    /** Fails what is unfinished, and waits for the step that is running. */
    async close(): Promise<void> {
      failAll(
        new ThinkpackError("INVALID_OPTION", "The model is closed. Await its requests before you close it."),
      );
      await working;
    },
  };
}

/** The one that has waited longest, so that none starves, with its neighbours in length, so that little is padded. */
function chooseBatch(waiting: Waiting[], size: number): Waiting[] {
  const [oldest] = waiting;
  if (!oldest) return [];
  const alike = waiting
    .filter(({ group }) => group === oldest.group)
    .sort((a, b) => a.sequence.ids.length - b.sequence.ids.length);
  const start = Math.floor(alike.indexOf(oldest) / size) * size;
  return alike.slice(start, start + size);
}
