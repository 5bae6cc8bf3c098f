import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL(".", import.meta.url));

export default defineConfig({
  root,
  // Imports resolve to source, so a test run needs a build only where it starts a process.
  resolve: {
    alias: [
      { find: "@thinkpack/testkit", replacement: `${root}apps/testkit/src/index.ts` },
      { find: "@thinkpack/tokenizer", replacement: `${root}packages/tokenizer/src/node.ts` },
      { find: /^@thinkpack\/(\w+)\/([\w-]+)$/, replacement: `${root}packages/$1/src/$2.ts` },
      { find: /^@thinkpack\/(\w+)$/, replacement: `${root}packages/$1/src/index.ts` },
    ],
  },
  test: {
    include: ["{packages,apps}/*/test/**/*.test.ts"],
    // The default leaves one core free, which on two cores runs one file at a time.
    maxWorkers: availableParallelism(),
    // Real tokenizers take seconds to load on a busy machine. No test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    env: {
      HF_HUB_DISABLE_TELEMETRY: "1",
      THINKPACK_TOKENIZER_CACHE: `${root}node_modules/.cache/tokenizers`,
    },
  },
});
