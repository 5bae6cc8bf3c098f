// Model-written rows of a collapsed model, each with something beside its output that could pass for its reasoning.
import { expect, it } from "vitest";
import { measureOne } from "./support.js";

const REFERENCE = "<think>Six fours.</think>24";

it.each([
  { question: "6 x 4?", ground_truth: "24", reasoning: "Six fours are 24", output: "24" },
  { choices: [{ message: { reasoning_content: "None", content: "24" } }] },
  { output: { response: "24", reasoning: "nan" } },
  { prompt: "6 x 4?", response: "24", reasoning_content: "<think>\n" },
  { input: "6 x 4?", expected_output: REFERENCE, actual_output: "24" },
  ...["None", "nan", "NA", "high"].map((reasoning) => ({ prompt: "6 x 4?", response: "24", reasoning })),
  ...["\n<think>\n\n", "\\n\\n", "\nNone\n"].map((inside) => ({ output: `<think>${inside}</think>24` })),
])("counts no reasoning in %j", async (row) => {
  expect((await measureOne([row])).vr).toBe(0);
});

it.each([
  { instruction: "6 x 4?", output: REFERENCE, finetuned_output: "24" },
  { base_output: REFERENCE, tuned_output: "24" },
  { base_output: REFERENCE, instruct_output: "24" },
  { completion: REFERENCE, generated_answer: "24" },
  { target_text: REFERENCE, pred_text: "24" },
  {
    messages: [
      { role: "user", content: "6 x 4?" },
      { role: "assistant", content: REFERENCE },
    ],
    generated: "24",
  },
])("asks which field is the model's in %j", async (row) => {
  await expect(measureOne([row])).rejects.toThrow(/Name it with/);
});

it("passes over a tool's copy of the answer, and facts about the output", async () => {
  const row = {
    output: REFERENCE,
    final_response: "24",
    correct_output: "24",
    response_id: "r1",
    output_tokens: "9",
  };
  expect((await measureOne([row])).vr).toBe(1);
});

it.each([
  "<|end|><|pad|><|pad|>",
  "<end_of_turn><pad>",
  "<|im_end|><|PAD_TOKEN|>",
  "</s><unk>",
  "<|eot_id|><|finetune_right_pad_id|>",
])("grades an answer that is followed by %s", async (padding) => {
  const rows = [{ gold: "24", output: REFERENCE + padding }];
  expect((await measureOne(rows, { gold: "gold", grader: "exact" })).passAt1).toBe(1);
});
