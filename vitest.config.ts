import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL(".", import.meta.url));

const ALL = ["{packages,apps}/*/test/**/*.test.ts"];
/** Tests that start many processes, drive a browser, or try every character. */
const SLOW = [
  "apps/!(checks)/test/**/*.test.ts",
  "apps/checks/test/{examples,snapshot}.test.ts",
  "packages/cli/test/!(jobs).test.ts",
  "packages/client/test/cache.test.ts",
  "packages/tokenizer/test/encode.test.ts",
];
/** Those of them that take longest, and are left to `.ci/run release`. */
const SLOWEST = [
  "packages/cli/test/{distill,failures,generate,merge,prepare,proxy,shards}.test.ts",
  "packages/client/test/cache.test.ts",
  "packages/tokenizer/test/encode.test.ts",
];
const SETS: Record<string, object> = {
  quick: { include: ALL, exclude: SLOW },
  slow: { include: SLOW },
  commands: { include: SLOW, exclude: SLOWEST },
  slowest: { include: SLOWEST },
};

export default defineConfig({
  root,
  // Imports resolve to source, so a test run needs a build only where it starts a process.
  resolve: {
    alias: [
      { find: "@thinkpack/testkit/tables", replacement: `${root}apps/testkit/src/tables.ts` },
      { find: "@thinkpack/testkit", replacement: `${root}apps/testkit/src/index.ts` },
      { find: "@thinkpack/tokenizer", replacement: `${root}packages/tokenizer/src/node.ts` },
      { find: /^@thinkpack\/(\w+)\/([\w-]+)$/, replacement: `${root}packages/$1/src/$2.ts` },
      { find: /^@thinkpack\/(\w+)$/, replacement: `${root}packages/$1/src/index.ts` },
    ],
  },
  test: {
    ...(SETS[process.env.THINKPACK_TESTS ?? ""] ?? { include: ALL }),
    // The default leaves one core free, which on two cores runs one file at a time.
    maxWorkers: availableParallelism(),
    // Real tokenizers take seconds to load on a busy machine. No test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    env: {
      // Node reads this file at every start, which can take longer than the command under test.
      NODE_EXTRA_CA_CERTS: "",
      HF_HUB_DISABLE_TELEMETRY: "1",
      THINKPACK_TOKENIZER_CACHE: `${root}node_modules/.cache/tokenizers`,
    },
  },
});
