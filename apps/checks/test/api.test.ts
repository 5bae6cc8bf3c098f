// Holds the built packages and the commands to the snapshots in ../api. `npm run snapshots` runs it to write them.
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { createProgram } from "../../../packages/cli/src/program.js";
import { describeCommands } from "../src/describe-commands.js";
import { describeTypes } from "../src/describe-types.js";
import { describeEntryPoint, entryPoints } from "../src/entry-points.js";
import { flagsPage } from "../src/flags-page.js";
import { pythonOptions } from "../src/python-options.js";
import { checkSnapshot, writeSnapshot } from "../src/snapshot.js";
import { PACKAGES, ROOT, readText } from "./workspace.js";

const FOLDER = "apps/checks/api";
const program = await createProgram();
const keywords = await pythonOptions();
const ENTRY_POINTS = PACKAGES.flatMap((name) => entryPoints(join(ROOT, "packages", name)));

const snapshots = new Map<string, () => string | undefined>([
  // A snapshot that nothing below replaces is that of a package or subpath that has gone.
  ...readdirSync(join(ROOT, FOLDER)).map((file) => [`${FOLDER}/${file}`, () => undefined] as const),
  ...ENTRY_POINTS.map((entry) => {
    const name = entry.specifier.split("/").slice(1).join(".");
    return [`${FOLDER}/${name}.txt`, () => describeEntryPoint(entry)] as const;
  }),
  [`${FOLDER}/commands.txt`, () => describeCommands(program)],
  ["docs/reference/flags.md", () => flagsPage(program)],
  ["apps/python/pythinkpack/options.py", () => keywords],
]);

// Not Vitest's file snapshots: outside CI those write a missing file unasked, and `-u` would accept a removal in passing.
const settle = process.env.MODE === "record" ? writeSnapshot : checkSnapshot;

it.each([...snapshots])("%s is current", (path, produce) => settle(join(ROOT, path), produce()));

describe.each(ENTRY_POINTS)("$specifier", ({ specifier, targets }) => {
  it.each(targets)("exports what its types promise under $conditions", async ({ types, code }) => {
    const loaded = code.endsWith(".cjs") ? createRequire(import.meta.url)(code) : await import(code);
    expect(Object.keys(loaded).sort()).toEqual(describeTypes(types).values);
  });

  it("has its functions and constants named in its README, or for a subpath in a page that it links to", () => {
    const [, name, subpath] = specifier.split("/");
    const readme = readText("packages", name, "README.md");
    const linked = subpath ? [...readme.matchAll(/docs\/[\w/-]+\.md/g)].map(([page]) => readText(page)) : [];
    const words = new Set([readme, ...linked].join("\n").split(/\W+/));
    expect(describeTypes(targets[0].types).values.filter((value) => !words.has(value))).toEqual([]);
  });
});
