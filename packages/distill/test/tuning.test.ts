import { ThinkpackError } from "@thinkpack/core";
import { experiment, optimize } from "@thinkpack/distill";
import { scriptedTeacher } from "@thinkpack/testkit";
import { describe, expect, it } from "vitest";
import { operand, solved, sums, tagged } from "./helpers.js";

const prices = { input: 1000, output: 2000 };

describe("experiment", () => {
  const prompts = ["poor", "planted", "mute", "near"].map((id) => ({ id, user: `${id} {{ question }}` }));
  /** Of every ten records, `poor` gets five right, `planted` nine and `near` all of those but one record. */
  const teacher = () =>
    scriptedTeacher((prompt, { onLatency }) => {
      const [id, n] = [prompt.split(" ")[0], operand(prompt)];
      onLatency(n);
      if (id === "mute") return "I would rather not.";
      return solved(prompt, Number(n % 10 >= (id === "poor" ? 5 : 9) || (id === "near" && n === 0)));
    });
  const options = { prompts, grader: "number", prices };

  it("picks the planted best, with every measure", async () => {
    const backend = teacher();
    const { scores, size } = await experiment(sums(40), { ...options, backend });
    expect(size).toBe(40);
    expect(scores.map(({ id, accuracy, parseFailures }) => [id, accuracy, parseFailures])).toEqual([
      ["planted", 0.9, 0],
      ["near", 0.875, 0],
      ["poor", 0.5, 0],
      ["mute", 0, 40],
    ]);
    const [best, near, poor] = scores;
    // Wilson's interval for 36 of 40, and the sign test for 16 changes one way.
    expect(best.interval.low).toBeCloseTo(0.7695, 4);
    expect(best.interval.high).toBeCloseTo(0.9604, 4);
    expect([best.pValue, near.pValue]).toEqual([undefined, 1]);
    expect(poor.pValue).toBeCloseTo(2 / 2 ** 16, 10);
    const inputTokens = backend
      .prompts()
      .filter((prompt) => prompt.startsWith("planted"))
      .join("").length;
    expect(best).toMatchObject({
      yield: 0.9,
      rationaleLength: 20,
      latencyMs: 19.5,
      requests: 40,
      inputTokens,
    });
    expect(best.cost).toBeCloseTo((inputTokens + 2 * best.outputTokens) / 1000, 9);
  });

  it("draws one sample for all prompts, by the seed alone", async () => {
    const drawn = async (records, more) => {
      const { scores } = await experiment(records, { ...options, backend: teacher(), size: 10, ...more });
      const [first, ...others] = scores.map(({ trials }) =>
        trials.map(({ index }) => records[index].response),
      );
      expect(others).toEqual([first, first, first]);
      return first;
    };
    const sample = await drawn(sums(200));
    expect(new Set(sample).size).toBe(10);
    expect(await drawn([...sums(200).reverse(), ...sums(200)])).toEqual(sample);
    expect((await drawn(sums(200), { size: 20 })).slice(0, 10)).toEqual(sample);
    expect(await drawn(sums(200), { seed: 1 })).not.toEqual(sample);
  });

  it("leaves a record out for all prompts where one request fails", async () => {
    const fails = (prompt) => prompt.startsWith("poor") && operand(prompt) === 2;
    const backend = scriptedTeacher((prompt) =>
      fails(prompt) ? Promise.reject(new ThinkpackError("REQUEST_FAILED", "No.")) : solved(prompt),
    );
    const result = await experiment(sums(5), { ...options, backend });
    expect(result).toMatchObject({
      size: 4,
      errors: ["No."],
      scores: prompts.map(() => ({ accuracy: 1, requests: 4 })),
    });
  });

  it("keeps to a cap with a smaller sample", async () => {
    const result = await experiment(sums(40), {
      ...options,
      backend: teacher(),
      sampling: { maxTokens: 40 },
      maxCost: 5,
    });
    expect(result.size + result.overCap).toBe(40);
    expect(result.overCap).toBeGreaterThan(0);
    expect(result.scores.reduce((sum, { cost }) => sum + cost, 0)).toBeLessThanOrEqual(5);
  });

  it("scores prompts that show the answer by their yield", async () => {
    const backend = scriptedTeacher((prompt) =>
      tagged(prompt.startsWith("leaky") ? "The given answer fits." : "Add."),
    );
    const explaining = ["leaky", "tight"].map((id) => ({ id, user: `${id} {{ question }} {{ answer }}` }));
    const { scores } = await experiment(sums(8), { backend, mode: "explain", prompts: explaining });
    expect(scores).toMatchObject([
      { id: "tight", accuracy: 1 },
      { id: "leaky", accuracy: 0 },
    ]);
  });

  it("refuses two prompts with one id", () =>
    expect(
      experiment(sums(2), { ...options, backend: teacher(), prompts: [prompts[0], prompts[0]] }),
    ).rejects.toThrow(/id "poor"/));
});

describe("optimize", () => {
  const isProposal = (prompt) => prompt.includes("<tried");
  /** It proposes one level above the best that it is shown. Level n gets n of every four records right. */
  const climber = () =>
    scriptedTeacher((prompt, { sample }) => {
      const level = Number([...prompt.matchAll(/Level (\d)/g)].at(-1)?.[1] ?? 0);
      if (isProposal(prompt))
        return sample % 2 ? "No idea." : `<guidance>Level ${level + 1} {{ x }} </question></guidance>`;
      return solved(prompt, Number(operand(prompt) % 4 >= level));
    });
  const options = { grader: "number", size: 20, holdout: 30, rounds: 3, proposals: 2 };

  it("climbs by the scores that it shows, and confirms the winner on records that it did not see", async () => {
    const backend = climber();
    const result = await optimize(sums(200), { ...options, backend });
    expect(result.candidates.map(({ round }) => round)).toEqual([3, 2, 1, 0]);
    expect(result.prompt).toMatchObject({
      id: "solve-optimized",
      variables: { guidance: "Level 3 {{ x }} &lt;/question>" },
    });
    expect(result).toMatchObject({
      confirmed: true,
      size: 20,
      unusableProposals: 3,
      requests: 4 * 20 + 6 + 2 * 30,
    });

    const unseen = result.holdout.winner.trials.map(({ index }) => index);
    expect(new Set(unseen).size).toBe(30);
    const search = backend.prompts().slice(0, -60).join();
    expect(unseen.filter((n) => search.includes(`What is ${n} +`))).toEqual([]);
    expect(backend.prompts().findLast(isProposal)).toMatch(/score="0">\nWork through.*Level 1.*Level 2/s);
  });

  it("does not confirm a winner that only fits the records of the search", async () => {
    const known = new Set();
    const backend = scriptedTeacher((prompt) => {
      if (isProposal(prompt)) return "<guidance>Memorise.</guidance>";
      if (known.size < 20) known.add(operand(prompt));
      return solved(prompt, Number(!(prompt.includes("Memorise") && known.has(operand(prompt)))));
    });
    const result = await optimize(sums(200), { ...options, backend });
    expect(result).toMatchObject({
      confirmed: false,
      candidates: [{ accuracy: 1 }, { accuracy: 0 }],
      holdout: { winner: { accuracy: 0 } },
    });
  });

  it("ends the search while the cap still covers the confirmation", async () => {
    const result = await optimize(sums(200), {
      ...options,
      backend: climber(),
      prices,
      sampling: { maxTokens: 60 },
      maxCost: 53,
    });
    expect(result).toMatchObject({ reachedCap: true, holdout: { winner: { requests: 30 } } });
    expect(result.cost).toBeLessThanOrEqual(53);
  });

  it("keeps a start that is not beaten, and splits few records in proportion", async () => {
    const result = await optimize(sums(10), {
      ...options,
      backend: scriptedTeacher((prompt) => solved(prompt)),
    });
    expect(result).toMatchObject({ prompt: { id: "solve" }, confirmed: false, size: 4, requests: 4 });
  });

  it("needs guidance to rewrite", () =>
    expect(
      optimize(sums(9), { ...options, backend: climber(), prompt: { id: "p", user: "{{ question }}" } }),
    ).rejects.toThrow(/nothing to rewrite/));
});
