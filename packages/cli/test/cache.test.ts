import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { modelFolder, startFakeServer } from "@thinkpack/testkit";
import { expect, it, onTestFinished } from "vitest";
import { rowsOf, workspace } from "./run.js";

/** Each was written by the release that had its format, from model-written replies. They must never be written anew. */
const released = (version: number) => fileURLToPath(new URL(`fixtures/cache-v${version}`, import.meta.url));
const COMMANDS: Record<string, string[]> = JSON.parse(
  readFileSync(join(released(1), "commands.json"), "utf8"),
);

async function setUp(serverOptions: Parameters<typeof startFakeServer>[0] = {}, version = 1) {
  const server = await startFakeServer(serverOptions);
  onTestFinished(server.close);
  const { folder, start, read } = workspace();
  cpSync(released(version), folder, { recursive: true });
  const shared = ["in.jsonl", "--base-url", server.url, "--model", "Qwen/Qwen3-8B", "--cache", "cache"];
  const run = (name: string, ...flags: string[]) => {
    const args = (COMMANDS[name] as string[]).map((arg) => (arg === "QWEN3" ? modelFolder("qwen3") : arg));
    return start([...args, ...shared, ...flags]).finished;
  };
  return { server, read, run, cached: () => readdirSync(join(folder, "cache"), { recursive: true }) };
}

it.each(Object.keys(COMMANDS).flatMap((name) => [1, 2].map((version) => [name, version] as const)))(
  "resumes %s from a version %i cache, with no request and no write",
  async (name, version) => {
    const { server, read, run, cached } = await setUp({}, version);
    const before = cached();
    const { status, stdout } = await run(name, "--cache-scope", "fixture");
    expect([status, server.requests, server.lookups, cached()]).toEqual([0, [], [], before]);
    expect(rowsOf(stdout)).toMatchObject(rowsOf(read(`${name}.jsonl`)));
  },
);

it("writes the same rows in two runs that race on one cache, and in their replay", async () => {
  let release = () => {};
  const asked = new Promise<void>((resolve) => {
    release = resolve;
  });
  const { server, run } = await setUp({
    async respond(_, number) {
      if (number === 6) release();
      await asked;
      return { reasoning: `Try ${number}.`, text: "24." };
    },
  });
  const [first, second] = await Promise.all([run("generate"), run("generate")]);
  const replay = await run("generate", "--cache-only");
  expect([rowsOf(replay.stdout).length, server.requests.length]).toEqual([3, 6]);
  expect([first.stdout, second.stdout]).toEqual([replay.stdout, replay.stdout]);
});
