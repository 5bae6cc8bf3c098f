import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { describe, expect, it, onTestFinished } from "vitest";
import { workspace } from "./run.js";

const { CI, PATH = "", THINKPACK_CHROMIUM } = process.env;
const executablePath =
  THINKPACK_CHROMIUM ||
  PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);

const TRAINING = {
  "audit.json": JSON.stringify({
    verdict: "risky",
    reason: "No thought is <b>trained.",
    remedy: "Use prepare.",
  }),
  // As Python writes them. The last is of a training that has diverged.
  "probes.jsonl": [
    '{"step": 0, "goes_on": 1.0, "closes": 1.0, "drift": 0.0}',
    '{"step": 9, "goes_on": 0.5, "closes": 1, "drift": 0.1}',
    '{"step": 12, "goes_on": NaN, "closes": NaN, "drift": Infinity}',
  ].join("\n"),
};

/** Writes a report of these rows, and opens it. */
async function open(rows, ...flags) {
  expect(executablePath, "Install Chromium, or set THINKPACK_CHROMIUM to its path").toBeDefined();
  const { run, folder } = workspace({ "in.jsonl": rows, ...TRAINING });
  const { status, stderr } = run(["stats", "in.jsonl", "--html", "report.html", ...flags]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "Wrote the report to report.html.\n" });

  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ offline: true });
  const url = pathToFileURL(join(folder, "report.html")).href;
  const incidents = [];
  page.on("request", (request) => request.url() === url || incidents.push(request.url()));
  // The page's policy reports here whatever it blocks.
  page.on("console", (message) => incidents.push(message.text()));
  await page.goto(url);
  return { page, incidents };
}

describe.skipIf(!executablePath && !CI)("the report in Chromium", () => {
  it("draws the shares, the trend over steps and the lengths, and fetches nothing", async () => {
    const rows = [4, 3, 1, 0].flatMap((valid, step) =>
      [0, 1, 2, 3].map((task) => ({
        step,
        question: `Q${task}`,
        gold: 4,
        output: task < valid ? "<think>Add.</think>4" : "<think></think>5",
      })),
    );
    const { page, incidents } = await open(rows, "--by", "step", "--gold", "gold", "--grader", "number");
    const charts = page.locator(".charts svg");
    expect(await charts.count()).toBe(4);

    const widthOf = async (title) =>
      (await charts.first().locator("rect", { hasText: title }).boundingBox()).width;
    expect((await widthOf(/step=1\sValid/)) / (await widthOf(/step=0\sValid/))).toBeCloseTo(0.75, 2);
    const drawn = (mark) => charts.nth(1).locator(`[aria-label="${mark}"] > *`).count();
    // The last step has no Rpass@1, which must not be drawn as 0.
    expect([await drawn("line"), await drawn("area"), await drawn("dot")]).toEqual([3, 3, 11]);

    expect(await page.locator(".finding").innerText()).toMatch(/collapsed in step=2.*lasts through step=3/);
    expect(await page.locator("details[open] article").first().innerText()).toMatch(
      /Empty reasoning.*row 13.*Q0/s,
    );
    await page.setViewportSize({ width: 380, height: 700 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(380);
    expect(incidents).toEqual([]);
  });

  it("names its grader, labels its points, and shows the end of a long failure on a phone", async () => {
    const output = `<think>Add.</think>${"One more line.\n".repeat(300)}Answer: 5`;
    const rows = [output, "<think>Add.</think>Answer: 4"].map((text) => ({ gold: 4, output: text }));
    const { page } = await open(rows, "--gold", "gold", "--grader", "number");
    await page.setViewportSize({ width: 360, height: 700 });
    expect(await page.locator("h1 + p").innerText()).toContain('with "gold" by the number grader');
    const labels = page.locator(".charts svg").nth(1).locator('[aria-label="text"] text');
    expect(await labels.allTextContents()).toEqual(["100%", "50%", "50%"]);
    expect((await labels.first().boundingBox()).height).toBeGreaterThan(10);

    const answer = page.locator("details[open] pre").nth(1);
    expect(await answer.innerText()).toMatch(/left out.*Answer: 5$/s);
    const isCut = (element) =>
      element.scrollHeight > element.clientHeight || element.scrollWidth > element.clientWidth;
    expect([await answer.evaluate(isCut), await page.locator(".scroll").evaluate(isCut)]).toEqual([
      false,
      false,
    ]);
  });

  const stepsNamed = (names) =>
    names.flatMap((step, at) =>
      [0, 1, 2].map((task) => ({ step, output: `<think>Add ${at}.</think>${task}` })),
    );

  it.each([
    [
      ["a", "b"].map(
        (name) => `/home/${"a-long-folder/".repeat(4)}model-${name}/gsm8k/${"deeper/".repeat(3)}predictions`,
      ),
    ],
    [[1, 2, 3, 4, 5, 6, 7, 8, 9]],
  ])("keeps every figure of %j in view, and tells the runs apart", async (names) => {
    const { page } = await open(stepsNamed(names), "--by", "step");
    for (const width of [1280, 800, 360]) {
      await page.setViewportSize({ width, height: 700 });
      const hidden = await page
        .locator("html, .scroll, td")
        .evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth).length);
      expect([width, hidden, await page.locator("thead th:visible").count()]).toEqual([
        width,
        0,
        names.length,
      ]);
    }
    const labels = await page
      .locator(".charts svg")
      .first()
      .locator('[aria-label="y-axis tick label"] text')
      .allTextContents();
    expect(new Set(labels).size).toBe(names.length);
  });

  it.each([[["base", 100, 200, "final"]], [[0, 1, 2, 5, 10, 100, 1000, 10000]]])(
    "spaces the steps %j evenly, on a line",
    async (names) => {
      const { page } = await open(stepsNamed(names), "--by", "step");
      const chart = page.locator(".charts svg").nth(1);
      expect(await chart.locator('[aria-label="line"] path').count()).toBe(1);
      const places = await chart
        .locator("circle")
        .evaluateAll((dots) => dots.map((dot) => Number(dot.getAttribute("cx"))));
      expect(places[1] - places[0]).toBeCloseTo((places.at(-1) - places[0]) / (names.length - 1));
    },
  );

  it("has a dark theme, the audit and the probes, and clips many short lines", async () => {
    const { page } = await open(
      [{ output: `<think></think>${"a\n".repeat(200)}` }],
      "--audit",
      "audit.json",
      "--probes",
      "probes.jsonl",
    );
    expect(await page.locator(".finding").last().innerText()).toMatch(
      /"risky"\. No thought is <b>trained\. Use prepare/,
    );
    expect(await page.locator('svg[aria-label*="probe"] [aria-label="line"] path').count()).toBe(3);
    expect((await page.locator("pre").boundingBox()).height).toBeLessThan(300);
    await page.emulateMedia({ colorScheme: "dark" });
    const [red] = (
      await page.locator("body").evaluate((body) => getComputedStyle(body).backgroundColor)
    ).match(/\d+/);
    expect(Number(red)).toBeLessThan(50);
  });

  it("shows a model's text and a run's name as text", async () => {
    const markup = `</pre></title></svg><img src="x.png"><script>document.title="ran"</script>&amp;`;
    const rows = [markup, "<img src=x>"].map((name) => ({
      name,
      question: markup,
      gold: markup,
      output: `<think>${markup}`,
    }));
    const { page, incidents } = await open(rows, "--by", "name", "--gold", "gold", "--grader", "exact");
    expect(await page.locator("img, script").count()).toBe(0);
    expect((await page.locator("details[open] pre").allInnerTexts()).slice(0, 3)).toEqual([
      markup,
      markup,
      markup,
    ]);
    expect(await page.locator("thead th").allInnerTexts()).toEqual(rows.map(({ name }) => `name=${name}`));
    expect(await page.locator("svg").first().textContent()).toContain(`name=${markup}`);
    expect([await page.title(), incidents]).toEqual(["Reasoning report", []]);
  });
});
