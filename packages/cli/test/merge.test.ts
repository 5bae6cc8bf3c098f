import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { modelFolder, toyPath } from "@thinkpack/testkit";
import { describe, expect, it } from "vitest";
import { jsonLines, workspace } from "./run.js";

const GRADED = ["--gold", "gold", "--grader", "number"];

/** Outputs of every status, right and wrong, whose mix depends on `decay`. */
function sample(n, decay) {
  const answer = `It is ${n % 3 ? n % 10 : 99}.`;
  const thought = "Größer, 再想. ".repeat(1 + (n % 7));
  if (n % 11 < decay) return n % 2 ? `<think></think>${answer}` : answer;
  return n % 13 === 5 ? `<think>${thought}` : `<think>${thought}</think>${answer}`;
}
const row = (n, decay, task = n) => ({ question: `Q${task}`, gold: task % 10, output: sample(n, decay) });
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const PAIR = { "a.jsonl": times(23, (n) => row(n, 1)), "b.jsonl": times(23, (n) => row(22 - n, 8)) };

function sharded(files, flags, count) {
  const space = workspace(files);
  const stats = (...more) => space.run(["stats", ...Object.keys(files), ...flags, ...more]);
  const save = (index, ...more) => {
    const { status, stderr } = stats(
      "--shard",
      `${index}/${count}`,
      "--save-state",
      `${index}.json`,
      ...more,
    );
    expect(status, stderr).toBe(0);
    return `${index}.json`;
  };
  const states = times(count, (index) => save(index)).reverse();
  const merge = (...args) => space.run(["stats", "--merge", ...args]);
  const write = (name, content) => writeFileSync(join(space.folder, name), content);
  return { ...space, stats, save, states, merge, write };
}

describe("stats --merge equals the whole run", () => {
  it.each([
    ["one file", { "a.jsonl": PAIR["a.jsonl"] }, [], /"total": 23/],
    ["files that are paired by their prompts", PAIR, GRADED, /"pass_at_1_p_value"/],
    ["empty shards", { "a.jsonl": [row(1, 0)], "b.jsonl": [row(1, 11)] }, GRADED, /"vr_change": -1/],
    [
      "tasks that are split over shards",
      {
        "a.jsonl": times(40, (n) => row(n, 1, n % 10)),
        "b.jsonl": times(40, (n) => row(n, 7, Math.floor(n / 4))),
      },
      [...GRADED, "--task", "question"],
      /"self_consistency".*"vr_p_value"/s,
    ],
    [
      "--by, in the order of the file",
      { "a.jsonl": times(17, (n) => ({ ...row(n, n % 5), model: ["zeta", "base", "alpha", "mid"][n % 4] })) },
      ["--by", "model"],
      /zeta.*base.*alpha.*mid/s,
    ],
    [
      "a prompt that repeats only across shards",
      {
        "a.jsonl": times(5, (n) => row(n, 1, Math.min(n, 3))),
        "b.jsonl": times(5, (n) => row(n, 6, Math.min(n, 3))),
      },
      GRADED,
      /^(?!.*p_value).*"tasks": 5/s,
    ],
    ["a prompt that repeats in one file", { "a.jsonl": times(4, (n) => row(n, 1, n % 2)) }, [], /"tasks": 4/],
    [
      "fields that only the first usable row settles",
      Object.fromEntries(
        ["a.jsonl", "b.jsonl"].map((name, decay) => [
          name,
          [
            { question: "Same", gen: "<think>a</think>1" },
            { problem: "P", gen: "1", gold: 1 },
            ...times(6, (n) => ({ question: "Same", problem: `P${n}`, gen: sample(n, 5 * decay), gold: 1 })),
          ],
        ]),
      ),
      [...GRADED, "--skip-bad"],
      /"vr_p_value"/,
    ],
    [
      "bad rows, and a run that has no others",
      {
        "a.jsonl": `${jsonLines([{ step: 10, ...row(1, 0) }])}{"cut\n${jsonLines([{ step: 2, ...row(2, 0) }, row(3, 0), { step: 30 }])}`,
      },
      ["--by", "step", "--skip-bad"],
      /step=2.*step=10.*"step=30",\s+"total": 0/s,
    ],
    [
      "lists of samples with verdicts",
      {
        "a.jsonl": times(8, (n) => ({
          output: [sample(n, 2), sample(n + 5, 2)],
          judge: ["A", n % 2 ? "A" : "B"],
        })),
      },
      ["--verdict", "judge", "--correct", "A"],
      /"pass_at_2"/,
    ],
    [
      "lengths in tokens",
      PAIR,
      ["--tokenizer", modelFolder("llama2"), "--no-prefixed", "--tag", "think"],
      /"length_unit": "tokens"/,
    ],
  ])("on %s", (_, files, flags, expected) => {
    const { stats, merge, states } = sharded(files, flags, 3);
    const caveats = ({ stderr }) => stderr.match(/^warning: (?!Skipped|The shards).*/gm);
    for (const format of [["--json"], []]) {
      const [whole, merged] = [stats(...format), merge(...states, ...format)];
      expect([merged.status, merged.stdout, caveats(merged)]).toEqual([0, whole.stdout, caveats(whole)]);
      if (format.length > 0) expect(merged.stdout).toMatch(expected);
    }
  });

  it("in its gates, -k and report, also given the shards' flags again", () => {
    const files = {
      "a.jsonl": times(40, (n) => row(n, 1, n % 10)),
      "b.jsonl": times(40, (n) => row(n, 7, n % 10)),
    };
    const flags = [...GRADED, "--task", "question"];
    const { stats, merge, states, read } = sharded(files, flags, 3);
    const gates = ["--min-vr", "0.6", "--max-vr-drop", "0.1", "-k", "3", "--csv"];
    const { stdout, stderr } = stats(...gates);
    expect(merge(...states, ...flags, ...gates)).toMatchObject({ status: 3, stdout, stderr });
    expect(stdout).toContain("pass_at_3");
    expect(merge(...states, "--min-vr", "0.1").status).toBe(0);
    stats("--html", "whole.html");
    merge(...states, "--html", "merged.html");
    expect(read("merged.html")).toBe(read("whole.html"));
    expect(read("merged.html")).toContain("Failures to read");
  });
});

describe("stats --merge", () => {
  const refusal = (pattern, status = 1) => ({ status, stdout: "", stderr: expect.stringMatching(pattern) });

  it("refuses a missing or doubled shard", () => {
    const { merge, write, read } = sharded(PAIR, [], 3);
    expect(merge("1.json")).toMatchObject(refusal(/missing: 0, 2\. Run each with --shard I\/3/));
    write("copy.json", read("1.json"));
    expect(merge("0.json", "1.json", "2.json", "copy.json")).toMatchObject(
      refusal(/Shard 1\/3 comes twice, in 1\.json and copy\.json/),
    );
  });

  it("refuses states of other settings, splits or records", () => {
    const { merge, states, save, stats, write, run } = sharded(PAIR, GRADED, 2);
    save(1, "--grader", "exact");
    expect(merge(...states)).toMatchObject(
      refusal(/0\.json .* --grader number, but 1\.json .* --grader exact/),
    );
    save(1, "--no-prefixed");
    expect(merge(...states)).toMatchObject(refusal(/no --prefixed, but .* --no-prefixed/));
    stats("--shard", "1/3", "--save-state", "1.json");
    expect(merge(...states)).toMatchObject(refusal(/one of 2 shards, but .* one of 3/));
    run(["stats", "b.jsonl", "a.jsonl", ...GRADED, "--shard", "1/2", "--save-state", "1.json"]);
    expect(merge(...states)).toMatchObject(refusal(/counted from \["b\.jsonl","a\.jsonl"\]/));
    write("b.jsonl", jsonLines(PAIR["b.jsonl"].with(9, row(13, 0))));
    save(1);
    expect(merge(...states)).toMatchObject(refusal(/different records/));
  });

  it("refuses a newer, changed, cut or foreign file, and takes a reformatted one", () => {
    const { merge, states, write, read, stats } = sharded(PAIR, [], 2);
    const text = read("1.json");
    const saved = JSON.parse(text);
    const mergeWith = (content) => {
      write("1.json", content);
      return merge(...states);
    };
    expect(mergeWith(JSON.stringify({ ...saved, version: 2 }))).toMatchObject(
      refusal(/1\.json has format version 2.*Update/),
    );
    expect(mergeWith(text.replace('"valid":1', '"valid":0'))).toMatchObject(refusal(/1\.json has changed/));
    for (const content of [text.slice(0, 200), "", "null", stats("--json").stdout])
      expect(mergeWith(content)).toMatchObject(refusal(/1\.json is not a saved state/));
    expect(merge("absent.json")).toMatchObject(refusal(/Cannot read absent\.json/));
    const reordered = JSON.stringify(Object.fromEntries(Object.entries(saved).reverse()), null, 2);
    expect(mergeWith(`\ufeff${reordered.replaceAll("\n", "\r\n")}`).stdout).toBe(stats().stdout);
  });

  it("refuses flags that come too late, or would lose a file", () => {
    const { merge, states, run, stats } = sharded({ "a.jsonl": PAIR["a.jsonl"] }, [], 2);
    expect(merge(...states, "--by", "step")).toMatchObject(refusal(/no --by.*again with --by step/, 2));
    expect(merge(...states, "-k", "2")).toMatchObject(refusal(/-k needs grades/, 2));
    expect(merge(...states, "--max-vr-drop", "0.1")).toMatchObject(refusal(/needs a baseline/, 2));
    expect(merge(...states, "--shard", "0/2").status).toBe(2);
    expect(merge(...states, "--html", "0.json")).toMatchObject(refusal(/also an input/, 2));
    expect(stats("--save-state", "a.jsonl")).toMatchObject(refusal(/also an input/, 2));
    expect(run(["stats", ...states])).toMatchObject(refusal(/is a saved state.*--merge/, 2));
  });

  it("fails where the whole run does: with no usable record, or a task with two gold values", () => {
    const unusable = sharded({ "a.jsonl": [{ output: null }] }, ["--skip-bad"], 2);
    expect(unusable.merge(...unusable.states)).toMatchObject(refusal(/a\.jsonl: no usable record/));
    const clash = sharded(
      { "a.jsonl": [row(1, 0), { ...row(1, 0), gold: 5 }] },
      [...GRADED, "--task", "question"],
      2,
    );
    expect(clash.merge(...clash.states)).toMatchObject(
      refusal(/1\.json, on a\.jsonl: .*"Q1" has two different gold/),
    );
  });

  it("passes on the shards' doubts about parsing, once", () => {
    const outputs = times(13, (n) => ({ output: n < 9 ? "Hm.</think>1" : "Hm, or" }));
    const { merge, states } = sharded({ "a.jsonl": outputs }, [], 2);
    expect(merge(...states).stderr).toMatch(/^warning: Shard 0\/2 of a\.jsonl: 5 outputs .*--prefixed.*\n$/);
  });

  const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

  it("merges a state from before there were versions with one of today's, and warns", () => {
    const { run } = workspace(
      Object.fromEntries(
        ["before.jsonl", "after.jsonl"].map((name) => [name, readFileSync(toyPath(name), "utf8")]),
      ),
    );
    run(["stats", "before.jsonl", "after.jsonl", ...GRADED, "--shard", "1/2", "--save-state", "new.json"]);
    const { stdout, stderr } = run([
      "stats",
      "--merge",
      fixture("state-v1-later-0.json"),
      "new.json",
      "--json",
    ]);
    expect(JSON.parse(stdout).runs).toMatchObject([{ vr: 0.9 }, { vr: 0.2 }]);
    expect(stderr).toMatch(/different releases/);
  });

  it.each(["state-v1", "state-v1-later"])("reads states of format version 1: %s", (name) => {
    const { stdout } = workspace().run([
      "stats",
      "--merge",
      fixture(`${name}-0.json`),
      fixture(`${name}-1.json`),
      "--json",
    ]);
    expect(JSON.parse(stdout).runs).toMatchObject([
      { name: "before.jsonl", total: 10, vr: 0.9, pass_at_1: 0.9 },
      { name: "after.jsonl", total: 10, vr: 0.2, vr_p_value: expect.closeTo(2 / 2 ** 7) },
    ]);
  });
});
