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
import { checkCommand, repairCommand } from "./probe/commands.js";
import { skillCommand } from "./skill/skill-command.js";
import { parseCommand } from "./stats/parse-command.js";
import { statsCommand } from "./stats/stats-command.js";
import { liveProgress } from "./terminal/progress.js";

const COMMANDS = {
  prepare: prepareCommand,
  audit: auditCommand,
  check: checkCommand,
  repair: repairCommand,
  inspect: inspectCommand,
  mask: maskCommand,
  parse: parseCommand,
  stats: statsCommand,
  steer: steerCommand,
  generate: generateCommand,
  hybrid: hybridCommand,
  distill: distillCommand,
  experiment: experimentCommand,
  optimize: optimizeCommand,
  skill: skillCommand,
};

/**
 * Commands declare their flags here and import their work only when run, which keeps start-up short. Where `only` names
 * one, the others are left out, since declaring all their flags takes longer than a small call from Python does.
 */
export function createProgram(only?: string): Command {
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
  const named = Object.entries(COMMANDS).filter(([name]) => name === only);
  for (const [, create] of named.length > 0 ? named : Object.entries(COMMANDS)) {
    const command = create();
    const ownHelp = command.configureHelp();
    program.addCommand(command.copyInheritedSettings(program).configureHelp(ownHelp));
  }
  return program;
}
