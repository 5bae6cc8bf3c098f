import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, it } from "vitest";
import { manifest, PACKAGES, ROOT, readText, sourcesOf } from "./workspace.js";

/** Which workspace packages each may use. Arrows point one way. */
const MAY_USE = {
  core: [],
  parse: ["core"],
  conversation: ["core", "parse"],
  stats: ["core", "parse"],
  measure: ["core", "parse", "conversation", "stats", "dataset"],
  jinja: ["core"],
  template: ["core", "parse", "conversation", "jinja"],
  tokenizer: ["core", "jinja", "template"],
  mask: ["core", "parse", "conversation", "tokenizer"],
  steer: ["core", "parse", "conversation", "tokenizer"],
  client: ["core", "parse"],
  llama: ["core"],
  prepare: ["core", "conversation", "tokenizer", "distill", "mask", "probe"],
  probe: ["core", "tokenizer", "steer"],
  hybrid: ["core", "parse", "steer"],
  distill: ["core", "parse", "conversation", "stats", "jinja", "tokenizer", "steer"],
  dataset: ["core", "conversation"],
  cli: PACKAGES,
};

const isOurs = (name) => name.startsWith("@thinkpack/");

function importsOf(name) {
  const sources = Object.values(sourcesOf(name)).join("\n");
  const imported = [
    ...sources.matchAll(
      /(?:^(?:import|export|\}) [^"\n]*from |\bimport\()"((?:@[\w-]+\/)?[\w][\w.:-]*)[^"]*"/gm,
    ),
  ];
  return [...new Set(imported.map(([, specifier]) => specifier))].filter(
    (specifier) => !specifier.startsWith("node:"),
  );
}

describe.each(PACKAGES)("@thinkpack/%s", (name) => {
  const { dependencies, peerDependencies } = manifest("packages", name);
  const declared = Object.keys({ ...dependencies, ...peerDependencies });

  it("depends only on the workspace packages that it may use", () => {
    expect(declared.filter((used) => isOurs(used) && !MAY_USE[name].includes(used.split("/")[1]))).toEqual(
      [],
    );
  });

  it("declares exactly what it imports", () => expect(importsOf(name).sort()).toEqual(declared.sort()));
});

// An install from the git URL builds no package, so its bundler finds a subpath only through these paths.
it("tsconfig.json maps each subpath that a package imports to its source", () => {
  const { paths } = JSON.parse(readText("tsconfig.json")).compilerOptions;
  const sources = PACKAGES.flatMap((name) => Object.values(sourcesOf(name))).join("\n");
  const owners = new Set(sources.match(/(?<=(?:from |import\()")@thinkpack\/\w+(?=\/)/g));
  expect(owners).toContain("@thinkpack/core");
  expect([...owners].filter((owner) => !paths[`${owner}/*`])).toEqual([]);
});

describe("browser bundles", () => {
  const inputsOf = async (name) => {
    const stdin = {
      contents: `export * from "@thinkpack/${name}";`,
      resolveDir: join(ROOT, "packages", name),
    };
    const options = {
      stdin,
      bundle: true,
      write: false,
      metafile: true,
      platform: "browser",
      format: "esm",
      tsconfigRaw: "{}",
    };
    return Object.keys((await build(options)).metafile.inputs);
  };

  it.each([
    "core",
    "parse",
    "conversation",
    "stats",
    "jinja",
    "template",
    "tokenizer",
    "mask",
    "steer",
    "hybrid",
  ])("%s needs nothing of Node", async (name) => {
    expect(await inputsOf(name)).toContainEqual(expect.stringContaining(`${name}/dist/index.js`));
  });

  it.each(["core", "parse"])("%s holds no outside code", async (name) => {
    expect((await inputsOf(name)).filter((input) => input.includes("node_modules"))).toEqual([]);
  });
});

it("the root package lists what its bundle of the command needs from outside", () => {
  const outside = {};
  const collect = (name) => {
    for (const [used, range] of Object.entries(manifest("packages", name).dependencies ?? {})) {
      if (isOurs(used)) collect(used.split("/")[1]);
      else outside[used] = range;
    }
  };
  collect("cli");
  expect(manifest().dependencies).toEqual(outside);
});
