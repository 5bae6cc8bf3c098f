import { existsSync } from "node:fs";
import type { Place, RecordWriter } from "@thinkpack/dataset";
import type { DistillResult } from "@thinkpack/distill";
import { openOutput } from "../io/output.js";
import { rejectedTracesPath } from "../io/paths.js";

interface Flags {
  rejectedTraces?: string;
  output?: string;
}

type Tries = { rejections: readonly object[] } & Partial<Pick<DistillResult, "outcome" | "error">>;

/** Saves why each try was rejected, and each request failed. The file belongs to its output, and is replaced with it. */
export async function openRejectedTraces(flags: Flags) {
  const path = rejectedTracesPath(flags);
  let writer: RecordWriter | undefined;
  if (path !== undefined && (flags.rejectedTraces !== undefined || existsSync(path)))
    writer = await openOutput(path);
  return {
    async add({ file, row, line }: Place, { rejections, outcome, error }: Tries): Promise<void> {
      if (path === undefined) return;
      const failures = error === undefined ? [] : [{ reason: "request_failed", text: error }];
      for (const entry of [...rejections, ...failures]) {
        writer ??= await openOutput(path);
        await writer.write({ file, row, line, outcome, ...entry });
      }
    },
    close: async () => writer?.close(),
  };
}
