import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { ClientOptions } from "@thinkpack/client";
import { afterEach, expect, it, vi } from "vitest";
import { connect, MODEL, scratchFolder, setUp } from "./set-up.js";

/** Gives the code with which the file system refuses a call, if it does. */
const disk = vi.hoisted(() => ({ refuse: (_call: string, _args: unknown[]): unknown => undefined }));
vi.mock("node:fs/promises", async (original) => {
  const fs = await original<Record<string, (...args: unknown[]) => unknown>>();
  const faulty =
    (call: string) =>
    async (...args: unknown[]) => {
      const code = disk.refuse(call, args);
      if (code) throw Object.assign(new Error(`${code}, ${call}`), { code });
      return fs[call]?.(...args);
    };
  const writes = ["mkdir", "writeFile", "link", "rename", "unlink"];
  return { ...fs, ...Object.fromEntries(writes.map((call) => [call, faulty(call)])) };
});
afterEach(() => {
  disk.refuse = () => undefined;
});

const range = (count: number, from = 0) => Array.from({ length: count }, (_, row) => from + row);

async function setUpCache(padding = "") {
  const cache = scratchFolder();
  const { server } = await setUp({
    respond: ({ prompt }, number) => ({ text: `Row ${prompt} → ${number}${padding}`, whole: true }),
  });
  const open = (options: Partial<ClientOptions> = {}) => {
    const connection = connect(server.url, { cache, ...options });
    const ask = async (row: number) =>
      (await connection.base.complete({ prompt: `${row}`, maxTokens: 9 })).text;
    return { ...connection, ask: (rows: number[]) => Promise.all(rows.map(ask)) };
  };
  const run = (rows: number[], options?: Partial<ClientOptions>) => {
    const { ask, client } = open(options);
    return ask(rows).finally(client.close);
  };
  const filesIn = (name: string) =>
    readdirSync(join(cache, "v2", name)).map((file) => join(cache, "v2", name, file));
  return { cache, server, open, run, filesIn };
}

it("holds many results in few files, in at most twice their size", async () => {
  const { server, run, filesIn } = await setUpCache("x".repeat(300));
  const texts = await run(range(400));
  expect([filesIn("loose"), filesIn("tmp")]).toEqual([[], []]);
  expect(filesIn("packs").length).toBeLessThanOrEqual(7);
  const onDisk = filesIn("packs").reduce(
    (sum, path) => sum + 4096 * Math.ceil(statSync(path).size / 4096),
    0,
  );
  expect(onDisk).toBeLessThan(2 * texts.join("").length);
  expect([await run(range(400).reverse()), server.requests.length]).toEqual([texts.toReversed(), 400]);
});

it("reads results that are longer than a block", async () => {
  const { run } = await setUpCache("é".repeat(40_000));
  expect(await run(range(3))).toEqual(await run(range(3), { cacheOnly: true }));
});

it("packs what a killed run left loose, once it has something to write", async () => {
  const { open, run, filesIn, server } = await setUpCache();
  const texts = await open().ask(range(5));
  expect([await run(range(5)), filesIn("loose").length]).toEqual([texts, 5]);
  await run([5]);
  expect([filesIn("loose"), await run(range(5)), server.requests.length]).toEqual([[], texts, 6]);
});

it.each<[string, (text: string) => string, number]>([
  ["is cut short", (text) => text.slice(0, -20), 1],
  ["has lost its last line break", (text) => text.trimEnd(), 0],
  ["has lost its index", (text) => text.replace("index", "\0\0\0\0\0"), 0],
  ["has a damaged entry", (text) => text.replace('"finish":', "\0".repeat(9)), 1],
  ["had a line deleted", (text) => text.replace(/.*Row 3 .*\n/, ""), 1],
  ["got Windows line ends", (text) => text.replaceAll("\n", "\r\n"), 0],
  ["is empty", () => "", 10],
])("asks again, once, only for what is lost from a pack that %s", async (_, damage, lost) => {
  const { server, run, filesIn } = await setUpCache();
  await run(range(10));
  const [pack = ""] = filesIn("packs");
  writeFileSync(pack, damage(readFileSync(pack, "utf8")));
  const mended = await run(range(10));
  expect([await run(range(10)), server.requests.length]).toEqual([mended, 10 + lost]);
});

it("goes on where a pack is deleted during a run", async () => {
  const { open, run, filesIn } = await setUpCache();
  await run([0]);
  const { ask } = open();
  await ask([1]);
  rmSync(filesIn("packs")[0] as string);
  expect(await ask([0])).toEqual(["Row 0 → 3"]);
});

it("merges caches that are copied together, and prefers the older pack", async () => {
  const { cache, run } = await setUpCache();
  const other = scratchFolder();
  const older = await run([0, 1], { cache: other });
  const [, newer] = await run([1, 2]);
  cpSync(other, cache, { recursive: true });
  expect(await run(range(3), { cacheOnly: true })).toEqual([...older, newer]);
});

it("answers from a read-only folder, and spends nothing on what it could not store", async () => {
  const { server, open, run } = await setUpCache();
  const texts = [...(await run([0])), ...(await open().ask([1]))];
  disk.refuse = () => "EROFS";
  expect(await run([0, 1])).toEqual(texts);
  await expect(run([2])).rejects.toMatchObject({
    code: "IO_FAILED",
    message: expect.stringMatching(/EROFS.*copy it/),
  });
  expect(server.requests.length).toBe(2);
});

it("stops on a full disk, and resumes with all that was stored", async () => {
  const { server, open, run, filesIn } = await setUpCache();
  const { ask, client, warnings } = open({ concurrency: 1 });
  const texts = await ask(range(3));
  disk.refuse = (call) => call === "writeFile" && "ENOSPC";
  await expect(ask(range(9, 3))).rejects.toThrow(/ENOSPC.*Make room/);
  await client.close();
  expect([server.requests.length, filesIn("tmp")]).toEqual([4, []]);
  expect(warnings).toEqual([expect.stringContaining("No result is lost")]);
  expect(await run(range(3), { cacheOnly: true })).toEqual(texts);
});

it("loses and doubles nothing where a run ends between writing a pack and removing its loose files", async () => {
  const { server, run, filesIn } = await setUpCache();
  disk.refuse = (call, [path]) => call === "unlink" && String(path).endsWith(".json") && "EIO";
  const texts = await run(range(3));
  expect(filesIn("loose").length).toBe(3);
  disk.refuse = () => undefined;
  expect([(await run(range(4))).slice(0, 3), server.requests.length]).toEqual([texts, 4]);
  const packed = filesIn("packs").map((path) => readFileSync(path, "utf8"));
  expect([filesIn("loose"), packed.join("").match(/Row/g)?.length]).toEqual([[], 4]);
});

it("works on a file system without hard links", async () => {
  const { run } = await setUpCache();
  disk.refuse = (call) => call === "link" && "EPERM";
  expect(await run(range(3))).toEqual(await run(range(3), { cacheOnly: true }));
});

it("asks again for a reply whose text was changed in its pack", async () => {
  const { run, filesIn } = await setUpCache();
  await run([24]);
  const [pack] = filesIn("packs");
  writeFileSync(pack, readFileSync(pack, "utf8").replace("Row 24", "Row 25"));
  expect(await run([24])).toEqual(["Row 24 → 2"]);
});

it("does not mix the replies of two checkpoints that were served under one name", async () => {
  let root = "/runs/step-100";
  const cache = scratchFolder();
  const { server } = await setUp({
    lookUp: (path) =>
      path === "/v1/models"
        ? { status: 200, body: { data: [{ id: MODEL, owned_by: "vllm", root }] } }
        : undefined,
  });
  async function run(prompts: string[], options = {}) {
    const { base, client } = connect(server.url, { cache, ...options });
    for (const prompt of prompts) await base.complete({ prompt, maxTokens: 9 });
    await client.close();
  }
  await run(["a"]);
  root = "/runs/step-200";
  await expect(run(["a", "b"])).rejects.toThrow("from other weights");
  await run(["a", "b"], { cacheScope: "step-200" });
  expect(server.requests.map(({ body }) => body.prompt)).toEqual(["a", "a", "b"]);
});
