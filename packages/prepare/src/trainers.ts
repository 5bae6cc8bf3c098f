// What each trainer takes, and the settings under which it trains on that unchanged.
import { ThinkpackError } from "@thinkpack/core";
import { listed } from "@thinkpack/core/internal";
import type { FormName } from "./forms/types.js";

export const TRAINER_NAMES = ["trl", "axolotl", "unsloth", "llama-factory", "ms-swift"] as const;

export type TrainerName = (typeof TRAINER_NAMES)[number];

/** What a trainer's configuration depends on. */
export interface Training {
  /** The model's folder or Hub id. */
  model: string;
  /** The file or folder of rows, and a text that changes whenever they do. */
  data: string;
  fingerprint: string;
  /** From `prepare`'s summary. */
  form: FormName;
  longestRow: number;
  /** The token that ends a turn, where that is not the tokenizer's eos token. */
  endOfTurn?: string;
}

interface Trainer {
  /** Default: token ids. */
  form?: "messages";
  takesPreferences?: true;
  /** Set where the rows are a folder for `load_from_disk`, and not a file. */
  isFolder?: true;
  ending: ".yaml" | ".py";
  command(training: Training): string;
  /** A line that is false is left out. */
  lines(training: Training): (string | false | undefined)[];
}

/** JSON's strings are valid in YAML and in Python. */
const text = JSON.stringify;
const loaderOf = (data: string) => (data.toLowerCase().endsWith(".parquet") ? "parquet" : "json");
const METHODS = { tokens: "SFT", messages: "SFT", pairs: "DPO", labelled: "KTO" } as const;
const SFT_TERM = '["sigmoid", "sft"]';

export const TRAINERS: Record<TrainerName, Trainer> = {
  trl: {
    takesPreferences: true,
    ending: ".yaml",
    command: ({ form }) => `trl ${METHODS[form].toLowerCase()} --config`,
    lines: ({ model, data, form, longestRow, endOfTurn }) => [
      `model_name_or_path: ${text(model)}`,
      `datasets: [{ path: ${loaderOf(data)}, data_files: ${text(data)} }]`,
      `max_length: ${longestRow} # The longest row. The default would cut answers off.`,
      form === "tokens" && endOfTurn && `eos_token: ${text(endOfTurn)}`,
      form === "pairs" &&
        `loss_type: ${SFT_TERM} # Without the SFT term, a thought on both sides cancels out.`,
      "use_peft: true",
      "lora_target_modules: all-linear",
      form === "tokens" && "learning_rate: 1.0e-4",
      "output_dir: tuned",
    ],
  },
  unsloth: {
    takesPreferences: true,
    ending: ".py",
    command: () => "python",
    lines: ({ model, data, form, longestRow }) => [
      "from unsloth import FastLanguageModel",
      "from datasets import load_dataset",
      `from trl import ${METHODS[form]}Config, ${METHODS[form]}Trainer`,
      "",
      `model, tokenizer = FastLanguageModel.from_pretrained(${text(model)}, max_seq_length=${longestRow})`,
      "model = FastLanguageModel.get_peft_model(model)",
      `rows = load_dataset("${loaderOf(data)}", data_files=${text(data)}, split="train")`,
      `config = ${METHODS[form]}Config("tuned", max_length=${longestRow}${form === "pairs" ? `, loss_type=${SFT_TERM}` : ""})`,
      `trainer = ${METHODS[form]}Trainer(model, args=config, train_dataset=rows, processing_class=tokenizer)`,
      "trainer.train()",
      "trainer.save_model()",
    ],
  },
  axolotl: {
    ending: ".yaml",
    command: () => "axolotl train",
    lines: ({ model, data, fingerprint, longestRow }) => [
      `base_model: ${text(model)}`,
      `datasets: [{ path: ${text(data)}, ds_type: ${loaderOf(data)}, type: null }] # With no type, the rows are taken as they are.`,
      `dataset_prepared_path: last_run_prepared/${fingerprint} # Named for these rows, or Axolotl would reuse older ones.`,
      `sequence_len: ${longestRow} # The longest row. Longer ones would be dropped.`,
      "adapter: lora",
      "lora_r: 16",
      "lora_alpha: 32",
      "lora_target_linear: true",
      "learning_rate: 1.0e-4",
      "micro_batch_size: 2",
      "gradient_accumulation_steps: 4",
      "output_dir: tuned",
    ],
  },
  "llama-factory": {
    isFolder: true,
    ending: ".yaml",
    command: () => "llamafactory-cli train",
    lines: ({ model, data, longestRow }) => [
      `model_name_or_path: ${text(model)}`,
      `tokenized_path: ${text(data)} # The rows are taken as they are, so no template is applied.`,
      "dataset: unused # It wants a name, and does not look it up.",
      "template: empty",
      `cutoff_len: ${longestRow}`,
      "stage: sft",
      "do_train: true",
      "finetuning_type: lora",
      "learning_rate: 1.0e-4",
      "output_dir: tuned",
    ],
  },
  "ms-swift": {
    form: "messages",
    ending: ".yaml",
    command: () => "swift sft",
    lines: ({ model, data }) => [
      `model: ${text(model)}`,
      "use_hf: true",
      `dataset: ${text(data)}`,
      "loss_scale: default+ignore_empty_think # Keeps the empty blocks out of the loss.",
      "add_non_thinking_prefix: false # The messages have their blocks already.",
      "strict: true # A row that it cannot read is an error, and is not replaced by another.",
      "tuner_type: lora",
      "output_dir: tuned",
    ],
  },
};

export function checkTrainer(name: string | undefined): void {
  if (name === undefined || Object.hasOwn(TRAINERS, name)) return;
  throw new ThinkpackError(
    "INVALID_OPTION",
    `The trainer "${name}" is unknown. Give ${listed(TRAINER_NAMES, "or")}.`,
  );
}

/**
 * Where a trainer's files go. An `output` with the ending of a data file names the rows, and the configuration goes beside
 * them. Any other names a folder for both.
 */
export function placeTraining(name: TrainerName, output: string) {
  checkTrainer(name);
  const { isFolder = false, ending } = TRAINERS[name];
  const named = /^(.+)\.(?:jsonl?|ndjson|parquet)(?:\.gz)?$/i.exec(output)?.[1];
  const stem = named ?? `${output.replace(/[\\/]+$/, "")}/train`;
  return {
    stem,
    isFolder,
    data: isFolder ? stem : named ? output : `${stem}.jsonl`,
    config: `${stem}.${name}${ending}`,
  };
}

/** The text of a configuration that trains a LoRA adapter on the rows, and the command that takes its file. */
export function configureTraining(
  name: TrainerName,
  training: Training,
): { config: string; command: string } {
  checkTrainer(name);
  const lines = TRAINERS[name].lines(training).filter((line) => typeof line === "string");
  return { config: `${lines.join("\n")}\n`, command: TRAINERS[name].command(training) };
}
