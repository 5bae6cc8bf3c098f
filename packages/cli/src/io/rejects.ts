import { type OptionNamer, stringifyJson, ThinkpackError } from "@thinkpack/core";
import {
  type BadRow,
  describePlace,
  type Place,
  type RecordWriter,
  type SourceRecord,
} from "@thinkpack/dataset";
import type { InputFlags } from "../flags/flags.js";
import { say } from "../terminal/say.js";
import { counted } from "../terminal/text.js";
import { openOutput } from "./output.js";
import { freePath, stemOf } from "./paths.js";

/** Stops at a bad record, or with `--skip-bad` saves it with its reason. */
export class Rejects {
  count = 0;
  private saved?: { path: string; writer: RecordWriter; first: BadRow };

  constructor(
    private readonly flags: InputFlags,
    private readonly name: OptionNamer,
  ) {}

  /** For a record that was read well and then proved unusable. Any error but thinkpack's own is a fault, and is thrown on. */
  async add({ record, file, row, line }: SourceRecord, error: unknown): Promise<void> {
    if (!(error instanceof ThinkpackError)) throw error;
    const place = { file, row, line };
    const reason = error.describe(this.name);
    if (this.flags.skipBad) return this.save({ ...place, reason, text: stringifyJson(record) });
    const message = `${describePlace(place)}: ${reason} To go on past such records, add --skip-bad.`;
    throw new ThinkpackError(error.code === "INVALID_OPTION" ? "INVALID_RECORD" : error.code, message, {
      cause: error,
    });
  }

  async save(bad: BadRow): Promise<void> {
    if (!this.saved) {
      const path = this.flags.rejected ?? this.defaultPath();
      this.saved = { path, writer: await openOutput(path), first: bad };
    }
    this.count++;
    await this.saved.writer.write({ ...bad });
  }

  firstPlace(): Partial<Place> {
    const { file, row, line } = this.saved?.first ?? {};
    return { file, row, line };
  }

  async close(): Promise<void> {
    if (!this.saved) return;
    const { path, writer, first } = this.saved;
    await writer.close();
    say.warning(
      `Skipped ${counted(this.count, "record")}, saved in ${path}. One is ${describePlace(first)}: ${first.reason}`,
    );
  }

  /** Beside the output, and never over a file that is already there. */
  private defaultPath(): string {
    const { output, shard } = this.flags;
    return freePath(
      `${stemOf(output) ?? (shard ? `thinkpack-${shard.index}` : "thinkpack")}.rejected`,
      ".jsonl",
    );
  }
}
