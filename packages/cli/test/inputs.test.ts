import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Input } from "../src/io/input.js";
import { jsonLines, rowsOf, workspace } from "./run.js";

const outputs = (...ids) => jsonLines(ids.map((id) => ({ id, output: `No thought in ${id}.` })));

function withShards() {
  const space = workspace({ "all.jsonl": outputs(1, 2, 3, 4, 5) });
  mkdirSync(join(space.folder, "run"));
  writeFileSync(join(space.folder, "run/part-9.jsonl"), outputs(1, 2, 3));
  writeFileSync(join(space.folder, "run/part-10.jsonl"), outputs(4, 5));
  return space;
}

it("reads a workbook from a pipe, while it writes to one", () => {
  const input = readFileSync(new URL("../../dataset/test/fixtures/openpyxl.xlsx", import.meta.url));
  const flags = ["--input-format", "xlsx", "--field", "answer", "--skip-bad"];
  const { stdout } = workspace().run(["parse", "-", ...flags], { input });
  expect(rowsOf(stdout)).toMatchObject([{ parsed: { answer: "2024-02-29" } }]);
});

describe("a folder as input", () => {
  it.each(["run", "run/part-*"])("%s gives the rows of one file, also with --shard", (input) => {
    const { run } = withShards();
    expect(run(["parse", input]).stdout).toBe(run(["parse", "all.jsonl"]).stdout);
    expect(rowsOf(run(["parse", input, "--shard", "1/2"]).stdout).map(({ id }) => id)).toEqual([2, 4]);
  });

  it("is one run under the folder's name", () => {
    const { stdout } = withShards().run(["stats", "run/", "all.jsonl", "--csv"]);
    expect(
      stdout
        .trim()
        .split(/\r?\n/)
        .slice(1)
        .map((line) => line.split(",")[0]),
    ).toEqual(["run", "all.jsonl"]);
  });

  it("has a size and a count", async () => {
    const input = new Input([join(withShards().folder, "run")], {});
    const shares = [];
    for await (const _ of input.records({ showProgress: (_, share) => shares.push(share) }));
    expect(shares).toEqual([0.6, 0.6, 0.6, 1, 1]);
    expect([await input.rows.size(), await input.count()]).toEqual([outputs(1, 2, 3, 4, 5).length, 5]);
  });

  it("gives the same report from merged shards", () => {
    const { run, read } = withShards();
    for (const index of [0, 1])
      run(["stats", "run", "--shard", `${index}/2`, "--save-state", `${index}.json`]);
    run(["stats", "--merge", "0.json", "1.json", "--html", "merged.html"]);
    run(["stats", "run", "--html", "run/whole.html"]);
    expect(read("merged.html")).toBe(read("run/whole.html"));
  });

  it.each([
    ["run", "run/out.jsonl", 2],
    ["run", "link/out.parquet", 2],
    ["run/part-*", "run/part-11.jsonl", 2],
    ["run/part-*", "run/out.jsonl", 0],
    ["run", "run.jsonl", 0],
  ])("%s with the output %s exits with %i", (input, output, code) => {
    const { run, folder } = withShards();
    symlinkSync("run", join(folder, "link"));
    const { status, stderr } = run(["parse", input, "-o", output]);
    expect([status, stderr.includes("is inside the input")]).toEqual([code, code === 2]);
  });
});
