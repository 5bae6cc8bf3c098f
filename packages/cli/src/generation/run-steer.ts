import { Input, prepared } from "../io/input.js";
import { checkFieldIsFree, openOutput } from "../io/output.js";
import { say } from "../terminal/say.js";
import { counted } from "../terminal/text.js";
import type { SteerFlags } from "./flag-types.js";
import { loadPrompter } from "./prompts.js";

export async function runSteer(files: string[], flags: SteerFlags): Promise<void> {
  const { close, responsePrefix, into } = flags;
  const thinking = flags.auto ? "auto" : flags.thinking;
  const input = new Input(files, flags);
  const { promptFor } = await loadPrompter(flags, { thinking, close, responsePrefix });
  const output = await openOutput(flags.output);
  let written = 0;
  const prepare = (record: Record<string, unknown>) => {
    checkFieldIsFree(record, into);
    return promptFor(record);
  };
  for await (const [source, prompt] of prepared(input, input.records(), prepare)) {
    source.record[into] = prompt;
    await output.write(source.record);
    written++;
  }
  await input.finish(written);
  await output.close();
  say.note(`Steered ${counted(written, "prompt")}.`);
}
