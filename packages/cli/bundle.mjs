// Builds the root package's `thinkpack` command, for `npm install git+…`. npm knows nothing of the pnpm workspace, so
// the workspace packages are bundled in from source, and the root package lists what they need from outside.
import { fileURLToPath } from "node:url";

if (!/pnpm[^/\\]*$/.test(process.env.npm_execpath ?? "")) {
  await import("../tokenizer/kernel/build.mjs");
  const { build } = await import("tsup");
  process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
  await build({
    config: false,
    entry: ["packages/cli/src/thinkpack.ts", "packages/cli/src/mask-worker.ts"],
    outDir: "packages/cli/bundle",
    format: "esm",
    target: "node20",
    // Only those who run GGUF files install it.
    external: ["@thinkpack/llama"],
    removeNodeProtocol: false,
    clean: true,
    silent: true,
  });
}
