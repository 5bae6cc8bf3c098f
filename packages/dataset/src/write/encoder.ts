/** Turns records into the bytes of one format. The writer never lets two asynchronous calls overlap. */
export interface Encoder {
  /** Takes the record's content at once, so the caller may reuse it. A refused record leaves no trace. */
  add(record: Record<string, unknown>): void;
  /** Whether enough has been added to be worth a `flush`. */
  readonly isFull: boolean;
  /** Hands on what has been added. More may be added meanwhile. */
  flush(): Promise<void>;
  finish(): Promise<void>;
  /** Releases what the encoder holds, whether it finished or not. */
  dispose?(): Promise<void>;
}

/** Stores bytes, which may be overwritten once the promise settles. */
export type WriteBytes = (bytes: Uint8Array) => Promise<void>;
