import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { stringifyJson } from "@thinkpack/core";
import type { PlacedRow } from "@thinkpack/dataset";
import type { Input } from "../io/input.js";
import type { ModelSource } from "../io/load-model.js";
import { say } from "../terminal/say.js";
import type { MaskOne, Outcome } from "./mask-job.js";

export interface WorkerSetup {
  model: ModelSource;
  flagsJson: string;
}

/**
 * Each worker costs two seconds of CPU time to warm up, and most of the main thread's memory again. Below this size,
 * one thread is done in ten seconds, of which a second thread would save about one.
 */
const BYTES_WORTH_THREADS = 100 * 2 ** 20;
/** Beyond this, reading and writing on the main thread set the pace. */
const MAX_DEFAULT_THREADS = 4;
const BATCH_RECORDS = 32;
/** Enough that a worker stays busy while the main thread masks a batch of its own. */
const BATCHES_PER_WORKER = 3;

interface Batch {
  sources: PlacedRow[];
  outcomes: Promise<Outcome[]>;
  done: boolean;
}

/** Masks the input in order. The main thread takes each batch for which no worker is free. */
export async function* maskInOrder(
  input: Input,
  maskOne: MaskOne,
  setup: WorkerSetup,
  threads: number | undefined,
): AsyncGenerator<[PlacedRow, Outcome]> {
  const workers: MaskWorker[] = [];
  const workerCount = (threads ?? Math.min(availableParallelism(), MAX_DEFAULT_THREADS)) - 1;
  const queue: Batch[] = [];
  let waiting: PlacedRow[] = [];

  const submit = (): void => {
    const sources = waiting;
    waiting = [];
    const worker = workers.find((candidate) => candidate.isFree());
    const outcomes = worker?.mask(sources) ?? Promise.resolve(sources.map(({ record }) => maskOne(record)));
    const batch = { sources, outcomes, done: !worker };
    const finish = () => Object.assign(batch, { done: true });
    outcomes.then(finish, finish);
    queue.push(batch);
  };
  async function* drain(mostPending: number): AsyncGenerator<[PlacedRow, Outcome]> {
    while (queue[0]?.done || queue.length > mostPending) {
      const { sources, outcomes } = queue.shift() as Batch;
      for (const [index, outcome] of (await outcomes).entries()) yield [sources[index] as PlacedRow, outcome];
    }
  }

  try {
    if (threads) {
      while (workers.length < workerCount) workers.push(new MaskWorker(setup));
      await Promise.all(workers.map((worker) => worker.started));
    }
    for await (const source of input.records()) {
      while (workers.length < workerCount && input.rows.bytes >= BYTES_WORTH_THREADS)
        workers.push(new MaskWorker(setup));
      if (waiting.push(source) < BATCH_RECORDS) continue;
      submit();
      yield* drain(2 * BATCHES_PER_WORKER * workers.length);
    }
    submit();
    yield* drain(0);
  } finally {
    await Promise.all(workers.map((worker) => worker.stop()));
  }
}

class MaskWorker {
  /** Settles when the worker is ready or has failed. One that fails to start is never given work. */
  readonly started: Promise<unknown>;
  private readonly thread: Worker;
  private readonly pending: { resolve(outcomes: Outcome[]): void; reject(error: Error): void }[] = [];
  private ready = false;

  constructor(setup: WorkerSetup) {
    this.thread = new Worker(new URL("./mask-worker.js", import.meta.url), { workerData: setup });
    this.started = new Promise((resolve) => this.thread.once("message", resolve).once("error", resolve));
    this.thread.on("message", (message: "ready" | Outcome[]) => {
      if (message === "ready") this.ready = true;
      else this.pending.shift()?.resolve(message);
    });
    this.thread.on("error", (error) => {
      if (!this.ready) say.warning(`A worker thread did not start, so masking is slower: ${error.message}`);
      this.ready = false;
      for (const { reject } of this.pending.splice(0)) reject(error);
    });
  }

  isFree(): boolean {
    return this.ready && this.pending.length < BATCHES_PER_WORKER;
  }

  mask(sources: PlacedRow[]): Promise<Outcome[]> {
    this.thread.postMessage(sources.map(({ record }) => stringifyJson(record)));
    return new Promise((resolve, reject) => this.pending.push({ resolve, reject }));
  }

  stop(): Promise<unknown> {
    return this.thread.terminate();
  }
}
