// The two models on which the probe and the repairs are tried. Each is taught as in its own experiment.
import type { Grader } from "@thinkpack/stats";
import type { Arm, Lesson } from "../arms.js";
import { teachPretrained } from "../pretrained/run-seed.js";
import * as pretrained from "../pretrained/settings.js";
import * as words from "../pretrained/task.js";
import type { Task } from "../task.js";
import * as toy from "../toy/settings.js";
import * as sums from "../toy/task.js";
import { teachToy } from "../toy/train-models.js";
import type { Training } from "../train.js";
import type { Workshop } from "../workshop.js";

export const ARMS = {
  plain: { label: "No block", strategy: "no-block" },
  empty: { label: "Empty block", strategy: "empty-block" },
  masked: { label: "Masked", strategy: "traces" },
  closed: { label: "Masked, close tag trained", strategy: "train-close-tag" },
  cured: { label: "Own thoughts", strategy: "traces" },
} satisfies Record<string, Pick<Arm, "label" | "strategy">>;

export type ArmName = keyof typeof ARMS;

export interface Settings {
  /** The teaching, the fine-tuning and the tasks. */
  model: typeof toy.SETTINGS | typeof pretrained.SETTINGS;
  arms: ArmName[];
  /** The share of records with an own thought, in the arm that has them. */
  share: number;
  /** The checkpoints that are probed and sampled. */
  steps: number[];
  /** The test tasks that are probed, and the further ones that are sampled. */
  prompts: number;
  samples: number;
  /** The arms whose last checkpoint is repaired. */
  repaired: ArmName[];
}

export interface Subject {
  name: string;
  seeds: number;
  /** The seed on which the probe's thresholds were chosen. */
  calibrationSeed?: number;
  settings: Settings;
  lesson: Lesson;
  grader: Grader;
  /** Leaves the base model in the workshop. */
  teach(
    workshop: Workshop,
    seed: number,
  ): Promise<{ tuning: Task[]; test: Task[]; training: Omit<Training, "seed"> }>;
}

export const TOY: Subject = {
  name: "The toy",
  seeds: 3,
  calibrationSeed: 1,
  settings: {
    model: toy.SETTINGS,
    arms: ["plain", "empty", "masked", "closed", "cured"],
    share: 0.3,
    steps: [10, 20, 25, 30, 35, 40, 45, 50, 60, 80, 120, 200],
    prompts: 16,
    samples: 100,
    repaired: ["plain", "empty"],
  },
  lesson: sums.NEW_STYLE,
  grader: "number",
  async teach(workshop, seed) {
    const { batchSize, tuning } = toy.SETTINGS;
    const tasks = sums.generateTasks(seed, toy.sizesOf(toy.SETTINGS));
    await teachToy(workshop, tasks.teaching, seed, toy.SETTINGS);
    return { ...tasks, training: { ...tuning, batchSize, saveSteps: 5 } };
  },
};

export const PRETRAINED: Subject = {
  name: "SmolLM2-135M",
  seeds: 1,
  settings: {
    model: pretrained.SETTINGS,
    arms: ["plain", "masked", "closed", "cured"],
    share: 0.1,
    steps: [4, 8, 12, 20, 40, 80],
    prompts: 8,
    samples: 32,
    repaired: ["plain"],
  },
  lesson: words.HOUSE_STYLE,
  grader: words.KINDS.counts.grader,
  async teach(workshop, seed) {
    const { tuning, test } = await teachPretrained(workshop, seed, pretrained.SETTINGS);
    return { tuning, test: test.counts, training: { ...pretrained.SETTINGS.tuning, saveSteps: 4 } };
  },
};
