import { Command } from "commander";
import { version } from "../package.json";
import { distillCommand } from "./distill/distill-command.js";
import { experimentCommand } from "./distill/experiment-command.js";
import { optimizeCommand } from "./distill/optimize-command.js";
import { help } from "./flags/help.js";
import { generateCommand } from "./generation/generate-command.js";
import { hybridCommand } from "./generation/hybrid-command.js";
import { steerCommand } from "./generation/steer-command.js";
import { auditCommand } from "./mask/audit-command.js";
import { inspectCommand } from "./mask/inspect-command.js";
import { maskCommand } from "./mask/mask-command.js";
import { prepareCommand } from "./prepare/prepare-command.js";
import { skillCommand } from "./skill/skill-command.js";
import { parseCommand } from "./stats/parse-command.js";
import { statsCommand } from "./stats/stats-command.js";
import { liveProgress } from "./terminal/progress.js";

/** Commands declare their flags here and import their work only when run, which keeps start-up short. */
export function createProgram(): Command {
  const program = new Command("thinkpack")
    .description("Measure and prevent think collapse in reasoning language models.")
    .version(version)
    .showHelpAfterError("Add --help for the flags and an example.")
    .configureHelp(
      help({
        examples: [
          "thinkpack prepare data.jsonl --model Qwen/Qwen3-8B -o train.jsonl",
          "thinkpack stats outputs.jsonl",
        ],
      }),
    )
    .hook("preAction", (_, command) => {
      // A model that runs here starts it once it is loaded, since loading may draw lines of its own.
      if (command.opts().baseUrl !== undefined) liveProgress.start();
    })
    .exitOverride();
  for (const command of [
    prepareCommand(),
    auditCommand(),
    inspectCommand(),
    maskCommand(),
    parseCommand(),
    statsCommand(),
    steerCommand(),
    generateCommand(),
    hybridCommand(),
    distillCommand(),
    experimentCommand(),
    optimizeCommand(),
    skillCommand(),
  ]) {
    const ownHelp = command.configureHelp();
    program.addCommand(command.copyInheritedSettings(program).configureHelp(ownHelp));
  }
  return program;
}
