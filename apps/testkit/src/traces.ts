import { readCorpus } from "./corpus.js";

export interface Trace {
  instruction: string;
  reasoning: string;
  response: string;
}

/** The 1,234 real traces of the corpus as training records. It splits them itself, so that it can check `parse` and `mask`. */
export function corpusTraces(): Trace[] {
  const rows = (file: string) => readCorpus<Record<string, string>>("outputs", file);
  const split = ["qwen3-8b-simpleqa.jsonl", "r1-distill-llama-8b-simpleqa.jsonl"]
    .flatMap(rows)
    .map((row) => [row.problem, `${row.thought}${row.response}`]);
  const whole = ["r1-distill-qwen-32b-gsm8k.json", "r1-distill-qwen-32b-math-truncated.json"]
    .flatMap(rows)
    .map((row) => [row.insufficient_question ?? row.question, row.model_answer]);

  return [...split, ...whole].map(([instruction = "", output = ""]) => {
    const [reasoning = "", ...answer] = output
      .replace(/<think>|<\|im_end\|>|<｜end▁of▁sentence｜>/g, "")
      .split("</think>");
    return { instruction, reasoning: reasoning.trim(), response: answer.join("").trim() };
  });
}
