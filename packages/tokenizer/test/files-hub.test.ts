import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { inspect } from "node:util";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { readModel } from "../src/files/read-model.js";
import { readSampling } from "../src/files/read-sampling.js";

const ID = "acme/thinker";
const COMMIT = "c0".repeat(20);
const TOKEN = "hf_secret";
const FILES: Record<string, string> = {
  "tokenizer.json": '{"model":{}}',
  "tokenizer_config.json": '{"eos_token":"</s>"}',
  "chat_template.jinja": "{{ messages }}",
};
const MODEL = { tokenizer: { model: {} }, config: { eos_token: "</s>", chat_template: "{{ messages }}" } };

type Reply = (response: ServerResponse, file: string) => unknown;

let home: string;
let hub: Awaited<ReturnType<typeof listen>>;

async function listen(reply: Reply) {
  const requests: IncomingMessage[] = [];
  const server = createServer((request, response) => {
    requests.push(request);
    state.reply(response, request.url?.replace(/^.*\/resolve\/[^/]+\//, "") ?? "");
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => server.close().closeAllConnections();
  const state = { reply, requests, close, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
  onTestFinished(close);
  return state;
}

function serve(files = FILES, headers: Record<string, string> = { "x-repo-commit": COMMIT }): Reply {
  return (response, file) => response.writeHead(file in files ? 200 : 404, headers).end(files[file]);
}

function serveExcept(name: string, reply: Reply): Reply {
  return (response, file) => (file === name ? reply : serve())(response, file);
}

const cached = (...parts: string[]) => join(home, "hub", "models--acme--thinker", ...parts);

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Leaves files in the cache as Python may: with no markers for the rest. */
function seedCache(...names: string[]): void {
  write(cached("refs", "main"), COMMIT);
  for (const name of names) write(cached("snapshots", COMMIT, name), FILES[name] as string);
}

async function expectFailure(code: string, message: RegExp, load = readModel(ID)): Promise<void> {
  await expect(load).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  expect(inspect(await load.catch((error) => error), { depth: null })).not.toContain(TOKEN);
}

beforeEach(async () => {
  home = mkdtempSync(join(tmpdir(), "thinkpack-hub-"));
  hub = await listen(serve());
  for (const name of Object.keys(process.env)) {
    if (/^(HF_|HUGGING|TRANSFORMERS_)/.test(name)) vi.stubEnv(name, undefined);
  }
  vi.stubEnv("HF_HOME", home);
  vi.stubEnv("HF_ENDPOINT", `${hub.url}/`);
});

afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(home, { recursive: true });
});

describe("downloading", () => {
  test("fills the cache in the standard layout", async () => {
    const downloads: string[] = [];
    expect(await readModel(ID, { onDownload: (file) => downloads.push(file) })).toEqual(MODEL);
    expect(downloads.sort()).toEqual(Object.keys(FILES).sort());
    expect(readFileSync(cached("refs", "main"), "utf8")).toBe(COMMIT);
    // The name that `git hash-object` gives the file.
    expect(readlinkSync(cached("snapshots", COMMIT, "tokenizer.json"))).toBe(
      "../../blobs/fb7f2f10feada12cdd2b8cda7d85084fb1a7aa50",
    );
    expect(readdirSync(cached("blobs"))).toHaveLength(3);
    expect(existsSync(cached(".no_exist", COMMIT, "special_tokens_map.json"))).toBe(true);
  });

  test.each([
    ["the Hub", serve()],
    ["a plain file server", serve(FILES, {})],
    [
      "a server that sends paths for names",
      serve(FILES, { "x-repo-commit": "../../../x", etag: '"../../../y"' }),
    ],
    ["a model without a template", serve({ "tokenizer.json": "{}" })],
  ])("happens once for %s", async (_, reply) => {
    hub.reply = reply;
    const [first, concurrent] = await Promise.all([readModel(ID), readModel(ID)]);
    hub.requests.length = 0;
    expect([concurrent, await readModel(ID)]).toEqual([first, first]);
    expect(hub.requests).toEqual([]);
    expect(readdirSync(home)).toEqual(["hub"]);
    expect(readdirSync(cached("snapshots"))).toEqual([expect.stringMatching(/^[0-9a-f]{40}$/)]);
  });

  test("brings the template for tools", async () => {
    hub.reply = serve({ ...FILES, "additional_chat_templates/tool_use.jinja": "T" });
    expect((await readModel(ID)).config.chat_template).toContainEqual({ name: "tool_use", template: "T" });
  });

  test("brings the model's config, without which AutoTokenizer fails offline", async () => {
    hub.reply = serve({ ...FILES, "config.json": '{"model_type":"qwen3"}' });
    expect(await readModel(ID)).toEqual(MODEL);
    expect(readFileSync(cached("snapshots", COMMIT, "config.json"), "utf8")).toBe('{"model_type":"qwen3"}');
  });

  test("takes a revision", async () => {
    await readModel(ID, { revision: "refs/pr/1" });
    expect(hub.requests[0]?.url).toBe(`/${ID}/resolve/refs%2Fpr%2F1/tokenizer_config.json`);
    expect(readFileSync(cached("refs", "refs", "pr", "1"), "utf8")).toBe(COMMIT);
    hub.close();
    expect(await readModel(ID, { revision: COMMIT })).toEqual(MODEL);
    await expectFailure("INVALID_OPTION", /not a branch/, readModel(ID, { revision: "../../x" }));
  });

  test("sends the token through a redirect on the same origin, and not to another", async () => {
    vi.stubEnv("HF_TOKEN", TOKEN);
    const storage = await listen((response) => response.end(FILES["tokenizer.json"]));
    hub.reply = (response, file) => {
      const location = { "tokenizer.json": "/moved", "/moved": storage.url }[file];
      return location ? response.writeHead(302, { location }).end() : serve()(response, file);
    };
    expect(await readModel(ID)).toEqual(MODEL);
    expect(new Set(hub.requests.map(({ headers }) => headers.authorization))).toEqual(
      new Set([`Bearer ${TOKEN}`]),
    );
    expect(storage.requests.map(({ headers }) => headers.authorization)).toEqual([undefined]);
  });
});

describe("a cache that Python wrote", () => {
  test("needs no request", async () => {
    seedCache(...Object.keys(FILES));
    expect(await readModel(ID)).toEqual(MODEL);
    expect(hub.requests).toEqual([]);
  });

  test("is completed where it lacks the template", async () => {
    seedCache("tokenizer.json", "tokenizer_config.json");
    expect(await readModel(ID)).toEqual(MODEL);
    expect(hub.requests.filter(({ url }) => url?.endsWith("/tokenizer.json"))).toEqual([]);
  });

  describe("with a template in the config", () => {
    const templateOf = async (options = {}) => (await readModel(ID, options)).config.chat_template;
    beforeEach(() => {
      seedCache("tokenizer.json");
      write(cached("snapshots", COMMIT, "tokenizer_config.json"), '{"chat_template":"older"}');
    });

    test.each([
      ["has a template file", FILES, "{{ messages }}"],
      ["has none", { "tokenizer_config.json": "{}" }, "older"],
    ])("asks once if the model %s", async (_, files, template) => {
      hub.reply = serve(files);
      expect(await templateOf()).toBe(template);
      expect(hub.requests.splice(0)).not.toEqual([]);
      expect(await templateOf()).toBe(template);
      expect(hub.requests).toEqual([]);
    });

    test("does not ask where Python has marked the template file as missing", async () => {
      write(cached(".no_exist", COMMIT, "chat_template.jinja"), "");
      expect(await templateOf()).toBe("older");
      expect(hub.requests).toEqual([]);
    });

    test.each([
      ["the server is away", () => hub.close(), /ECONNREFUSED/],
      ["the cache cannot be written", () => write(cached("blobs"), ""), /Cannot write/],
    ])("serves as it is, with a warning, when %s", async (_, arrange, cause) => {
      arrange();
      const onWarning = vi.fn();
      expect(await templateOf({ onWarning })).toBe("older");
      expect(onWarning.mock.calls).toEqual([[expect.stringMatching(/may also have chat_template\.jinja/)]]);
      expect(onWarning.mock.calls[0]?.[0]).toMatch(cause);
    });
  });

  describe("with weights from before the branch moved", () => {
    const NEWER = "d1".repeat(20);
    const newer = serve({ ...FILES, "chat_template.jinja": "newer" }, { "x-repo-commit": NEWER });
    const ref = () => readFileSync(cached("refs", "main"), "utf8");
    function answerOldCommit(reply: Reply): void {
      hub.reply = (response, file) => (response.req.url?.includes(COMMIT) ? reply : newer)(response, file);
    }
    beforeEach(() => {
      seedCache();
      write(cached("snapshots", COMMIT, "model.safetensors"), "weights");
    });

    test("gets the tokenizer of the weights' commit", async () => {
      answerOldCommit(serve());
      expect(await readModel(ID)).toEqual(MODEL);
      expect([ref(), readdirSync(cached("snapshots"))]).toEqual([COMMIT, [COMMIT]]);
    });

    test.each([
      ["the Hub has lost that commit", serve({}, { "x-error-code": "RevisionNotFound" })],
      ["that commit has no tokenizer", serve({})],
      ["a mirror serves only branches", serve({}, {})],
    ])("gets the branch's and keeps the ref if %s", async (_, reply) => {
      answerOldCommit(reply);
      expect((await readModel(ID)).config.chat_template).toBe("newer");
      expect([ref(), readdirSync(cached(".no_exist"))]).toEqual([COMMIT, [NEWER]]);
    });

    test("follows the branch once the weights are deleted", async () => {
      rmSync(cached("snapshots", COMMIT), { recursive: true });
      answerOldCommit(serve());
      expect((await readModel(ID)).config.chat_template).toBe("newer");
      expect(ref()).toBe(NEWER);
    });
  });

  test("serves as it is when the server is away", async () => {
    seedCache("tokenizer.json");
    hub.close();
    expect(await readModel(ID)).toEqual({ ...MODEL, config: {} });
  });
});

describe("the environment", () => {
  test.each([
    [["HF_HUB_CACHE", "HUGGINGFACE_HUB_CACHE"], "HF_HUB_CACHE"],
    [["HUGGINGFACE_HUB_CACHE"], "HUGGINGFACE_HUB_CACHE"],
    [["XDG_CACHE_HOME"], "hub"],
  ])("with %j puts the cache in %s", async (names, folder) => {
    for (const name of names) vi.stubEnv(name, join(home, name));
    await readModel(ID);
    expect(readdirSync(home)).toEqual([folder]);
  });

  test.each([
    ["$HOME/hf", "hf"],
    [`\${HOME}/hf`, "hf"],
    ["~/$THINKPACK_UNSET", "$THINKPACK_UNSET"],
  ])("expands HF_HOME=%s as Python does", async (value, folder) => {
    vi.stubEnv("HOME", home).stubEnv("HF_HOME", value);
    await readModel(ID);
    expect(readdirSync(join(home, folder, "hub"))).toEqual(["models--acme--thinker"]);
  });

  test("with HF_HUB_DISABLE_IMPLICIT_TOKEN sends no token, and says so when access is refused", async () => {
    vi.stubEnv("HF_TOKEN", TOKEN).stubEnv("HF_HUB_DISABLE_IMPLICIT_TOKEN", "1");
    hub.reply = (response) => response.writeHead(401, { "x-error-code": "GatedRepo" }).end();
    await expectFailure("ACCESS_DENIED", /unset HF_HUB_DISABLE_IMPLICIT_TOKEN/);
    expect(hub.requests.map(({ headers }) => headers.authorization)).toEqual([undefined]);
  });

  test("with an empty HF_HOME puts the cache under XDG_CACHE_HOME", async () => {
    vi.stubEnv("XDG_CACHE_HOME", home).stubEnv("HF_HOME", "");
    await readModel(ID);
    expect(readdirSync(join(home, "huggingface", "hub"))).toEqual(["models--acme--thinker"]);
  });

  test.each([
    [{ HF_TOKEN: "first", HUGGING_FACE_HUB_TOKEN: "second" }, "first"],
    [{ HF_TOKEN: "", HUGGING_FACE_HUB_TOKEN: "second" }, "second"],
    [{ HF_TOKEN_PATH: "~/elsewhere" }, "named"],
    [{}, "saved"],
  ])("with %j sends the token %j", async (variables, token) => {
    write(join(home, "token"), "saved\n");
    write(join(home, "elsewhere"), "named\r\n");
    for (const [name, value] of Object.entries({ ...variables, HOME: home })) vi.stubEnv(name, value);
    await readModel(ID);
    expect(hub.requests[0]?.headers.authorization).toBe(`Bearer ${token}`);
  });

  test.each([
    ["HF_HUB_OFFLINE", "1"],
    ["HF_HUB_OFFLINE", "Yes"],
    ["TRANSFORMERS_OFFLINE", "ON"],
  ])("with %s=%s makes no request", async (name, value) => {
    vi.stubEnv(name, value);
    await expectFailure("TOKENIZER_NOT_FOUND", new RegExp(`not in the cache.*${name}`));
    seedCache("tokenizer.json");
    expect((await readModel(ID)).tokenizer).toEqual(MODEL.tokenizer);
    expect(hub.requests).toEqual([]);
  });

  test("with a malformed token or endpoint is refused without quoting either", async () => {
    vi.stubEnv("HF_TOKEN", `${TOKEN}\nmore`);
    await expectFailure("INVALID_OPTION", /Copy it again/);
    vi.stubEnv("HF_ENDPOINT", hub.url.replace("//", `//me:${TOKEN}@`));
    await expectFailure("INVALID_OPTION", /HF_ENDPOINT/);
  });
});

describe("failures", () => {
  beforeEach(() => void vi.stubEnv("HF_TOKEN", TOKEN));

  test.each([
    [403, "GatedRepo", "ACCESS_DENIED", /gated\. Accept its terms at .*acme\/thinker.*HF_TOKEN/],
    [401, "", "ACCESS_DENIED", /check the spelling.*private or gated.*HF_TOKEN/],
    [401, "RepoNotFound", "TOKENIZER_NOT_FOUND", /no folder "acme\/thinker".*Hub id.*spelling.*private/],
    [404, "RevisionNotFound", "TOKENIZER_NOT_FOUND", /no revision "main"/],
    [404, "", "TOKENIZER_NOT_FOUND", /no folder.*Hub id.*no tokenizer\.json/],
    [429, "", "DOWNLOAD_FAILED", /HTTP 429\. Wait/],
  ])("HTTP %i %s is %s", async (status, reason, code, message) => {
    hub.reply = (response) =>
      response.writeHead(status, { "x-error-code": reason, "x-error-message": TOKEN }).end(TOKEN);
    await expectFailure(code, message);
    expect(readdirSync(home)).toEqual([]);
  });

  test("a token that the Hub rejects is not taken for a misspelt name", async () => {
    const headers = { "x-error-message": "Invalid credentials in Authorization header" };
    hub.reply = (response) => response.writeHead(401, headers).end();
    await expectFailure("ACCESS_DENIED", /\(HTTP 401\)\. The token in use .* is not valid/);
  });

  const half = (response: ServerResponse, then?: () => void) =>
    response.writeHead(200, { "content-length": 99 }).write("{", then);

  describe.each(["chat_template.jinja", "tokenizer.json"])("in %s leave nothing behind", (file) => {
    test.each<[string, Reply, RegExp]>([
      ["a cut", (response) => half(response, () => response.destroy()), /cut short.*Try again/],
      ["a server error", (response) => response.writeHead(503).end(), /HTTP 503/],
      ["a login page", (response) => response.end(`<!DOCTYPE html>${TOKEN}`), /web page/],
      ["endless redirects", (response) => response.writeHead(302, { location: file }).end(), /lead nowhere/],
      ["a new commit", serve(FILES, { "x-repo-commit": "d".repeat(40) }), /updated during the download/],
    ])("%s", async (_, reply, message) => {
      hub.reply = serveExcept(file, reply);
      await expectFailure("DOWNLOAD_FAILED", message);
      expect(readdirSync(home)).toEqual([]);
    });
  });

  test.each<[string, Reply]>([
    ["before the headers", () => {}],
    ["in the body", (response) => half(response)],
  ])("a stall %s ends", async (_, reply) => {
    vi.stubEnv("HF_HUB_DOWNLOAD_TIMEOUT", "0.1");
    hub.reply = reply;
    await expectFailure("DOWNLOAD_FAILED", /stalled.*HF_HUB_DOWNLOAD_TIMEOUT/);
  });

  test("a template that storage has lost is not recorded as missing", async () => {
    const storage = await listen(serve({}, {}));
    const headers = { location: storage.url, "x-repo-commit": COMMIT };
    hub.reply = serveExcept("chat_template.jinja", (response) => response.writeHead(302, headers).end());
    await expectFailure("DOWNLOAD_FAILED", /HTTP 404/);
  });

  test("a run that stops while it writes leaves no model behind", async () => {
    write(cached(".no_exist", COMMIT, "additional_chat_templates"), "");
    await expectFailure("IO_FAILED", /HF_HUB_CACHE/);
    vi.stubEnv("HF_HUB_OFFLINE", "1");
    await expectFailure("TOKENIZER_NOT_FOUND", /not in the cache/, readModel(ID, { revision: COMMIT }));
  });

  test("an unreachable server is named", async () => {
    hub.close();
    await expectFailure("DOWNLOAD_FAILED", /no folder.*127\.0\.0\.1.*cannot be reached \(ECONNREFUSED\)/);
  });

  test.each(["./missing", "a/b/c", "out/tokenizer.json", "a/..", ""])(
    "the path %j is no Hub id",
    async (path) => {
      await expectFailure("TOKENIZER_NOT_FOUND", /no folder or file/, readModel(path));
      expect(hub.requests).toEqual([]);
    },
  );
});

describe("a model's sampling settings", () => {
  const withSettings = (settings: object) =>
    serve({ ...FILES, "generation_config.json": JSON.stringify(settings) });

  test.each([
    [
      { do_sample: true, temperature: 0.6, top_k: 20 },
      { temperature: 0.6, topK: 20 },
    ],
    [
      { temperature: 0.7, top_p: 0.9 },
      { temperature: 0.7, topP: 0.9 },
    ],
    [{ do_sample: false, temperature: 0.6 }, { temperature: 0 }],
    [{ eos_token_id: 2 }, undefined],
  ])("%j are fetched when they are wanted, and then kept", async (settings, expected) => {
    hub.reply = withSettings(settings);
    await readModel(ID);
    expect(await readSampling(ID)).toEqual(expected);
    hub.close();
    expect(await readSampling(ID)).toEqual(expected);
  });

  test("that cannot be fetched are a warning", async () => {
    await readModel(ID);
    hub.reply = (response) => response.writeHead(403).end();
    const onWarning = vi.fn();
    expect(await readSampling(ID, { onWarning })).toBeUndefined();
    expect(onWarning).toHaveBeenCalledWith(expect.stringContaining("generation_config.json"));
  });
});
