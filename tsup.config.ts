import { readFileSync } from "node:fs";
import { defineConfig } from "tsup";

const { sideEffects } = JSON.parse(readFileSync("package.json", "utf8"));

// Shared by every package; each names its entry points in its own build script.
export default defineConfig({
  format: ["esm", "cjs"],
  target: "es2022",
  dts: true,
  sourcemap: true,
  clean: true,
  removeNodeProtocol: false,
  plugins: [
    {
      // Splitting imports chunks for side effects alone. Where a package has none, users' bundlers warn of each.
      name: "drop-bare-chunk-imports",
      renderChunk(code) {
        // The line stays, so that the source map still fits.
        if (sideEffects === false) return { code: code.replace(/^import "\.\/chunk-\w+\.js";$/gm, "") };
      },
    },
  ],
});
