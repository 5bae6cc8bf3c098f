import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll } from "vitest";
import { LOCAL } from "./engines.js";
import { meter } from "./oracle.js";
import { API_KEY } from "./start-server.js";

const BIN = fileURLToPath(new URL("../../../packages/cli/dist/thinkpack.js", import.meta.url));

/** Where the command runs. */
export const folder = mkdtempSync(join(tmpdir(), "thinkpack-engine-"));
afterAll(() => rmSync(folder, { recursive: true }));

export async function thinkpack(args: string[], { input = "", key = API_KEY } = {}): Promise<string> {
  const env = { ...process.env, OPENAI_API_KEY: key };
  const running = promisify(execFile)(process.execPath, [BIN, ...args], { cwd: folder, env });
  running.child.stdin?.end(input);
  const before = tokensInCache();
  const { stdout } = await running;
  meter.tokens += tokensInCache() - before;
  return stdout;
}

/** A command that runs the model itself has no counter to read, and it stores every reply that it generates. */
function tokensInCache(): number {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const text = files
    .filter((file) => /v2.(?:loose|packs)./.test(file))
    .map((file) => readFileSync(join(folder, file)));
  return [...text.join("").matchAll(/"outputTokens":(\d+)/g)].reduce(
    (sum, [, count]) => sum + Number(count),
    0,
  );
}

export const greedyAt = (url: string) => [
  ...(LOCAL
    ? ["--model", LOCAL.model, "--context-size", "1024"]
    : ["--base-url", `${url}/v1`, "--model", "smollm2"]),
  ...["--temperature", "0"],
];
export const statsOf = async (input: string) =>
  JSON.parse(await thinkpack(["stats", "-", "--json"], { input }));
export const toLines = (records: object[]) => records.map((record) => JSON.stringify(record)).join("\n");
export const rowsOf = (text: string) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
