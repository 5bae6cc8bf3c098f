/** With these, a seed takes about a quarter of an hour on one core. */
export const SETTINGS = {
  batchSize: 32,
  teaching: { steps: 3000, learningRate: 1e-3 },
  tuning: { steps: 200, saveSteps: 25, learningRate: 3e-4, loraRank: 8 },
  testTasks: 200,
  /** Twice the longest right output. */
  sampling: { temperature: 0, maxTokens: 80 },
};

export type Settings = typeof SETTINGS;

/** Shows in about ten minutes that every part runs. The model learns too little to show anything else. */
export const SMOKE_TEST: Settings = {
  ...SETTINGS,
  teaching: { ...SETTINGS.teaching, steps: 150 },
  tuning: { ...SETTINGS.tuning, steps: 2, saveSteps: 2 },
  testTasks: 10,
};

/** How many tasks each part takes. */
export const sizesOf = ({ batchSize, teaching, tuning, testTasks }: Settings) => ({
  teaching: teaching.steps * batchSize,
  tuning: tuning.steps * batchSize,
  test: testTasks,
});
