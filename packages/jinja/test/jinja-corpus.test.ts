import { readFileSync } from "node:fs";
import { compileTemplate } from "@thinkpack/jinja";
import { corpusPath, hasCorpus, readCorpus } from "@thinkpack/testkit";
import { describe, expect, test } from "vitest";

interface Rendering {
  template: string;
  probe: string;
  context: Record<string, unknown>;
  text: string;
}

/** The day on which the rows marked `dated` were recorded. */
const RECORDED = new Date(2026, 0, 1);

describe.skipIf(!hasCorpus)("real chat templates", () => {
  test.each(readCorpus<Rendering>("templates", "renderings.jsonl"))(
    "$template renders $probe as jinja2 does",
    ({ template, context, text }) => {
      const source = readFileSync(corpusPath("templates", `${template}.jinja`), "utf8");
      expect(compileTemplate(source, RECORDED).render(context)).toBe(text);
    },
  );
});
