import { type Batch, createBatch } from "@thinkpack/client";
import { describePlace, type RecordWriter, readRecords } from "@thinkpack/dataset";
import { usage, withPlace } from "../errors.js";
import { openOutput } from "../io/output.js";
import { checkPaths } from "../io/paths.js";
import { say } from "../terminal/say.js";
import { counted } from "../terminal/text.js";
import type { DistillFlags } from "./distill-flags.js";

/** A backend on Batch files. `finish` puts the new files in place, and says what is in them. */
export async function openBatch(
  files: string[],
  flags: DistillFlags,
): Promise<{ backend: Batch; finish(resultsUsed: number): Promise<void> }> {
  const { model, writeBatch, readBatch = [] } = flags;
  if (writeBatch !== undefined && !/\.jsonl$/i.test(writeBatch))
    throw usage("Batch files are JSON Lines. End the name after --write-batch in .jsonl.");
  checkPaths(readBatch, flags);
  const parts: { path: string; writer: RecordWriter }[] = [];

  async function onRequest(request: object, part: number): Promise<void> {
    if (!parts[part]) {
      const path = (writeBatch as string).replace(/\.jsonl$/i, part ? `-${part + 1}$&` : "$&");
      checkPaths([...files, ...readBatch], { ...flags, writeBatch: path });
      parts[part] = { path, writer: await openOutput(path) };
    }
    await parts[part].writer.write(request);
  }

  const backend = createBatch({
    model,
    onRequest: writeBatch === undefined ? undefined : onRequest,
    onWarning: say.warning,
  });
  for (const file of readBatch) {
    for await (const source of readRecords(file, { onWarning: say.warning })) {
      await backend.addResult(source.record).catch((cause) => {
        throw withPlace(describePlace(source), cause);
      });
    }
  }

  return {
    backend,
    async finish(resultsUsed) {
      for (const { writer } of parts) await writer.close();
      const { answered, pending, failed, unused } = backend.counts();
      if (resultsUsed > answered)
        say.note(`Equal records share results, so the batch answered only ${counted(answered, "request")}.`);
      if (unused && !flags.shard)
        say.warning(
          `${counted(unused, "result")} matched no request. Use the records, model, prompts and sampling that the batch was written with.`,
        );
      if (writeBatch === undefined) return;
      if (failed) say.warning(`${counted(failed, "request")} had failed, and went into the new batch.`);
      say.note(
        pending
          ? `Wrote ${counted(pending, "request")} to ${parts.map(({ path }) => path).join(", ")}. Run them, and add --read-batch with the results to this command.`
          : "No request is left, so no batch was written.",
      );
    },
  };
}
