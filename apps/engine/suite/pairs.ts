// Records for distill, and a prompt that so small a model can follow.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { folder, toLines } from "./command.js";

export const pairs = [
  { instruction: "Convert 3 kilometers to meters.", output: "3000 meters" },
  { instruction: "What is the plural of mouse?", output: "mice" },
];
export const PAIRS = join(folder, "pairs.jsonl");
writeFileSync(PAIRS, toLines(pairs));

export const request = (question: string, answer: string) =>
  `${question} Explain in one sentence why the answer is ${answer}.`;

// It follows no instruction on tags, so all of its reply is taken.
const user = request("{{ question }}", "{{ answer }}");
writeFileSync(join(folder, "plain.yaml"), `user: "${user}"\npatterns: { rationale: ".+" }`);
export const PLAIN_PROMPT = ["--prompt", "plain.yaml", "--max-tokens", "80"];

/** Flags that give a method's step a prompt which so small a model can follow. */
function replacing(name: string, text: string): string[] {
  const file = `${name.replace(":", "-")}.yaml`;
  writeFileSync(join(folder, file), `user: ${JSON.stringify(text)}`);
  return ["--method-prompt", `${name}=${file}`];
}

const LIST = "Give a numbered list of two very short steps for this task: {{ question }}";
const ANSWER = "Answer in one sentence: {{ question }}";
export const SMALL_MODEL_PROMPTS: Record<string, string[]> = {
  "least-to-most": [
    ...replacing("least-to-most:split", LIST),
    ...replacing("least-to-most:solve", ANSWER),
    ...replacing("least-to-most:answer", ANSWER),
  ],
  tree: [
    ...replacing("tree:propose", LIST),
    ...replacing("tree:score", "Translate to English: Score: 7"),
    ...replacing("tree:answer", ANSWER),
  ],
  adaptive: replacing("adaptive:solve", request("{{ question }}", "{{ answer }}")),
};
