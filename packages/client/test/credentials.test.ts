import { inspect } from "node:util";
import { createClient } from "@thinkpack/client";
import { afterEach, expect, it, vi } from "vitest";
import { ASK, connect, setUp } from "./set-up.js";

const KEY = "my/secret+word";

afterEach(() => vi.unstubAllEnvs());

it.each([400, 401, 500, 200])("keeps an echoed key out of the error for status %i", async (status) => {
  const body = { error: { message: `${KEY}, ${encodeURIComponent(KEY)} and secr****word` } };
  const { base, client, server } = await setUp(
    { respond: () => ({ status, body }) },
    { apiKey: KEY, retries: 0 },
  );
  const error = await base.chat(ASK).catch((error) => error);
  expect(server.requests[0]?.headers.authorization).toBe(`Bearer ${KEY}`);
  expect(error.name).toBe("ThinkpackError");
  expect(inspect([error, client, base], { depth: null, showHidden: true })).not.toMatch(/secr/);
});

it("sends the credentials in an address, and never shows them", async () => {
  const { server } = await setUp({ respond: () => ({ status: 400, body: "secret@1 secret2" }) });
  const { base } = connect(`${server.url.replace("//", "//me:secret%401@")}/v1?key=secret2`);
  await expect(base.chat(ASK)).rejects.toThrow(
    `${server.url}/v1 answered with status 400: "[redacted] [redacted]"`,
  );
  expect(server.requests).toMatchObject([
    { url: "/v1/chat/completions?key=secret2", headers: { authorization: `Basic ${btoa("me:secret@1")}` } },
  ]);
});

it("does not quote a malformed key or address", () => {
  for (const options of [{ baseUrl: "me:secret@host" }, { baseUrl: "http://127.0.0.1", apiKey: "secret\nx" }])
    expect(() => createClient(options)).toThrow(/^(?!.*secret)(baseUrl|apiKey)/s);
});

it("takes nothing from the environment", async () => {
  for (const name of ["API_KEY", "ADMIN_KEY", "ORG_ID", "PROJECT_ID"]) vi.stubEnv(`OPENAI_${name}`, "secret");
  vi.stubEnv("OPENAI_CUSTOM_HEADERS", "x-key: secret");
  const { base, server } = await setUp();
  await base.chat(ASK);
  expect(inspect([...server.lookups, ...server.requests].map(({ headers }) => headers))).not.toMatch(
    /secret|authorization/,
  );
});

it("does not follow a redirect to another origin with the key", async () => {
  const other = await setUp();
  const headers = { location: `${other.server.url}/v1/chat/completions` };
  const { base } = await setUp({ respond: () => ({ status: 307, headers }) }, { apiKey: KEY });
  expect((await base.chat(ASK)).text).toBe("24.");
  expect(other.server.requests[0]?.headers).not.toHaveProperty("authorization");
});
