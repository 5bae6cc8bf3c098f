import { readFileSync } from "node:fs";
import { parseJson } from "@thinkpack/core";
import { compileTemplate } from "@thinkpack/jinja";
import { describe, expect, test } from "vitest";

/** A template with the text that jinja2 renders, or the error that it raises. See `fixtures/jinja-record.py`. */
interface Probe {
  topic: string;
  template: string;
  text?: string;
  error?: string;
}

const RECORDED = new Date(2026, 2, 8, 15, 4, 5);

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
const context = parseJson(fixture("jinja-context.json")) as Record<string, unknown>;
const probes: Probe[] = fixture("jinja-probes.jsonl")
  .trimEnd()
  .split("\n")
  .map((line) => JSON.parse(line));

describe.each([...new Set(probes.map(({ topic }) => topic))])("as in jinja2: %s", (topic) => {
  for (const { template, text, error } of probes.filter((probe) => probe.topic === topic)) {
    test(JSON.stringify(template), () => {
      const render = () => compileTemplate(template, RECORDED).render(context);
      if (error) expect(render).toThrow(expect.objectContaining({ code: "TEMPLATE_FAILED" }));
      else expect(render()).toBe(text);
    });
  }
});
