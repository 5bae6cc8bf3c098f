// Builds out/pythinkpack-*.whl. The wheel cannot install npm packages, so all that the command needs is bundled in.
import { execFileSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
// esbuild notes the working folder when it is loaded.
const { build } = await import("tsup");
const BUNDLE = "apps/python/pythinkpack/bundle";
const CODE = join(BUNDLE, "dist");

/** The licence of each outside package in the bundle, which must travel with its code. */
function licences(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  return [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const texts = readdirSync(folder)
      .filter((file) => /^(?:licen[cs]e|notice)/i.test(file))
      .map((file) => readFileSync(join(folder, file), "utf8").trim());
    return [`${name} ${version} (${license})`, ...texts].join("\n\n");
  });
}

rmSync(BUNDLE, { recursive: true, force: true });
await build({
  config: false,
  entry: {
    thinkpack: "packages/cli/src/thinkpack.ts",
    "mask-worker": "packages/cli/src/mask-worker.ts",
    serve: "packages/cli/src/python/serve.ts",
  },
  outDir: CODE,
  format: "esm",
  target: "node22",
  // That one has native code for each system, and Python runs models with its own libraries.
  noExternal: [/^(?!@thinkpack\/llama$)/],
  external: ["@thinkpack/llama"],
  // Packages written as CommonJS ask for Node's own modules with `require`.
  banner: {
    js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
  },
  removeNodeProtocol: false,
  metafile: true,
  silent: true,
});
const metafile = join(CODE, "metafile-esm.json");
const { inputs } = JSON.parse(readFileSync(metafile, "utf8"));
rmSync(metafile);
writeFileSync(join(BUNDLE, "THIRD_PARTY_LICENSES"), `${licences(Object.keys(inputs)).join("\n\n---\n\n")}\n`);
writeFileSync(join(BUNDLE, "package.json"), '{ "type": "module" }\n');
copyFileSync("LICENSE", join(BUNDLE, "LICENSE"));
copyFileSync("packages/cli/llms.txt", join(BUNDLE, "llms.txt"));

const pip = ["-m", "pip", "wheel", "--quiet", "--disable-pip-version-check", "--no-deps"];
const target = process.argv[2] ?? "out";
execFileSync("python3", [...pip, "--wheel-dir", target, "./apps/python"], {
  stdio: "inherit",
});
console.log(`The wheel is in ${target}.`);
