import { stringifyJson } from "@thinkpack/core";
import { createMasker } from "@thinkpack/mask";
import { detectModel, detectSyntax, type Tokenizer } from "@thinkpack/tokenizer";
import type { CommandSpec, FlagsOf } from "../flags/declare.js";
import { json, TOKENIZER, tagFrom } from "../flags/flags.js";
import { loadModel, modelSource } from "../io/load-model.js";
import { printJson } from "../io/output.js";
import { say } from "../terminal/say.js";
import { paintFor, printable } from "../terminal/text.js";
import { formatSpans, spansOf } from "./spans.js";

/** It has no reasoning, as most training data has none, and so it also fits a template with thinking switched off. */
const EXAMPLE = { instruction: "What is 2+2?", response: "It is four." };

const STYLES = {
  native: "the template renders reasoning from a message",
  prefixed: "the template leaves reasoning to the model, and opens the block",
  inline: "the template leaves the whole block to the model",
};

export const spec = {
  files: "none",
  examples: ["thinkpack inspect --tokenizer Qwen/Qwen3-8B"],
  common: ["--tokenizer", "--json"],
  groups: { "Model:": TOKENIZER, "Writing:": { json } },
} satisfies CommandSpec;

type InspectFlags = FlagsOf<typeof spec>;

export async function run(_: string[], flags: InspectFlags): Promise<void> {
  const tokenizer = await loadModel(await modelSource(flags));
  const options = { tag: tagFrom(flags), variables: flags.var };
  const model = detectModel(tokenizer, options);
  const syntax = detectSyntax(tokenizer, options);
  const rows = tokenizer.hasIds ? createMasker({ tokenizer, ...options }).maskRecord(EXAMPLE).rows : [];
  const example = rows.flatMap((row) => spansOf(tokenizer, row.inputIds, row.labels));
  for (const warning of [...model.warnings, ...(syntax.warning ? [syntax.warning] : [])])
    say.warning(warning);
  const { traps } = model;
  if (flags.json) return printJson({ ...model, fastEncoder: tokenizer.fast, example, syntax });

  const { thinkingSwitch: toggle } = model;
  const facts = [
    ["Style", `${model.style}: ${STYLES[model.style]}`],
    ["Block", `${model.tag.open} … ${model.tag.close}`],
    ["Prefixed", model.prefixed ? "yes: the prompt opens the block" : "no: the model opens the block"],
    ["Reasoning field", model.reasoningField ?? "none"],
    [
      "Thinking switch",
      toggle ? `${toggle.variable}=${stringifyJson(toggle.on)} (off: ${stringifyJson(toggle.off)})` : "none",
    ],
    ["End of turn", model.endOfTurn],
    ["Tool call", syntax.calls ? JSON.stringify(syntax.calls.call).slice(1, -1) : "none"],
    ["Encoder", describeEncoder(tokenizer)],
  ] as const;
  const paint = paintFor(process.stdout);
  const lines = [
    ...facts.map(([name, value]) => paint("bold", name.padEnd(17)) + printable(value)),
    `\n${paint("bold", "Example row")}`,
    tokenizer.hasIds ? formatSpans(example, paint) : "  None, since mask takes no GGUF file.",
    `\n${paint("bold", "Traps")}`,
    ...(traps.length ? traps.map(({ message }) => `  - ${printable(message)}`) : ["  None found."]),
  ];
  process.stdout.write(`${lines.join("\n")}\n`);
}

function describeEncoder({ hasIds, fast }: Tokenizer): string {
  if (!hasIds) return "none: a GGUF file gives prompts and estimated counts, but no ids";
  return fast ? "fast path" : "plain path, which is several times slower";
}
