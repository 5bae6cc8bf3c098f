// Proves that the snapshots notice what breaks users, on a changed copy of a real build and on the real commands.
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeEach, describe, expect, it } from "vitest";
import { createProgram } from "../../../packages/cli/src/program.js";
import type { Command, Flag } from "../src/commands.js";
import { describeCommands } from "../src/describe-commands.js";
import { describeTypes } from "../src/describe-types.js";
import { flagsPage } from "../src/flags-page.js";
import { checkSnapshot, writeSnapshot } from "../src/snapshot.js";
import { ROOT } from "./workspace.js";

let folder: string;
let snapshot: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "thinkpack-api-"));
  snapshot = join(folder, "snapshot.txt");
  return () => rmSync(folder, { recursive: true });
});

describe("a package's types", () => {
  /** Records an entry point of parse, edits the declarations in all its chunks, and gives the check. */
  function afterEdit(entry: string, from: RegExp, to: string) {
    cpSync(join(ROOT, "packages/parse/dist"), folder, { recursive: true });
    const read = () => describeTypes(join(folder, `${entry}.d.ts`)).text;
    writeSnapshot(snapshot, read(), {});
    for (const file of readdirSync(folder).filter((name) => name.endsWith(".d.ts")))
      writeFileSync(join(folder, file), readFileSync(join(folder, file), "utf8").replace(from, to));
    return () => checkSnapshot(snapshot, read());
  }

  it("fail on a removed export, and say what to do", () => {
    const check = afterEdit("index", /(?<=^export \{.*) parseAll,/m, "");
    expect(check).toThrow("- export function parseAll");
    expect(check).toThrow(/breaks users.*npm run snapshots/);
  });

  it.each(["index", "ai-sdk"])("fail on a changed option, which %s exports or only reaches", (entry) => {
    expect(afterEdit(entry, /prefixed\?: boolean/, "prefixed?: string")).toThrow(
      "- ParseOptions: prefixed?: boolean | undefined;\n+ ParseOptions: prefixed?: string | undefined;",
    );
  });

  it("fail on an option that becomes required", () => {
    expect(afterEdit("index", /prefixed\?:/, "prefixed:")).toThrow(
      "+ ParseOptions: prefixed: boolean | undefined;",
    );
  });

  function described(files: Record<string, string>): string {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, `${name}.d.ts`), text);
    return describeTypes(join(folder, "index.d.ts")).text;
  }

  it("do not depend on chunks, order, comments, private members or the bundler's names", () => {
    const whole = described({
      index: `interface Size { b: 1 | 2; a: Size$1 }
        interface Size$1 { bytes: number }
        interface Unused { x: 1 }
        declare class Box { private old; size: Size }
        declare function open(box: Box): void;
        export { Box, open };`,
    });
    const split = described({
      "chunk-Ab12": "interface Size { /** Why. */ bytes: number }\nexport type { Size as S };",
      index: `import { S as Size } from './chunk-Ab12.js';
        /** Opens. */
        declare function open(box: Box): void;
        declare class Box { #private; size: Size$1 }
        interface Size$1 { a: Size; b: 2 | 1 }
        export { open, Box };`,
    });
    expect(split).toBe(whole);
    expect(whole).toContain(
      "interface Size {\n  a: Size_2;\n  b: 1 | 2;\n}\n\ninterface Size_2 {\n  bytes: number;",
    );
    expect(whole).not.toContain("Unused");
  });

  it("keep overloads in their order, which decides the one that a call gets", () => {
    const index = "declare function f(x: string): 1;\ndeclare function f(x: any): 2;\nexport { f };";
    expect(described({ index })).toBe("export function f(x: string): 1;\nexport function f(x: any): 2;\n");
  });
});

describe.each([
  ["the commands' snapshot", describeCommands],
  ["the page of flags", flagsPage],
])("%s", (_, render) => {
  async function afterEdit(name: string, edit: (flag: Flag, flags: Flag[]) => unknown) {
    const program = await createProgram();
    writeSnapshot(snapshot, render(program), {});
    const flags = (program.commands.find((command) => command.name() === "mask") as Command)
      .options as Flag[];
    edit(flags.find(({ long }) => long === name) as Flag, flags);
    return () => checkSnapshot(snapshot, render(program));
  }

  it.each(["--max-length", "--skip-bad"])("fails when one command loses %s", async (name) => {
    const check = await afterEdit(name, (flag, flags) => flags.splice(flags.indexOf(flag), 1));
    expect(check).toThrow(new RegExp(`^- .*${name}`, "m"));
  });

  it("fails on a removed choice", async () => {
    expect(await afterEdit("--overflow", (flag) => flag.choices(["truncate", "error"]))).toThrow(
      /^- .*drop/m,
    );
  });

  it("fails on a changed default, also one that only the help states", async () => {
    const check = await afterEdit("--max-length", (flag) => {
      flag.description = flag.description.replace("32768", "4096");
    });
    expect(check).toThrow(/^\+ .*default: 4096/m);
  });

  it("fails on a flag that becomes required", async () => {
    expect(await afterEdit("--trace", (flag) => flag.makeOptionMandatory())).toThrow(/^\+ .*--trace/m);
  });
});

describe("a snapshot file", () => {
  it("is not written by a check, nor by anything in CI", () => {
    expect(() => checkSnapshot(snapshot, "new\n")).toThrow("+ new");
    expect(() => writeSnapshot(snapshot, "new\n", { CI: "1" })).toThrow("CI is set");
    expect(existsSync(snapshot)).toBe(false);
  });

  it("fails the check once its entry point has gone, until an update removes it", () => {
    writeSnapshot(snapshot, "old\n", {});
    expect(() => checkSnapshot(snapshot, undefined)).toThrow("- old");
    writeSnapshot(snapshot, undefined, {});
    expect(existsSync(snapshot)).toBe(false);
  });
});
