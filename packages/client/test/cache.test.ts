import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text as readAll } from "node:stream/consumers";
import { expect, it } from "vitest";
import { ASK, AT_ONCE, connect, MODEL, scratchFolder, setUp } from "./set-up.js";

const numbered = (_: unknown, number: number) => ({ text: `Reply ${number}` });
const entriesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".json"))
    .map((name) => join(folder, name));

it("answers a second run, warnings and text included, with no request and whatever its key", async () => {
  const cache = scratchFolder();
  const first = await setUp({ flavour: "plain", respond: numbered }, { cache, apiKey: "secret" });
  const result = await first.base.complete({ prompt: "a", topK: 1 });
  expect(entriesIn(cache).map((path) => readFileSync(path, "utf8"))).toEqual([
    expect.not.stringContaining("secret"),
  ]);
  await first.server.close();

  const { base, client, warnings } = connect(`${first.server.url}/v1`, { cache, apiKey: "other" });
  const parts: string[] = [];
  expect(
    await base.complete({ topK: 1, sample: 0, prompt: "a", onText: (part) => parts.push(part) }),
  ).toEqual(result);
  expect([parts, warnings]).toEqual([["Reply 1"], [expect.stringContaining("top_k")]]);
  expect(client.usage()).toEqual({
    requests: 0,
    cachedRequests: 1,
    retries: 0,
    inputTokens: 0,
    outputTokens: 0,
  });
});

it("tells apart all that decides a result, and sends equal requests once", async () => {
  const { base, client, server } = await setUp({ respond: numbered }, { cache: scratchFolder() });
  const sampling = [
    { sample: 1 },
    { seed: 1 },
    { maxTokens: 9 },
    { temperature: 1 },
    { topP: 1 },
    { topK: 1 },
  ];
  const raw = [
    {},
    ...sampling,
    { stop: ["x"] },
    { extra: { a: 1 } },
    { bosToken: "a" },
    { keepTokens: ["x"] },
  ];
  const chat = [{}, { tools: [{}] }, { reasoningEffort: "low" }, { variables: { a: 1 } }, { messages: [] }];
  const askAll = () =>
    Promise.all([
      ...[...raw, { prompt: "b" }].map((fields) => base.complete({ prompt: "a", ...fields })),
      ...chat.map((fields) => base.chat({ ...ASK, ...fields })),
      client.model("tuned").chat(ASK),
      client.adapter(MODEL, "tuned").chat(ASK),
    ]);
  const [first, second] = await Promise.all([askAll(), askAll()]);
  expect(second).toEqual(first);
  expect([new Set(first.map(({ text }) => text)).size, server.requests.length]).toEqual([19, 19]);
});

it("keeps servers apart, unless they are given one scope", async () => {
  const cache = scratchFolder();
  const ask = async (text: string, cacheScope?: string) =>
    (await (await setUp({ respond: () => ({ text }) }, { cache, cacheScope })).base.chat(ASK)).text;
  expect([await ask("a"), await ask("b"), await ask("c", "run"), await ask("d", "run")]).toEqual([
    "a",
    "b",
    "c",
    "c",
  ]);
});

it("reads the documented format, under a name that must never change", async () => {
  const cache = scratchFolder();
  await (await setUp({}, { cache, cacheScope: "run" })).base.chat(ASK);
  const [path = ""] = entriesIn(cache);
  expect(path.slice(cache.length).replaceAll("\\", "/")).toMatchInlineSnapshot(
    `"/v1/b7/275a7d08d43d42bf9b18d316001cdaee409afb60ee58adf38a0c66da877dfe.json"`,
  );
  expect(JSON.parse(readFileSync(path, "utf8"))).toMatchObject({
    format: 1,
    result: { text: "24." },
    warnings: [],
  });
});

it("stores no failure, replaces a damaged entry, and leaves a newer one", async () => {
  const cache = scratchFolder();
  const { base } = await setUp(
    { respond: (_, n) => (n === 1 ? { finish: "abort" } : numbered(_, n)) },
    { cache },
  );
  await expect(base.chat(ASK)).rejects.toMatchObject({ code: "REQUEST_FAILED" });
  expect(entriesIn(cache)).toEqual([]);
  await base.chat(ASK);
  const [path = ""] = entriesIn(cache);
  writeFileSync(path, '{"format":1,"res');
  expect([(await base.chat(ASK)).text, (await base.chat(ASK)).text]).toEqual(["Reply 3", "Reply 3"]);
  writeFileSync(path, '{"format":2}');
  expect([(await base.chat(ASK)).text, readFileSync(path, "utf8")]).toEqual(["Reply 4", '{"format":2}']);
});

it("clears old drafts, and leaves those of running processes", async () => {
  const cache = scratchFolder();
  await (await setUp({}, { cache })).base.chat(ASK);
  for (const name of ["old", "new"]) writeFileSync(join(cache, "v1/tmp", name), "");
  utimesSync(join(cache, "v1/tmp/old"), 0, 0);
  await (await setUp({}, { cache })).base.complete({ prompt: "a" });
  expect(readdirSync(join(cache, "v1/tmp"))).toEqual(["new"]);
});

it("spends nothing where the folder is unusable", async () => {
  const cache = join(scratchFolder(), "file");
  writeFileSync(cache, "");
  const { base, server } = await setUp({}, { cache });
  await expect(base.chat(ASK)).rejects.toMatchObject({ code: "IO_FAILED" });
  expect(server.requests).toEqual([]);
});

const CONCURRENCY = 16;

/** Runs the built package, and prints every row's text. */
function startRun(baseUrl: string, cache: string, rows: number) {
  const program = `
    const { createClient } = await import(${JSON.stringify(new URL("../dist/index.js", import.meta.url))});
    const client = createClient(${JSON.stringify({ baseUrl, cache, concurrency: CONCURRENCY })});
    const ask = (_, row) => client.model("${MODEL}").complete({ prompt: String(row), maxTokens: 9 });
    console.log(JSON.stringify((await Promise.all(Array.from({ length: ${rows} }, ask))).map(({ text }) => text)));`;
  return spawn(process.execPath, ["--input-type=module", "-e", program], {
    stdio: ["ignore", "pipe", "inherit"],
  });
}

const expected = (rows: number) => Array.from({ length: rows }, (_, row) => `Row ${row}`);

it("loses no row of 1,000 to faults and SIGKILL, and repeats only what was in flight", async () => {
  const cache = scratchFolder();
  const faults = [
    { status: 429, headers: AT_ONCE },
    { status: 500, headers: AT_ONCE },
    { text: "Ro", cut: true },
  ];
  const killAt = [200, 500, 800];
  let answered = 0;
  let child: ReturnType<typeof startRun>;
  const { server } = await setUp({
    respond({ prompt }, number) {
      const fault = faults[number % 40];
      if (fault) return fault;
      if (killAt.includes(++answered)) child.kill("SIGKILL");
      return { text: `Row ${prompt}` };
    },
  });
  for (const _ of killAt) {
    child = startRun(server.url, cache, 1000);
    expect(await once(child, "exit")).toEqual([null, "SIGKILL"]);
    for (const path of entriesIn(cache)) expect(JSON.parse(readFileSync(path, "utf8")).format).toBe(1);
  }
  expect(JSON.parse(await readAll(startRun(server.url, cache, 1000).stdout))).toEqual(expected(1000));
  expect(answered).toBeLessThanOrEqual(1000 + killAt.length * CONCURRENCY);
});

it("serves several processes at once", async () => {
  const cache = scratchFolder();
  const { server } = await setUp({ respond: ({ prompt }) => ({ text: `Row ${prompt}` }) });
  const outputs = await Promise.all([1, 2, 3].map(() => readAll(startRun(server.url, cache, 100).stdout)));
  expect(outputs.map((output) => JSON.parse(output))).toEqual(Array(3).fill(expected(100)));
  expect([entriesIn(cache).length, readdirSync(join(cache, "v1/tmp"))]).toEqual([100, []]);
});
