import { defineConfig } from "vitest/config";
import workspace from "../../vitest.config.js";

const isLocal = ["gguf", "transformers"].includes(process.env.THINKPACK_ENGINE ?? "");

export default defineConfig({
  ...workspace,
  test: {
    ...workspace.test,
    // Outside `test/`, so that `npm test` needs no server.
    include: ["apps/engine/suite/*.test.ts"],
    // Without a server, reasoning and calls stay in the text.
    exclude: isLocal ? ["apps/engine/suite/reasoning.test.ts"] : [],
    env: {
      ...workspace.test?.env,
      OMP_NUM_THREADS: "1",
      THINKPACK_PYTHON: `${workspace.root}apps/finetune/.venv/bin/python`,
      PYTHONPATH: `${workspace.root}apps/python`,
    },
    globalSetup: "apps/engine/suite/global-setup.ts",
    // Tests read the server's token counter, which another file's requests would move.
    fileParallelism: false,
    // A batch job loads the model first.
    testTimeout: 300_000,
  },
});
