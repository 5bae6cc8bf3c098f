import { type BadRow, describePlace, type RecordWriter } from "@thinkpack/dataset";
import type { InputFlags } from "../flags/flags.js";
import { say } from "../terminal/say.js";
import { counted } from "../terminal/text.js";
import { openOutput } from "./output.js";
import { freePath, stemOf } from "./paths.js";

/** The file in which `--skip-bad` saves each bad row with its reason. It is made when the first one comes. */
export class Rejects {
  count = 0;
  first?: BadRow;
  private file?: { path: string; writer: RecordWriter };

  constructor(private readonly flags: InputFlags) {}

  async save(bad: BadRow): Promise<void> {
    if (!this.file) {
      const { rejected, output, shard } = this.flags;
      const stem = stemOf(output) ?? (shard ? `thinkpack-${shard.index}` : "thinkpack");
      const path = rejected ?? freePath(`${stem}.rejected`, ".jsonl");
      [this.file, this.first] = [{ path, writer: await openOutput(path) }, bad];
    }
    this.count++;
    await this.file.writer.write({ ...bad });
  }

  async close(): Promise<void> {
    const { file, first } = this;
    if (!file || !first) return;
    await file.writer.close();
    say.warning(
      `Skipped ${counted(this.count, "record")}, saved in ${file.path}. One is ${describePlace(first)}: ${first.reason}`,
    );
  }
}
