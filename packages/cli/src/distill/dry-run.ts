import { describePlace } from "@thinkpack/dataset";
import { createPlanner } from "@thinkpack/distill";
import type { Input } from "../io/input.js";
import { prepared } from "../io/input.js";
import { paintFor, printable } from "../terminal/text.js";
import type { DistillFlags } from "./distill-flags.js";
import { describeEstimate } from "./report.js";
import type { Options } from "./teacher-options.js";

export async function dryRun(input: Input, options: Options, flags: DistillFlags): Promise<void> {
  const planner = createPlanner(options);
  const paint = paintFor(process.stdout);
  let toShow = flags.show ?? 2;
  const records = input.records({ showProgress() {} });

  for await (const [source, request] of prepared(input, records, planner.add)) {
    if (!request || toShow-- <= 0) continue;
    for (const { role, content } of request.messages) {
      const heading = printable(`--- ${describePlace(source)}: prompt ${request.prompt}, ${role} ---`);
      process.stdout.write(`${paint("dim", heading)}\n${printable(String(content))}\n\n`);
    }
  }

  const estimate = planner.estimate();
  await input.finish(estimate.records);
  process.stdout.write(`${describeEstimate(estimate, flags)}\n`);
}
