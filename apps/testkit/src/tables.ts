// Apart from the rest of the kit, because the benchmarks use that without vitest.
import { it } from "vitest";
import { hasCorpus } from "./corpus.js";
import { corpusTemplates, shippedTemplate, type TemplateCase } from "./templates.js";

/** The real templates for a table of tests. Without the corpus there is one, and the others are reported as skipped. */
export function realTemplates(): TemplateCase[] {
  if (hasCorpus) return corpusTemplates();
  it.skip("on the corpus's templates, which need THINKPACK_CORPUS", () => {});
  return [shippedTemplate()];
}
