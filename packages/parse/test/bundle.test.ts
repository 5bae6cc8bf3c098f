import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

test("the build imports nothing for its side effects, which bundlers would warn of", () => {
  const dist = new URL("../dist/", import.meta.url);
  const files = readdirSync(dist).filter((name) => name.endsWith(".js"));
  expect(files).toContain("pipeline.js");
  for (const name of files) expect(readFileSync(new URL(name, dist), "utf8"), name).not.toMatch(/^import "/m);
});
