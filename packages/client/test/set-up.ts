import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type ClientOptions, createClient } from "@thinkpack/client";
import { startFakeServer } from "@thinkpack/testkit";
import { onTestFinished } from "vitest";

export const MODEL = "Qwen/Qwen3-8B";
export const ASK = { messages: [{ role: "user", content: "6 × 4?" }] };
/** Spares tests the backoff. */
export const AT_ONCE = { "retry-after": "0" };

export function connect(baseUrl: string, options: Partial<ClientOptions> = {}) {
  const warnings: string[] = [];
  const client = createClient({ baseUrl, onWarning: (message) => warnings.push(message), ...options });
  onTestFinished(() => client.close());
  return { client, warnings, base: client.model(MODEL) };
}

export async function setUp(
  fake: Parameters<typeof startFakeServer>[0] = {},
  options: Partial<ClientOptions> = {},
) {
  const server = await startFakeServer(fake);
  onTestFinished(server.close);
  return { server, sent: () => server.requests.at(-1)?.body, ...connect(server.url, options) };
}

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "thinkpack-client-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
