// Runs the examples in the docs. A `js` block is a program, and a `text` block straight after it is what it prints.
// A `console` block holds `$ thinkpack …` commands, each followed by what it prints; `…` alone on a line skips any lines.
// `BASE_URL` is a server on loopback whose `MODEL` reasons "Six fours." and answers "24.".
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { modelFolder, startFakeServer, startProcess } from "@thinkpack/testkit";
import { describe, expect, it, onTestFinished } from "vitest";
import { PACKAGES, ROOT, readText } from "./workspace.js";

const PAGES = [
  "README.md",
  "packages/cli/llms.txt",
  ...PACKAGES.map((name) => `packages/${name}/README.md`),
  ...readdirSync(join(ROOT, "docs"), { recursive: true })
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
];

/** A user's project: the built packages, the demo's samples, and a Hub cache that holds Qwen3's real tokenizer. */
async function project() {
  const server = await startFakeServer();
  onTestFinished(server.close);
  const folder = mkdtempSync(join(tmpdir(), "thinkpack-docs-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const link = (target, ...path) => {
    mkdirSync(join(folder, ...path.slice(0, -1)), { recursive: true });
    symlinkSync(target, join(folder, ...path), "junction");
  };
  link(join(ROOT, "packages"), "node_modules", "@thinkpack");
  // Outside libraries that an example uses beside thinkpack are dev dependencies of this package.
  const own = join(ROOT, "apps/checks/node_modules");
  for (const name of readdirSync(own).filter((entry) => !/^\.|^@thinkpack$/.test(entry)))
    link(join(own, name), "node_modules", name);
  const [model, commit] = ["hub/models--Qwen--Qwen3-8B", "0".repeat(40)];
  link(modelFolder("qwen3"), model, "snapshots", commit);
  mkdirSync(join(folder, model, "refs"));
  writeFileSync(join(folder, model, "refs/main"), commit);
  for (const file of readdirSync(join(ROOT, "apps/demo")).filter((name) =>
    /\.(jsonl|gguf)$|^toy$/.test(name),
  ))
    cpSync(join(ROOT, "apps/demo", file), join(folder, file), { recursive: true });
  const env = {
    ...process.env,
    HF_HUB_CACHE: join(folder, "hub"),
    HF_HUB_OFFLINE: "1",
    BASE_URL: `${server.url}/v1`,
    MODEL: "Qwen/Qwen3-8B",
    OPENAI_API_KEY: undefined,
    NO_COLOR: "1",
    FORCE_COLOR: undefined,
  };
  return (program, args, input) => startProcess(program, args, { cwd: folder, env, input }).finished;
}

const anchorsOf = (text) =>
  [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

describe.each(PAGES)("%s", (page) => {
  const text = readText(page);

  const links = [...text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({
    file: path ? join(page, "..", path) : page,
    anchor,
  }));

  it("points only to files and headings that exist", () => {
    const named = [...text.matchAll(/`(docs\/[\w/-]+\.md)`/g)].map(([, file]) => ({ file, anchor: "" }));
    for (const { file, anchor } of [...links, ...named]) {
      expect(existsSync(join(ROOT, file)), file).toBe(true);
      if (anchor) expect(anchorsOf(readText(file)), file).toContain(anchor);
    }
    expect(text).toMatch(/^# /);
  });

  // These are installed without the rest of the repository.
  const shipped = /^(packages\/\w+|docs\/parse)\//.exec(page)?.[0];
  if (shipped) {
    it("links to nothing that is missing once installed", () =>
      expect(links.filter(({ file }) => !file.startsWith(shipped))).toEqual([]));
  }

  if (/^packages\/.*README/.test(page)) {
    it("opens with an example", () => expect(/^```(\w+)/m.exec(text)?.[1]).toMatch(/^(js|console)$/));
  }

  for (const [index, [, code, output]] of [
    ...text.matchAll(/^```js\n(.*?)^```\n(?:\s*```text\n(.*?)^```)?/gms),
  ].entries()) {
    it(`program ${index + 1} prints what the page says`, async () => {
      const run = await project();
      const { status, stdout, stderr } = await run(process.execPath, ["--input-type=module"], code);
      expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: output ?? "", stderr: "" });
    });
  }

  for (const [index, [, session]] of [...text.matchAll(/^```console\n(.*?)^```/gms)].entries()) {
    it(`commands ${index + 1} print what the page says`, async () => {
      const run = await project();
      const define = `thinkpack() { "${process.execPath}" "${join(ROOT, "packages/cli/dist/thinkpack.js")}" "$@"; }`;
      for (const step of session.split(/^\$ /m).slice(1)) {
        const [command, ...lines] = step.replaceAll("\\\n", "").trimEnd().split("\n");
        const { stdout } = await run("sh", ["-c", `${define}; exec 2>&1; ${command}`]);
        const pattern = lines.map((line) =>
          line === "…" ? "(?:.*\\n)*?" : `${line.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}\\n`,
        );
        expect(stdout, command).toMatch(new RegExp(`^${pattern.join("")}$`));
      }
    });
  }
});
