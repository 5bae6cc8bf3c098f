import { tmpdir } from "node:os";
import { dirname } from "node:path";
import { isRecord, ThinkpackError } from "@thinkpack/core";
import { warn } from "@thinkpack/core/internal";
import { explainIoError, invalidRecord, kindOf } from "../errors.js";
import type { Encoder } from "./encoder.js";
import { JsonEncoder } from "./json-encoder.js";
import { findTarget, openSink, type Sink, type Target } from "./sink.js";

export interface RecordWriter {
  /** Adds a record. Await it: that is what keeps memory flat when the destination is slow. */
  write(record: object): Promise<void>;
  /** Finishes the output. Only now does a file appear under its name. */
  close(): Promise<void>;
  /** Gives up and leaves any earlier file as it was. Does nothing after `close`, so it suits a `finally`. */
  abort(): Promise<void>;
}

const ENDINGS = [".jsonl", ".ndjson", ".jsonl.gz", ".json", ".parquet"] as const;

/** How long records wait for more before they go to a pipe or terminal, where someone may be watching. */
const STREAM_DELAY_MS = 50;

/** Opens a writer whose format follows from the path's ending. Without a path: JSON Lines on standard output. */
export async function createWriter(
  path?: string,
  { onWarning = warn }: { onWarning?(message: string): void } = {},
): Promise<RecordWriter> {
  const name = path === undefined || path === "-" ? "standard output" : path;
  let sink: Sink | undefined;
  try {
    const target = await findTarget(path);
    const isStream = target.kind !== "file";
    const ending =
      ENDINGS.find((known) => name.toLowerCase().endsWith(known)) ?? (isStream ? ".jsonl" : undefined);
    if (!ending) {
      const problem = `Cannot tell which format to write from the name "${name}". End it in one of ${ENDINGS.join(", ")}.`;
      throw new ThinkpackError("INVALID_OPTION", problem);
    }
    sink = await openSink(target);
    return assembleWriter(
      name,
      await createEncoder(ending, target, sink, (message) => onWarning(`${name}: ${message}`)),
      sink,
      isStream && ending !== ".parquet",
    );
  } catch (error) {
    await sink?.discard();
    throw explainIoError(error, "write", name);
  }
}

async function createEncoder(
  ending: (typeof ENDINGS)[number],
  target: Target,
  sink: Sink,
  onWarning: (message: string) => void,
): Promise<Encoder> {
  if (ending === ".parquet") {
    const { createParquetEncoder } = await import("../parquet/parquet-encoder.js");
    // Beside the output there is room for it; the system's temporary folder may be memory.
    return createParquetEncoder(
      target.kind === "file" ? dirname(target.path) : tmpdir(),
      sink.write,
      onWarning,
    );
  }
  if (ending !== ".jsonl.gz") return new JsonEncoder(ending === ".json" ? "json" : "jsonl", sink.write);
  // Each block becomes a gzip member of its own; readers join them, as the format requires.
  const { gzipSync } = await import("node:zlib");
  return new JsonEncoder("jsonl", (bytes) => sink.write(gzipSync(bytes)));
}

function assembleWriter(name: string, encoder: Encoder, sink: Sink, flushesWhenIdle: boolean): RecordWriter {
  /** The output steps so far. It keeps them in order, and once one has failed, no later one runs. */
  let queue = Promise.resolve();
  let failure: unknown;
  let state: "open" | "closed" | "aborted" = "open";
  let idleTimer: NodeJS.Timeout | undefined;

  function enqueue(step: () => Promise<void>): Promise<void> {
    queue = queue.then(step).catch(async (error) => {
      failure ??= explainIoError(error, "write", name);
      await discard();
      throw failure;
    });
    return queue;
  }

  async function discard(): Promise<void> {
    clearTimeout(idleTimer);
    // Trouble in cleaning up must not hide the error that led here.
    await Promise.allSettled([encoder.dispose?.(), sink.discard()]);
  }

  function flushIdle(): void {
    idleTimer = undefined;
    // The next call of `write` or `close` reports a failure.
    enqueue(() => encoder.flush()).catch(() => {});
  }

  const misuse = () =>
    new ThinkpackError("INVALID_OPTION", `The writer of ${name} is already ${state}. Create another.`);

  return {
    async write(record) {
      if (failure) throw failure;
      if (state !== "open") throw misuse();
      if (!isRecord(record))
        throw invalidRecord(`Cannot write ${kindOf(record)} to ${name}. A record must be an object.`);
      encoder.add(record);
      if (encoder.isFull) await enqueue(() => encoder.flush());
      else if (flushesWhenIdle) idleTimer ??= setTimeout(flushIdle, STREAM_DELAY_MS);
    },
    async close() {
      if (state === "aborted") throw failure ?? misuse();
      if (state === "closed") return queue;
      state = "closed";
      clearTimeout(idleTimer);
      await enqueue(async () => {
        await encoder.finish();
        await encoder.dispose?.();
        await sink.commit();
      });
    },
    async abort() {
      state = state === "open" ? "aborted" : state;
      await discard();
    },
  };
}
