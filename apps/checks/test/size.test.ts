import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, it } from "vitest";
import { ROOT } from "./workspace.js";

it("parse and createParser bundle for a browser in at most 3 KB, minified and gzipped", async () => {
  const { outputFiles } = await build({
    stdin: {
      contents: 'export { createParser, parse } from "@thinkpack/parse";',
      resolveDir: join(ROOT, "packages/parse"),
    },
    bundle: true,
    minify: true,
    write: false,
    platform: "browser",
    format: "esm",
    // Without the workspace's paths, the import finds the built package, as it does for a user.
    tsconfigRaw: "{}",
  });
  expect(gzipSync(outputFiles[0].contents, { level: 9 }).length).toBeLessThanOrEqual(3000);
});
