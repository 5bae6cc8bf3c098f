import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { startProcess } from "@thinkpack/testkit";
import { describe, expect, it } from "vitest";
import { createProgram } from "../src/program.js";
import { CLI, workspace } from "./run.js";

const PACKAGE = join(CLI, "../..");
const GUIDE = readFileSync(join(PACKAGE, "llms.txt"), "utf8").replaceAll("\r\n", "\n");
const PATH = ".claude/skills/thinkpack/SKILL.md";
const INSTALL = ["skill", "--tool", "claude"];

function project() {
  const space = workspace();
  function write(content, path = PATH) {
    mkdirSync(dirname(join(space.folder, path)), { recursive: true });
    writeFileSync(join(space.folder, path), content);
  }
  return { ...space, write };
}

describe("llms.txt", async () => {
  const { commands } = await createProgram();

  it("runs every command, and names only flags that exist", () => {
    for (const command of commands)
      expect(GUIDE).toMatch(new RegExp(`^\\$ thinkpack ${command.name()} `, "m"));
    const flags = ["--help", ...commands.flatMap(({ options }) => options.map(({ long }) => long))];
    expect(GUIDE.match(/--[a-z][a-z-]*/g).filter((flag) => !flags.includes(flag))).toEqual([]);
  });

  it("holds nothing that Claude Code would fill in, run or attach", () => {
    expect(GUIDE).not.toMatch(/\$(\d|ARGUMENTS)|!`|(^|\s)@\w/);
  });
});

describe("thinkpack skill", () => {
  it("prints the guide and writes nothing", () => {
    const { run, folder } = project();
    expect(run(["skill"])).toMatchObject({ status: 0, stdout: GUIDE, stderr: "" });
    for (const flags of [["--force"], ["--dir", "app"], ["--tool", "vim"]])
      expect(run(["skill", ...flags]).status).toBe(2);
    expect(readdirSync(folder)).toEqual([]);
  });

  it.each([
    ["claude", PATH, /^name: thinkpack\ndescription: [\w ,]+$/],
    ["agents", ".agents/skills/thinkpack/SKILL.md", /^name: thinkpack\ndescription: [\w ,]+$/],
    ["cursor", ".cursor/rules/thinkpack.mdc", /^description: [\w ,]+\nglobs:\nalwaysApply: false$/],
    ["windsurf", ".windsurf/rules/thinkpack.md", /^trigger: model_decision\ndescription: [\w ,]+$/],
  ])("writes it for %s, within the tools' limits", (tool, path, frontMatter) => {
    const { run, read } = project();
    expect(run(["skill", "--tool", tool, "--dir", "my app"])).toMatchObject({ status: 0, stdout: "" });
    const text = read(join("my app", path));
    expect(/^---\n(.*?)\n---\n/s.exec(text)[1]).toMatch(frontMatter);
    expect(text).toContain(GUIDE);
    // Windsurf reads 12,000 characters of a rule, and its older releases 6,000. Cursor advises at most 500 lines.
    expect(text.length).toBeLessThan(12_000);
    expect(text.indexOf("## Library")).toBeLessThan(6000);
    expect(text.split("\n").length).toBeLessThan(500);
  });

  it.each(["\n", "\r\n"])(
    "updates what an earlier release wrote, with lines that end in %j",
    async (ending) => {
      const { run, read, write, folder } = project();
      write("# thinkpack\n\nAn earlier guide.\n", "earlier/llms.txt");
      write('{ "type": "module" }', "earlier/package.json");
      cpSync(join(PACKAGE, "dist"), join(folder, "earlier/dist"), { recursive: true });
      symlinkSync(join(PACKAGE, "node_modules"), join(folder, "earlier/node_modules"), "junction");
      await startProcess(process.execPath, ["earlier/dist/thinkpack.js", ...INSTALL], { cwd: folder })
        .finished;
      expect(read(PATH)).toContain("An earlier guide.");
      write(read(PATH).replaceAll("\n", ending));

      expect(run(INSTALL)).toMatchObject({ status: 0, stderr: expect.stringMatching(/^Updated/) });
      expect(read(PATH)).toContain(GUIDE);
      const converted = read(PATH).replaceAll("\n", ending);
      write(converted);
      expect([run(INSTALL).stderr, read(PATH)]).toEqual([expect.stringMatching(/is up to date/), converted]);
    },
  );

  it("knows the seal and the path of commit c8a18fc", () => {
    const { run, read, write } = project();
    const path = ".claude/commands/thinkpack.md";
    const hash = "e88304b8cefe95062d689ab059fa9e7ffa9c6f355b7addf8ddc419bb48d4a569";
    write(
      `Old.\n\n<!-- Written by thinkpack skill, which updates it unless it is edited. sha256:${hash} -->\n`,
      path,
    );
    expect(run(INSTALL).stderr).toMatch(/^Updated/);
    expect(read(path)).toContain(GUIDE);
  });

  it.each([
    ["an edited text", (text) => text.replace("## Traps", "## Our traps"), /was edited/],
    ["edited front matter", (text) => text.replace("---\n", "---\nmodel: haiku\n"), /was edited/],
    ["a note at the end", (text) => `${text}Use our tokenizer.\n`, /was edited/],
    ["someone else's file", () => "Our own notes.\n", /not written by thinkpack/],
    ["a file in another encoding", () => Buffer.from("Größe\n", "latin1"), /not written by thinkpack/],
  ])("keeps %s unless forced", (_, edit, cause) => {
    const { run, read, write } = project();
    run(INSTALL);
    const written = read(PATH);
    write(edit(written));
    const edited = read(PATH);
    expect(run(INSTALL)).toMatchObject({ status: 1, stderr: expect.stringMatching(cause) });
    expect(read(PATH)).toBe(edited);
    expect([run([...INSTALL, "--force"]).status, read(PATH)]).toEqual([0, written]);
  });

  it("names a path that it cannot use", () => {
    const { run, write } = project();
    write("A file where the folder should be.", ".claude");
    expect(run([...INSTALL, "--force"])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: Cannot use .*SKILL\.md: .*--dir/),
    });
  });
});
