import type { RecordWriter } from "@thinkpack/dataset";

const open = new Set<RecordWriter>();

/** A writer whose unfinished file is removed if the run fails or is interrupted. */
export async function openOutput(path: string | undefined): Promise<RecordWriter> {
  const { createWriter } = await import("@thinkpack/dataset");
  const writer = await createWriter(path === "-" ? undefined : path);
  open.add(writer);
  return {
    write: (record) => writer.write(record),
    abort: () => writer.abort(),
    async close() {
      await writer.close();
      open.delete(writer);
    },
  };
}

export async function abortOutputs(): Promise<void> {
  await Promise.allSettled([...open].map((writer) => writer.abort()));
  open.clear();
}
