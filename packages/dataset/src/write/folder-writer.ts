// The folder that `datasets` writes with `save_to_disk`, for training rows.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ThinkpackError } from "@thinkpack/core";
import { removeAbandoned, startDraft } from "@thinkpack/core/drafts";
import { explainIoError } from "../errors.js";
import type { RecordWriter } from "./create-writer.js";

const COLUMNS = ["input_ids", "labels", "attention_mask"] as const;
/** A shard is built in memory. */
const SHARD_TOKENS = 2 ** 22;
/** It starts the fingerprint, and so tells our folders from others. */
const MARK = "thinkpack-";

type Row = Record<(typeof COLUMNS)[number], ArrayLike<number>>;

/** Writes `input_ids`, `labels` and `attention_mask` for `load_from_disk`. It replaces only a folder that it wrote. */
export async function createFolderWriter(path: string): Promise<RecordWriter> {
  const { int32, list, tableFromArrays, tableToIPC } = await import("@uwdata/flechette");
  const [draft, replaced] = [startDraft(dirname(path)), startDraft(dirname(path))];
  const hash = createHash("sha256");
  const files: { filename: string }[] = [];
  let rows: Row[] = [];
  let tokens = 0;

  async function abort(): Promise<void> {
    draft.discard();
    replaced.discard();
  }

  async function attempt(step: () => void): Promise<void> {
    try {
      step();
    } catch (error) {
      await abort();
      throw explainIoError(error, "write", path);
    }
  }

  function writeShard(): void {
    const columns = Object.fromEntries(COLUMNS.map((name) => [name, rows.map((row) => row[name])]));
    const types = Object.fromEntries(COLUMNS.map((name) => [name, list(int32())]));
    const bytes = tableToIPC(tableFromArrays(columns, { types }), { format: "stream" }) as Uint8Array;
    const filename = `data-${String(files.length).padStart(5, "0")}.arrow`;
    writeFileSync(join(draft.path, filename), bytes, { flush: true });
    hash.update(bytes);
    files.push({ filename });
    [rows, tokens] = [[], 0];
  }

  await removeAbandoned(dirname(path));
  await attempt(() => {
    refuseForeign(path);
    mkdirSync(draft.path);
  });
  return {
    abort,
    write: (row) =>
      attempt(() => {
        rows.push(row as Row);
        tokens += (row as Row).input_ids.length;
        if (tokens >= SHARD_TOKENS) writeShard();
      }),
    close: () =>
      attempt(() => {
        if (rows.length > 0 || files.length === 0) writeShard();
        const state = {
          _data_files: files,
          _fingerprint: MARK + hash.digest("hex").slice(0, 16),
          ...{
            _format_columns: null,
            _format_kwargs: {},
            _format_type: null,
            _output_all_columns: false,
            _split: null,
          },
        };
        writeFileSync(join(draft.path, "dataset_info.json"), "{}\n");
        writeFileSync(join(draft.path, "state.json"), `${JSON.stringify(state, null, 2)}\n`, { flush: true });
        refuseForeign(path);
        if (existsSync(path)) renameSync(path, replaced.path);
        renameSync(draft.path, path);
      }).then(abort),
  };
}

function refuseForeign(path: string): void {
  const names = existsSync(path) ? readdirSync(path) : [];
  const isOurs = () =>
    names.every((name) => /\.arrow$|^(?:state|dataset_info)\.json$/.test(name)) &&
    names.includes("state.json") &&
    readFileSync(join(path, "state.json"), "utf8").includes(`"${MARK}`);
  if (names.length > 0 && !isOurs())
    throw new ThinkpackError(
      "INVALID_OPTION",
      `The folder ${path} holds other files than rows that thinkpack wrote. Name a new one.`,
    );
}
