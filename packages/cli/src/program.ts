import { Command } from "commander";
import { version } from "../package.json";
import { type CommandSpec, declareCommand } from "./flags/declare.js";
import { help } from "./flags/help.js";
import { liveProgress } from "./terminal/progress.js";

type Module = { spec: CommandSpec; run(files: string[], flags: never): Promise<void> };

/** What each command does, and the module that has its flags and its work. */
export const COMMANDS: Record<string, [description: string, load: () => Promise<Module>]> = {
  prepare: [
    "Turn records into training rows that keep the model reasoning, with its own thoughts.",
    () => import("./mask/prepare.js"),
  ],
  audit: [
    "Read input_ids and labels that any tool made, and say whether they will collapse the model.",
    () => import("./mask/audit.js"),
  ],
  check: [
    "Say whether a tuned model has collapsed, from its probabilities for the base model's thoughts.",
    () => import("./probe/check.js"),
  ],
  repair: [
    "Give a collapsed adapter its reasoning back, and keep what it was taught. It needs the Python package.",
    () => import("./probe/repair.js"),
  ],
  inspect: [
    "Show how a model reasons, an example row, and its template's traps.",
    () => import("./mask/inspect.js"),
  ],
  mask: [
    "Turn conversations into input_ids and labels, with the think block masked.",
    () => import("./mask/mask.js"),
  ],
  parse: [
    "Split model outputs into reasoning and answer, and with --tokenizer, tool calls.",
    () => import("./stats/parse.js"),
  ],
  stats: [
    "Measure think collapse and accuracy, and compare runs with the first. --tokenizer counts tokens.",
    () => import("./stats/stats.js"),
  ],
  steer: [
    "Write prompts that end in an open think block, optionally seeded, or in a closed one.",
    () => import("./generation/steer.js"),
  ],
  generate: [
    "Get a model's outputs, ready for stats. It can steer the prompts, for which a server needs --tokenizer.",
    () => import("./generation/generate.js"),
  ],
  hybrid: [
    "Let the base model reason and the fine-tuned adapter answer.",
    () => import("./generation/hybrid.js"),
  ],
  distill: [
    "Add a teacher's reasoning, or the model's own, to records that have none.",
    () => import("./distill/distill.js"),
  ],
  experiment: [
    "Compare prompts or methods for distill on one seeded sample of records.",
    () => import("./distill/experiment.js"),
  ],
  optimize: [
    "Have the teacher improve a prompt's guidance, and confirm the winner on unseen records.",
    () => import("./distill/optimize.js"),
  ],
  skill: [
    "Print a guide to thinkpack for coding agents, or install it for one.",
    () => import("./skill/skill.js"),
  ],
};

const JOBS = ["prepare", "audit", "check", "repair"];

/** Only the commands that are `wanted` are loaded, which keeps start-up short. The others are there to be listed. */
export async function createProgram(wanted = Object.keys(COMMANDS)): Promise<Command> {
  const examples = [
    "thinkpack prepare data.jsonl --model Qwen/Qwen3-8B -o train.jsonl",
    "thinkpack audit train.jsonl --tokenizer Qwen/Qwen3-8B",
    "thinkpack check test.jsonl --model Qwen/Qwen3-8B --adapter ./tuned",
    "thinkpack repair data.jsonl --model Qwen/Qwen3-8B --adapter ./tuned -o ./repaired",
  ];
  const program = new Command("thinkpack")
    .description("Prevent, find and repair think collapse in reasoning language models.")
    .version(version)
    .commandsGroup("The parts underneath:")
    .helpCommand(true)
    .showHelpAfterError("Add --help for the flags and an example.")
    .configureHelp(help({ examples }))
    .hook("preAction", (_, command) => {
      // A model that runs here starts it once it is loaded, since loading may draw lines of its own.
      if (command.opts().baseUrl !== undefined) liveProgress.start();
    })
    .exitOverride();
  for (const [name, [description, load]] of Object.entries(COMMANDS)) {
    const group = JOBS.includes(name) ? "The four jobs:" : "The parts underneath:";
    const command = program.command(name).description(description).helpGroup(group);
    if (!wanted.includes(name)) continue;
    const { spec, run } = await load();
    declareCommand(command, spec, run);
  }
  return program;
}
