import { audit, createProtector } from "@thinkpack/mask/audit";
import { modelFolder } from "@thinkpack/testkit";
import { loadTokenizer } from "@thinkpack/tokenizer";
import { describe, expect, it } from "vitest";

const tokenizer = await loadTokenizer(modelFolder("qwen3"));
const EMPTY = "<think>\n\n</think>\n\n";
const turn = (question, answer) =>
  `<|im_start|>user\n${question}<|im_end|>\n<|im_start|>assistant\n${answer}<|im_end|>\n`;
function rowOf(text) {
  const ids = Array.from(tokenizer.encode(text));
  return { input_ids: ids, labels: ids };
}

describe("createProtector", () => {
  const protect = createProtector({ tokenizer });
  const maskedIn = (row, shift = 0) => {
    const labels = protect(row);
    return tokenizer.decode(row.input_ids.filter((_, at) => labels[at - shift] !== row.labels[at - shift]));
  };

  it.each([
    [turn("Q", `${EMPTY}A`), EMPTY],
    [turn("Q", "<think></think>A") + turn("R", `${EMPTY}B`), `<think></think>${EMPTY}`],
    [turn("Q", "<think>\nHm.\n</think>\n\nA"), ""],
    [turn(`Is ${EMPTY} empty?`, `It is ${EMPTY}.`), ""],
    [turn("Q /no_think", `${EMPTY}A`), ""],
  ])("in %j masks %j", (text, masked) => expect(maskedIn(rowOf(text))).toBe(masked));

  it("follows padding on the left, and shifted labels", () => {
    const { input_ids: ids } = rowOf(turn("Q", `${EMPTY}A`));
    const padded = {
      input_ids: [0, 0, ...ids],
      labels: [-100, -100, ...ids],
      attention_mask: [0, 0, ...ids.map(() => 1)],
    };
    expect(maskedIn(padded)).toBe(EMPTY);
    expect(maskedIn({ input_ids: ids, labels: [...ids.slice(1), -100] }, 1)).toBe(EMPTY);
  });
});

it.each([
  ["", "", { verdict: "collapses", answersWithoutBlock: 1 }],
  [EMPTY, EMPTY, { verdict: "risky", emptyBlocksMasked: 1 }],
  [EMPTY, "<think>\nHm.\n</think>\n\n", { verdict: "collapses", emptyBlocksTrained: 1 }],
  [
    "<think>Hm.</think>",
    "<think>Hm.</think>",
    { verdict: "risky", thoughtsCancelled: 1, remedy: expect.stringContaining("SFT") },
  ],
  ["<think>Hm.</think>", "<think>Oh.</think>", { verdict: "safe", thoughtsTrained: 1 }],
])("a pair that starts with %j against %j is audited by what differs", (chosen, rejected, expected) => {
  const pair = { ...rowOf(turn("Q", `${chosen}A`)), rejected: rowOf(turn("Q", `${rejected}B`)) };
  expect(audit([pair], { tokenizer })).toMatchObject(expected);
});
