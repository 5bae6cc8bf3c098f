import { type CommandSpec, type FlagsOf, flag, text, toggle } from "../flags/declare.js";
import { addingField, COLUMNS_HEADING, PROMPT_COLUMNS, TOKENIZER } from "../flags/flags.js";
import { Input, prepared } from "../io/input.js";
import { checkFieldIsFree, openOutput } from "../io/output.js";
import { say } from "../terminal/say.js";
import { counted } from "../terminal/text.js";
import { PROMPT_READING, STEERING, thinking } from "./prompt-flags.js";
import { loadPrompter } from "./prompts.js";

export const spec = {
  examples: ["thinkpack steer questions.jsonl --tokenizer Qwen/Qwen3-8B --prefix steps -o prompts.jsonl"],
  common: ["--tokenizer", "--output"],
  groups: {
    "Model:": TOKENIZER,
    "Reading:": PROMPT_READING,
    [COLUMNS_HEADING]: PROMPT_COLUMNS,
    "Writing:": addingField("prompt"),
    "Steering:": {
      ...STEERING,
      close: toggle("close the block, so that the model goes straight to its answer"),
      responsePrefix: flag("text", text, "the first words of the answer; closes the block"),
      thinking,
      auto: toggle("leave the block to the model, which is how collapse is measured", {
        conflicts: ["prefix", "close", "responsePrefix", "thinking"],
      }),
    },
  },
} satisfies CommandSpec;

type SteerFlags = FlagsOf<typeof spec>;

export async function run(files: string[], flags: SteerFlags): Promise<void> {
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
