import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { SETTINGS as PREFERENCES } from "../src/experiment/preferences/arms.js";
import { render as renderPreferences } from "../src/experiment/preferences/render.js";
import { render as renderPretrained } from "../src/experiment/pretrained/render.js";
import { SETTINGS as PRETRAINED } from "../src/experiment/pretrained/settings.js";
import {
  generateTasks as generateWordTasks,
  HOUSE_STYLE,
  KINDS,
  taughtAnswer,
} from "../src/experiment/pretrained/task.js";
import { render as renderProbe } from "../src/experiment/probe/render.js";
import * as probed from "../src/experiment/probe/subjects.js";
import { score } from "../src/experiment/score.js";
import { render } from "../src/experiment/toy/render.js";
import { SETTINGS } from "../src/experiment/toy/settings.js";
import { generateTasks, NEW_ANSWER, NEW_STYLE } from "../src/experiment/toy/task.js";

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), "utf8");
const lastDigit = (sum) =>
  ((sum.match(/-?\d/g).reduce((total, term) => total + Number(term), 0) % 10) + 10) % 10;

describe("the toy model's task", () => {
  const SIZES = { teaching: 50_000, tuning: 2000, test: 200 };
  const { teaching, tuning, test } = generateTasks(1, SIZES);

  it("has right answers and right steps", () => {
    for (const { question, steps, answer } of [...tuning, ...test]) {
      const equations = steps.split(",").map((step) => step.split("="));
      expect(equations.map(([sum]) => lastDigit(sum))).toEqual(equations.map(([, result]) => Number(result)));
      expect(question[0] + equations.map(([sum]) => sum.slice(1)).join("")).toBe(question);
      expect([answer, Number(steps.at(-1))]).toEqual([lastDigit(question), lastDigit(question)]);
    }
  });

  it("holds its test questions out, and favours no answer", () => {
    const heldOut = new Set(test.map(({ question }) => question));
    expect(heldOut.size).toBe(200);
    expect([...teaching, ...tuning].filter(({ question }) => heldOut.has(question))).toEqual([]);
    for (let digit = 0; digit < 10; digit++)
      expect(teaching.filter(({ answer }) => answer === digit).length / teaching.length).toBeCloseTo(0.1, 2);
  });

  it("follows the seed", () => {
    expect(generateTasks(1, SIZES).test).toEqual(test);
    expect(generateTasks(2, SIZES).test).not.toEqual(test);
  });
});

it("scores reasoning, answers and style apart", async () => {
  const raws = ["<think>1+1=2</think>[2]", "<think>1+1=3</think>3", "<think></think>2", "<think>1+1=2"];
  const tasks = raws.map(() => ({ question: "1+1", steps: "1+1=2", answer: 2 }));
  const outputs = raws.map((raw) => ({ raw }));
  expect(await score(outputs, tasks, NEW_STYLE)).toMatchObject({
    vr: 0.5,
    er: 0.25,
    tr: 0.25,
    passAt1: 0.5,
    lesson: 0.25,
    both: 0.25,
    rightSteps: 0.5,
  });
  const shifted = ["<think>1+1=2</think>3", "<think></think>3", "<think>1+1=2</think>2", "3"].map((raw) => ({
    raw,
  }));
  expect(await score(shifted, tasks, NEW_ANSWER)).toMatchObject({ lesson: 0.75, both: 0.25 });
});

describe("the tasks in words", () => {
  const { teaching, tuning, test } = generateWordTasks(1, { teaching: 560, tuning: 320, test: 50 });
  const COMPASS = ["north", "east", "south", "west"];
  const DEGREES = { right: 90, around: 180, left: 270 };

  it("have right answers", () => {
    for (const { question, answer } of [...tuning, ...test.counts]) {
      const terms = question.replaceAll("lose ", "-").match(/-?\d/g);
      expect(answer).toBe(terms.reduce((sum, term) => sum + Number(term), 0));
    }
    for (const { question, answer } of test.turns) {
      const start = 90 * COMPASS.findIndex((name) => question.includes(name));
      const end = question.match(/right|around|left/g).reduce((sum, turn) => sum + DEGREES[turn], start);
      expect(answer).toBe(COMPASS[(end % 360) / 90]);
    }
  });

  it("hold their tests out, and keep turns out of the fine-tuning", () => {
    const heldOut = new Set([...test.counts, ...test.turns].map(({ question }) => question));
    expect(heldOut.size).toBe(100);
    expect([...teaching, ...tuning].filter(({ question }) => heldOut.has(question))).toEqual([]);
    expect(tuning.filter(({ question }) => question.includes("turn"))).toEqual([]);
  });

  it.each(Object.keys(KINDS))("of the kind %s are graded alike in both styles", async (kind) => {
    const scoreOf = (write) => {
      const turns = test[kind].map((task) => ({ raw: `<think>${task.steps}</think>${write(task)}` }));
      return score(turns, test[kind], HOUSE_STYLE, KINDS[kind].grader);
    };
    expect(await scoreOf(taughtAnswer)).toMatchObject({ passAt1: 1, rightSteps: 1, lesson: 0 });
    expect(await scoreOf(HOUSE_STYLE.answer)).toMatchObject({ passAt1: 1, both: 1 });
  });
});

it.each([
  ["results", SETTINGS, render],
  ["results/pretrained", PRETRAINED, renderPretrained],
  ["results/probe-toy", probed.TOY.settings, (results) => renderProbe(results, probed.TOY)],
  [
    "results/probe-pretrained",
    probed.PRETRAINED.settings,
    (results) => renderProbe(results, probed.PRETRAINED),
  ],
  ["results/preferences", PREFERENCES, renderPreferences],
])(
  "the tables and charts in %s are those of the saved scores, and of the present settings",
  (folder, settings, render) => {
    const results = JSON.parse(read(`${folder}/scores.json`));
    expect(results.settings).toEqual(settings);
    for (const [name, text] of Object.entries(render(results))) {
      expect(read(`${folder}/${name}`)).toBe(text);
      expect(read("../../docs/evidence/experiments.md")).toContain(
        name.endsWith(".md") ? text : `${folder}/${name}`,
      );
    }
  },
);
