// Messages to and from Python, as lines of JSON on standard input and output. A grader must give its verdict at once, so one
// kind of reply is waited for with the event loop held. Writing is synchronous too, which keeps the messages in order.
import { readSync, writeSync } from "node:fs";
import { StringDecoder } from "node:string_decoder";

const CHUNK_BYTES = 2 ** 16;
const POLL_MS = 0.2;

export function openChannel(onEnd: () => void) {
  const decoder = new StringDecoder();
  const chunk = Buffer.alloc(CHUNK_BYTES);
  const never = new Int32Array(new SharedArrayBuffer(4));
  const lines: string[] = [];
  const waiting: ((line: string) => void)[] = [];
  let unfinished = "";
  let hasEnded = false;

  function end(): void {
    if (!hasEnded) onEnd();
    hasEnded = true;
  }

  function take(bytes: Buffer): void {
    const [first = "", ...rest] = decoder.write(bytes).split("\n");
    unfinished += first;
    for (const piece of rest) {
      lines.push(unfinished);
      unfinished = piece;
    }
  }

  function deliver(): void {
    while (lines.length > 0 && waiting.length > 0) waiting.shift()?.(lines.shift() as string);
  }

  /** The bytes that `move` read or wrote, or nothing where the pipe is not ready. */
  function attempt(move: () => number): number | undefined {
    try {
      return move();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") end();
      return undefined;
    }
  }

  /** Takes what Python has written, or else waits a moment. */
  function poll(): void {
    const count = attempt(() => readSync(0, chunk));
    if (count === undefined) Atomics.wait(never, 0, 0, POLL_MS);
    else if (count === 0) end();
    else take(chunk.subarray(0, count));
  }

  function send(message: object): void {
    let bytes = Buffer.from(`${JSON.stringify(message)}\n`);
    while (bytes.length > 0 && !hasEnded) {
      const count = attempt(() => writeSync(1, bytes));
      // Python may be unable to read because it is writing.
      if (count === undefined) poll();
      else bytes = bytes.subarray(count);
    }
    queueMicrotask(deliver);
  }

  // However Python ends, its end of the pipe closes.
  process.stdin
    .on("end", end)
    .on("error", end)
    .on("data", (bytes: Buffer) => {
      take(bytes);
      deliver();
    });

  return {
    send,
    receive: () =>
      new Promise<string>((resolve) => {
        waiting.push(resolve);
        deliver();
      }).then((line): unknown => JSON.parse(line)),

    /** Sends a message, and gives the value of the reply that starts with `key`. Other replies keep their turn. */
    askNow(message: object, key: string): unknown {
      send(message);
      while (!hasEnded) {
        const at = lines.findIndex((line) => line.startsWith(`{"${key}":`));
        if (at >= 0) return JSON.parse(lines.splice(at, 1)[0] as string)[key];
        poll();
      }
      throw new Error("Python has ended");
    },
  };
}
