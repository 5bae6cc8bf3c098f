import { warnOfUnknownOptions } from "@thinkpack/core/internal";
import { conclude } from "./compare/conclude.js";
import { checkLimits } from "./compare/gate.js";
import { countOutputs } from "./count/count-outputs.js";
import { checkGrading } from "./count/grading.js";
import type { Measured } from "./measured.js";
import { withWarnings } from "./messages.js";
import { MEASURE_OPTIONS, type MeasureOptions, type Sources } from "./options.js";
import { openSources } from "./source/open-sources.js";

/** Reads, grades and counts saved outputs, and compares each run with the first. */
export async function measure(sources: Sources, given: MeasureOptions = {}): Promise<Measured> {
  warnOfUnknownOptions("measure", given, MEASURE_OPTIONS);
  const options = withWarnings(given);
  const stream = openSources(sources, options);
  checkLimits(options, stream.sources.length > 1 || options.by !== undefined);
  checkGrading(options);
  return conclude(await countOutputs(stream, options), options);
}
