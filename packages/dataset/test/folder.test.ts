import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { type ReadOptions, sizeOfInput } from "../src/index.js";
import { fixtureBytes, fixturePath, folderWith, readAll } from "./files.js";

const ROW = '{"a":1}\n';
const shards = (...names: string[]) => Object.fromEntries(names.map((name) => [name, ROW]));

/** The shard of each record, and the warnings, with paths as they are within the folder. */
async function readFolder(files: Parameters<typeof folderWith>[0], within = "", options?: ReadOptions) {
  const folder = folderWith(files);
  const { rows, warnings } = await readAll(join(folder, within), options).catch((error) => {
    throw new Error(`${error.code} ${error.message.replaceAll(`${folder}/`, "")}`);
  });
  return { files: rows.map(({ file }) => relative(folder, file)), warnings: warnings.join("\n") };
}

describe("a folder of shards", () => {
  test("is read in natural order, with rows counted in each shard and progress over all", async () => {
    const folder = folderWith({
      ...shards("part-10.jsonl", "notes.txt"),
      "part-9.jsonl.gz": gzipSync(ROW + ROW),
    });
    const progress: number[] = [];
    const { rows } = await readAll(folder, { onProgress: (bytes) => progress.push(bytes) });
    expect(rows.map(({ file, row }) => `${relative(folder, file)} ${row}`)).toEqual([
      "part-9.jsonl.gz 1",
      "part-9.jsonl.gz 2",
      "part-10.jsonl 1",
    ]);
    const size = gzipSync(ROW + ROW).length + ROW.length;
    expect(progress).toEqual([size - ROW.length, size]);
    expect(await sizeOfInput(folder)).toBe(size);
  });

  test("a clone from the Hub needs no warning", async () => {
    const data = ["data/train-00000-of-00002.parquet", "data/train-00001-of-00002.parquet"];
    const { files, warnings } = await readFolder({
      ...shards("README.md", ".gitattributes", "dataset_info.json", ".git/a.json"),
      ...Object.fromEntries(data.map((name) => [name, fixtureBytes("snappy.parquet")])),
    });
    expect([[...new Set(files)], warnings]).toEqual([data, ""]);
  });

  test("Spark's empty parts are named, and its other files left out", async () => {
    const part = (index: number) => `part-0000${index}-3f2a9c1e-77aa-4b1c-9d0e-0123456789ab-c000.json`;
    const { files, warnings } = await readFolder({
      ...shards(part(3), `.${part(3)}.crc`),
      _SUCCESS: "",
      [part(0)]: "",
      [`${part(1)}.gz`]: gzipSync(""),
    });
    expect(files).toEqual([part(3)]);
    expect(warnings).toMatch(/^[^\n]*hold no rows: part-00000\S+, part-00001\S+$/);
  });

  test("says which files it passes over", async () => {
    const others = ["config.json", "notes.txt", "out.rejected-2.jsonl", "out.rejected.jsonl"];
    expect(await readFolder(shards("out.jsonl", ...others))).toEqual({
      files: ["out.jsonl"],
      warnings: expect.stringContaining(`passed over: ${others.join(", ")}.`),
    });
  });

  test.each([
    ["are not numbered as shards", shards("base.jsonl", "tuned.jsonl")],
    ["no file is numbered between s1.jsonl and s3.jsonl", shards("s1.jsonl", "s3.jsonl")],
    ["as in lang=de, are not added", shards("lang=de/part-0.json", "lang=en/part-0.json")],
    ["has none of the fields", { "part-0.csv": "1,2\n3,4", "part-1.csv": "5,6\n7,8" }],
  ])("warns: %s", async (warning, content) => {
    expect(await readFolder(content)).toEqual({
      files: Object.keys(content),
      warnings: expect.stringContaining(warning),
    });
  });

  test.each([
    [
      'these: "data/test-0.jsonl", "data/train-*".',
      shards("data/train-0.jsonl", "data/train-1.jsonl", "data/test-0.jsonl"),
    ],
    ["several splits", shards("all.jsonl", "myTest.jsonl")],
    ['these: "split=test", "split=train".', shards("split=train/a.jsonl", "split=test/a.jsonl")],
    ['these: "main", "socratic".', shards("main/train.jsonl", "socratic/train.jsonl")],
    ["several sets", shards("easy-0-of-1.jsonl", "hard-0-of-1.jsonl")],
    [
      "by its README.md",
      { ...shards("a.jsonl", "b.jsonl"), "README.md": "---\n- config_name: a\n- config_name: b\n---" },
    ],
    ["shard 1 of the set s-*-of-3 is missing", shards("s-0-of-3.jsonl", "s-2-of-3.jsonl")],
    ["shard 1 of the set s-*-of-2 is missing", shards("s-2-of-2.jsonl")],
    ["have the same number", shards("s-0-of-1-aa.jsonl", "s-0-of-1-bb.jsonl")],
    ['these: "s*.csv", "s*.jsonl".', shards("s0.jsonl", "s0.csv", "s1.jsonl", "s1.csv")],
    ["copies of one file", shards("a.jsonl", "a.jsonl.gz")],
    ["s1.jsonl: it is empty", { "s0.jsonl": ROW, "s1.jsonl": "" }],
    ["part-1.parquet: it is empty", { "part-0.jsonl": ROW, "part-1.parquet": "" }],
    ["compressed with bzip2", { "s0.jsonl": ROW, "s1.jsonl.bz2": "BZh9" }],
    ["has not finished", shards("part-0.json", "_temporary/0/part-1.json")],
    ["To read one of a.txt, name it", shards("a.txt")],
  ])("is refused: %s", async (message, content) => {
    await expect(readFolder(content)).rejects.toThrow(message);
  });

  test("a pattern or a format picks among its files", async () => {
    const content = shards("train-1-of-2.jsonl", "train-2-of-2.jsonl", "test.csv");
    const files = ["train-1-of-2.jsonl", "train-2-of-2.jsonl"];
    expect(await readFolder(content, "train-*")).toEqual({ files, warnings: "" });
    expect(await readFolder(content, "", { format: "jsonl" })).toEqual({
      files,
      warnings: expect.stringContaining("test.csv"),
    });
    await expect(readFolder(content, "dev-*")).rejects.toThrow("matches no data file");
  });

  test("links are followed once, and a broken one is an error", async () => {
    const folder = folderWith(shards("s0.jsonl"));
    symlinkSync(folder, join(folder, "again"));
    expect((await readAll(folder)).records).toEqual([{ a: 1 }]);
    symlinkSync("gone", join(folder, "s1.jsonl"));
    await expect(readAll(folder)).rejects.toThrow("s1.jsonl: there is no such file");
  });
});

describe("save_to_disk", () => {
  const arrow = fixtureBytes("saved/data-00000-of-00002.arrow");
  const saved = (state: object = {}, folder = "") => ({
    [`${folder}a.arrow`]: arrow,
    [`${folder}b.arrow`]: arrow,
    [`${folder}state.json`]: JSON.stringify({
      _data_files: [{ filename: "b.arrow" }, { filename: "a.arrow" }],
      ...state,
    }),
  });

  test("as datasets wrote it", async () => {
    expect(await readAll(fixturePath("saved"))).toMatchObject({
      lines: ['{"question":"Rain?","arguments":{"city":"Oslo"}}', '{"question":"Wait.","arguments":[5]}'],
      warnings: [],
    });
  });

  test("state.json decides the shards and their order", async () => {
    expect(await readFolder({ ...saved(), "cache-0a.arrow": arrow, "old.arrow": arrow })).toEqual({
      files: ["b.arrow", "a.arrow"],
      warnings: expect.stringContaining("passed over: cache-0a.arrow, old.arrow."),
    });
  });

  test("a DatasetDict is read only if it has one split", async () => {
    const dict = (...splits: string[]) => ({
      ...saved({}, "train/"),
      "dataset_dict.json": JSON.stringify({ splits }),
    });
    expect(await readFolder(dict("train"))).toEqual({
      files: ["train/b.arrow", "train/a.arrow"],
      warnings: "",
    });
    await expect(readFolder(dict("train", "test"))).rejects.toThrow('these: "train", "test".');
  });

  test("a format that hides columns gives a warning", async () => {
    expect((await readFolder(saved({ _format_columns: ["question"] }))).warnings).toContain(
      "every stored column is read",
    );
  });

  test.each([
    ["flatten_indices()", { _indices_data_files: [{ filename: "indices.arrow" }] }],
    ["c.arrow, which state.json lists, is missing", { _data_files: [{ filename: "c.arrow" }] }],
    ["does not list the dataset's files", { _data_files: null }],
  ])("is refused: %s", async (message, state) => {
    await expect(readFolder(saved(state))).rejects.toThrow(message);
  });
});

test("a card's data_files choose the files", async () => {
  const folder = folderWith({
    "README.md":
      "---\nconfigs:\n- config_name: default\n  data_files:\n  - split: train\n    path: clean*.jsonl\n---\n",
    "clean-0.jsonl": '{"n":1}\n',
    "rejected.jsonl": '{"n":2}\n',
  });
  expect((await readAll(folder)).records).toEqual([{ n: 1 }]);
});
