import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import type { Browser, Page } from "playwright-core";
import { build, type PreviewServer, preview } from "vite";
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { executablePath, launch } from "./browser.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const KEY = "open-sesame";
const event = (delta: object, finish_reason?: string) =>
  `data: ${JSON.stringify({ choices: [{ delta, finish_reason }] })}\n\n`;

test("the app depends on parse alone", () => {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  expect(names.filter((name) => name.startsWith("@thinkpack/"))).toEqual(["@thinkpack/parse"]);
});

describe.skipIf(!executablePath && !process.env.CI)("in Chromium", () => {
  let browser: Browser;
  let site: PreviewServer;
  let outDir: string;
  let page: Page;

  beforeAll(async () => {
    browser = await launch();
    outDir = mkdtempSync(join(tmpdir(), "thinkpack-chat-"));
    const config = { root, logLevel: "error", build: { outDir }, preview: { port: 0 } } as const;
    await build(config);
    site = await preview(config);
  });

  afterAll(async () => {
    await Promise.all([browser?.close(), site?.close()]);
    if (outDir) rmSync(outDir, { recursive: true, force: true });
  });

  beforeEach(async () => {
    const errors: Error[] = [];
    page = await browser.newPage({ viewport: { width: 360, height: 640 } });
    page.on("pageerror", (error) => errors.push(error));
    await page.goto(site.resolvedUrls.local[0]);
    return async () => {
      await page.close();
      expect(errors).toEqual([]);
    };
  });

  const press = (name: string) => page.getByRole("button", { name }).click();
  const reach = (status: string) => page.locator(`article:last-child[data-status=${status}]`).waitFor();
  const textOf = (selector: string) => page.locator(`article:last-child ${selector}`).textContent();

  /** Points the page at a server of the test's own. Gives a function that sends a prompt and returns the request. */
  async function connect(urlOf = (host: string) => `http://${host}/v1/`) {
    const server = createServer((request, response) => {
      response.setHeader("access-control-allow-origin", "*");
      response.setHeader("access-control-allow-headers", "authorization, content-type");
      if (request.method === "OPTIONS") response.end();
      else server.emit("chat", request, response);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close().closeAllConnections());
    await page.getByText("Server", { exact: true }).click();
    await page.getByLabel("Base URL").fill(urlOf(`127.0.0.1:${server.address().port}`));
    await page.getByLabel("Model").fill("tiny");
    await page.getByLabel("API key").fill(KEY);
    return async (prompt: string, submit = () => page.keyboard.press("Enter")) => {
      const arrival = once(server, "chat");
      await page.getByLabel("Message").fill(prompt);
      await submit();
      const [request, response] = await arrival;
      return { server, request, response, body: await json(request) };
    };
  }

  test("the site listens on loopback only", () => {
    expect(site.httpServer.address()).toMatchObject({ address: "127.0.0.1" });
  });

  test.each([
    ["Inline tags", "valid", /^Six trays/, /^15 buns/, /^$/],
    ["Reasoning field", "valid", /^As versions/, /^9\.9 is/, /^$/],
    ["No opening tag", "valid", /^The root/, /^No: 221/, /^$/],
    ["Tool call", "valid", /^That depends/, /^I'll check the forecast\.$/, /get_weather.*"Bergen"/s],
    ["Cut short", "truncated", /^There are 64/, /^$/, /^$/],
  ])("the sample %s replays with no server", async (title, status, reasoning, answer, calls) => {
    await page.context().setOffline(true);
    await press(title);
    await reach(status);
    expect(await textOf(".reasoning")).toMatch(reasoning);
    expect(await textOf(".answer")).toMatch(answer);
    expect(await textOf(".calls")).toMatch(calls);
  });

  test("code that looks like a privacy tag is shown", async () => {
    const { response } = await (await connect())("Its type?");
    response.end(event({ content: "Promise<UserPreferences>, always." }, "stop"));
    await reach("missing");
    expect(await textOf(".answer")).toBe("Promise<UserPreferences>, always.");
  });

  test("the thought is live, folds away for the answer, and stays out of the history", async () => {
    const send = await connect();
    const { request, response } = await send("Buns?");
    expect([request.url, request.headers.authorization]).toEqual(["/v1/chat/completions", `Bearer ${KEY}`]);
    const reasoning = page.getByText("Six fours.");

    response.write(event({ content: "<think>Six fours." }));
    await reach("thinking");
    expect(await reasoning.isVisible()).toBe(true);
    response.end(event({ content: "</think>24" }, "stop"));
    await reach("valid");
    expect(await reasoning.isVisible()).toBe(false);
    await page.getByText("Thought", { exact: true }).click();
    expect(await reasoning.isVisible()).toBe(true);

    expect((await send("Sure?")).body.messages.map(({ content }) => content)).toEqual([
      "Buns?",
      "24",
      "Sure?",
    ]);
  });

  test("a reload keeps the server and the question, and never a key", async () => {
    await connect();
    await page.getByLabel("Base URL").fill(`http://me:${KEY}@127.0.0.1:1/v1?key=${KEY}`);
    await page.getByLabel("Message").fill("Buns?");
    await page.reload();
    const stored = await page.evaluate(() => JSON.stringify([localStorage, sessionStorage, document.cookie]));
    expect(stored).not.toContain(KEY);
    const values = ["Base URL", "Model", "API key", "Message"].map((name) =>
      page.getByLabel(name).inputValue(),
    );
    expect(await Promise.all(values)).toEqual(["http://127.0.0.1:1/v1", "tiny", "", "Buns?"]);
  });

  test("model text stays text, and fits the page", async () => {
    const markup = `<img src="data:,"><b>${"w".repeat(200)}</b>`;
    const tool_calls = [{ function: { name: markup, arguments: markup } }];
    const { response } = await (await connect())(markup);
    response.end(event({ reasoning: markup, content: markup, tool_calls }, "stop"));
    await reach("valid");
    expect(await textOf(".answer")).toBe(markup);
    expect(await textOf(".calls")).toContain("not valid JSON");
    expect(await page.locator("img, b").count()).toBe(0);
    expect(await page.locator("main").evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(0);
  });

  test("an offered tool is taught, and its call is lifted out of the text", async () => {
    const send = await connect();
    await page.getByLabel("Tools to offer").fill("bake, sell");
    const { response, body } = await send("Buns?");
    expect(body.messages[0]).toMatchObject({ role: "system", content: expect.stringContaining("sell") });
    response.end(event({ content: '<tool_call>{"name":"bake","arguments":{}}</tool_call>' }, "stop"));
    await reach("missing");
    expect([await textOf(".answer"), await textOf("code")]).toEqual(["", "bake"]);
  });

  test("a call to the clock is run, and goes back with its signed reasoning until the model answers", async () => {
    const send = await connect();
    await page.getByLabel("Let it read the clock").check();
    await page.getByLabel("Kind of server").selectOption("openrouter");
    const { response, body, server } = await send("Time in Oslo?");
    expect(body.tools[0].function.name).toBe("current_time");

    const reasoning_details = [{ type: "reasoning.text", text: "Look it up.", signature: "c2ln" }];
    const call = { name: "current_time", arguments: '{"timeZone":"Europe/Oslo"}' };
    const tool_calls = [{ id: "c1", type: "function", function: call }];
    const arrival = once(server, "chat");
    response.end(event({ reasoning_details }) + event({ tool_calls }, "tool_calls"));
    const [request, second] = await arrival;
    expect((await json(request)).messages.slice(1)).toEqual([
      { role: "assistant", content: null, reasoning: "Look it up.", reasoning_details, tool_calls },
      { role: "tool", tool_call_id: "c1", content: expect.stringMatching(/\d\d:\d\d$/) },
    ]);
    second.end(event({ content: "Noon." }, "stop"));
    await reach("missing");
    expect(await textOf(".answer")).toBe("Noon.");
  });

  test("each call gets a result or an error, and the follow-up has them all", async () => {
    const send = await connect();
    await page.getByLabel("Let it read the clock").check();
    const { response, server } = await send("Time?");
    const calls = [
      ["current_time", '{"timeZone":"Europe/Oslo"}'],
      ["current_time", "{}"],
      ["bake", "{}"],
      ["current_time", '{"timeZone":"Eur'],
    ].map(([name, text], index) => ({ index, id: `c${index}`, function: { name, arguments: text } }));
    response.write(event({ tool_calls: calls }));
    await page.locator("figure", { hasText: '"Eur"' }).waitFor();
    const arrival = once(server, "chat");
    response.end(event({}, "tool_calls"));
    const [request, second] = await arrival;
    const { messages } = await json(request);
    const results = messages.slice(2).map(({ content }) => content);
    const patterns = [
      /\d\d:\d\d$/,
      /^Error: Give a "timeZone"/,
      /^Error: .* cannot run bake/,
      /^Error: .*not valid JSON/,
    ];
    expect(results).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
    expect(await page.locator("figure output").allTextContents()).toEqual(results);
    second.end(event({ content: "Noon." }, "stop"));
    await reach("missing");
    expect(await page.locator(".prompt:visible").allTextContents()).toEqual(["Time?"]);
    expect((await send("Sure?")).body.messages).toEqual([
      ...messages,
      { role: "assistant", content: "Noon." },
      { role: "user", content: "Sure?" },
    ]);
  });

  test.each([
    [{ reasoning: "Perhaps" }, "thinking", ".reasoning", ["More?"], "Left out of what the model is told"],
    [{ content: "Perhaps" }, "answering", ".answer", ["Buns?", "Perhaps", "More?"], ""],
  ])(
    "Stop closes the connection after %j, and the follow-up agrees with the page",
    async (delta, status, part, told, mark) => {
      const send = await connect();
      const { response } = await send("Buns?");
      response.write(event(delta));
      await reach(status);
      await Promise.all([once(response, "close"), press("Stop"), reach("stopped")]);
      expect([await textOf(part), await textOf(".left-out")]).toEqual(["Perhaps", mark]);
      expect((await send("More?")).body.messages.map(({ content }) => content)).toEqual(told);
    },
  );

  test("a double click on Send does not stop the reply, and the focus stays in the message", async () => {
    const { response } = await (await connect())("Buns?", () =>
      page.locator("#send").dblclick({ delay: 30 }),
    );
    response.end(event({ content: "24" }, "stop"));
    await reach("missing");
    expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe("Message");
  });

  test("a server's habit of opening the block is remembered, until it proves wrong", async () => {
    const send = await connect();
    (await send("One?")).response.end(event({ content: "Hm." }) + event({ content: "</think>1" }, "stop"));
    await reach("valid");
    const { response } = await send("Two?");
    response.write(event({ content: "It is 2." }));
    await reach("thinking");
    response.end(event({}, "stop"));
    await reach("missing");
    expect([await textOf(".reasoning"), await textOf(".answer")]).toEqual(["", "It is 2."]);
  });

  test("Markdown is drawn, with no script's link and no picture fetched", async () => {
    const { response } = await (await connect())("List?");
    const content = "**Six**\n\n1. `a<b`\n2. [run](javascript:alert(1)) ![bun](http://127.0.0.1:1/bun.png)";
    response.end(event({ content }, "stop"));
    await reach("missing");
    const texts = (selector) => page.locator(`.answer ${selector}`).allTextContents();
    expect(await Promise.all(["strong", "ol code", "a", "img"].map(texts))).toEqual([
      ["Six"],
      ["a<b"],
      ["bun"],
      [],
    ]);
  });

  test.each([
    [404, "application/json", '{"detail":"Not Found"}', /\/v1\/chat\/completions.*404.*ends in \/v1/s],
    [200, "text/html", "<html></html>", /\/v1\/chat\/completions gave a web page/],
    [
      502,
      "text/html",
      "<html><title>Bad Gateway</title></html>",
      /^[^<]*502[^<]*Bad Gateway[^<]*may be down/,
    ],
  ])(
    "a bare host is completed, status %i is explained, and the question is kept",
    async (status, type, body, problem) => {
      const { response, request } = await (await connect((host) => host))("Buns?");
      expect(request.url).toBe("/v1/chat/completions");
      response.writeHead(status, { "content-type": type }).end(body);
      await reach("failed");
      expect(await textOf(".problem")).toMatch(problem);
      expect(await page.getByLabel("Message").inputValue()).toBe("Buns?");
    },
  );

  test("the clock's checkbox shows on a phone without scrolling", async () => {
    await page.getByText("Server", { exact: true }).click();
    const box = await page.getByLabel("Let it read the clock").boundingBox();
    const panel = await page.locator("#server").boundingBox();
    expect(box.y + box.height).toBeLessThanOrEqual(panel.y + panel.height);
  });

  test("a lost connection and a refused key are reported, without the key", async () => {
    const send = await connect();
    const { response } = await send("Buns?");
    response.write(event({ reasoning: "Perhaps" }));
    await reach("thinking");
    response.destroy();
    await reach("truncated");
    expect(await textOf(".problem")).toMatch(/connection ended/);

    (await send("Buns?")).response.writeHead(401).end(`Wrong key ${KEY}`);
    await reach("failed");
    expect(await textOf(".problem")).toMatch(/401/);
    expect(await page.content()).not.toContain(KEY);
  });

  test("sending with no server opens the settings, and keeps the message", async () => {
    await page.getByLabel("Message").fill("Buns?");
    await press("Send");
    expect(await page.getByLabel("Base URL").isVisible()).toBe(true);
    expect(await page.getByLabel("Message").inputValue()).toBe("Buns?");
  });
});
