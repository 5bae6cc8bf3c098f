import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { startProcess } from "@thinkpack/testkit";
import { onTestFinished } from "vitest";

export const CLI = fileURLToPath(new URL("../dist/thinkpack.js", import.meta.url));

export const jsonLines = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join("");
export const rowsOf = (text) =>
  text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** A temporary folder with these files, in which the built command runs as a user would run it. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "thinkpack-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(folder, name), Array.isArray(content) ? jsonLines(content) : content);
  }
  const quiet = { FORCE_COLOR: "", NO_COLOR: "", OPENAI_API_KEY: "", HF_HUB_OFFLINE: "1", HF_HOME: folder };
  return {
    folder,
    read: (name) => readFileSync(join(folder, name), "utf8"),
    start: (args, env) =>
      startProcess(process.execPath, [CLI, ...args], {
        cwd: folder,
        env: { ...process.env, ...quiet, ...env },
      }),
    run: (args, { input, env } = {}) =>
      spawnSync(process.execPath, [CLI, ...args], {
        cwd: folder,
        input,
        env: { ...process.env, ...quiet, ...env },
        encoding: "utf8",
        maxBuffer: 2 ** 28,
      }),
  };
}
