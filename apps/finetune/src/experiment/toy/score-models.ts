import { hybridGenerate } from "@thinkpack/hybrid";
import { applySteerTemplate } from "@thinkpack/steer";
import { loadTokenizer } from "@thinkpack/tokenizer";
import { type Generating, generateAll } from "../../generate-all.js";
import { checkConversion } from "../check-conversion.js";
import { score } from "../score.js";
import { asked, type Task } from "../task.js";
import { checkpointsOf } from "../train.js";
import type { Workshop } from "../workshop.js";
import type { StrategyName } from "./arms.js";
import { OWN_THOUGHTS, STRATEGY_NAMES } from "./arms.js";
import type { Scores } from "./results.js";
import type { Settings } from "./settings.js";
import { NEW_STYLE } from "./task.js";

const COLLAPSING: StrategyName[] = ["no-block", "empty-block"];
const CONVERSION_TASKS = 20;

export async function scoreModels(workshop: Workshop, tasks: Task[], settings: Settings): Promise<Scores> {
  const { sampling, tuning } = settings;
  const tokenizer = await loadTokenizer(workshop.path("base"));
  const conversations = tasks.map(asked);
  const steps = checkpointsOf(tuning);
  const adapters = [
    ...STRATEGY_NAMES.flatMap((strategy) => steps.map((step) => `${strategy}-${step}`)),
    ...Object.keys(OWN_THOUGHTS).map((name) => `${name}-${tuning.steps}`),
  ];

  return workshop.serving(adapters, async (client) => {
    const last = (name: string) => client.adapter("base", `${name}-${tuning.steps}`);
    await checkConversion(workshop, "traces", tasks.slice(0, CONVERSION_TASKS), {
      backend: last("traces"),
      tokenizer,
      sampling,
    });
    const base = client.model("base");
    const scoreOf = async (generation: Pick<Generating, "backend" | "steering">, lesson = NEW_STYLE) =>
      score(await generateAll(conversations, { ...generation, tokenizer, sampling }), tasks, lesson);
    const scores: Scores = {
      base: await scoreOf({ backend: base }),
      checkpoints: [],
      steered: [],
      ownThoughts: {},
    };

    for (const [name, { lesson }] of Object.entries(OWN_THOUGHTS))
      scores.ownThoughts[name] = await scoreOf({ backend: last(name) }, lesson);
    for (const strategy of STRATEGY_NAMES) {
      for (const step of steps)
        scores.checkpoints.push({
          strategy,
          step,
          ...(await scoreOf({ backend: client.adapter("base", `${strategy}-${step}`) })),
        });
    }
    for (const strategy of COLLAPSING) {
      const adapter = last(strategy);
      const prompts = applySteerTemplate(conversations, { tokenizer });
      const hybrid = await hybridGenerate(prompts, {
        base,
        adapter,
        tokenizer,
        reasoning: sampling,
        answer: sampling,
      });
      // A thought begins with the question's first digit, as a real model's begins with "Okay".
      const firstDigit: Generating["steering"] = ({ messages }) => ({
        prefix: String(messages[0]?.content).charAt(0),
      });
      scores.steered.push(
        { strategy, decoding: "open", ...(await scoreOf({ backend: adapter, steering: () => ({}) })) },
        { strategy, decoding: "seeded", ...(await scoreOf({ backend: adapter, steering: firstDigit })) },
        {
          strategy,
          decoding: "hybrid",
          ...(await score(hybrid, tasks, NEW_STYLE)),
        },
      );
    }
    // Shows what a masked adapter learnt in the place where it was trained: after an empty block.
    const closed = await scoreOf({ backend: last("mask-think"), steering: () => ({ close: true }) });
    scores.steered.push({ strategy: "mask-think", decoding: "closed", ...closed });
    return scores;
  });
}
