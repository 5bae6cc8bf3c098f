import type { Question } from "../run/teacher.js";
import type { Task } from "../task.js";
import type { Method } from "./method.js";

/** Asks for the whole trace in one request. */
export function direct(build: (task: Task) => Question): Method {
  return (task) => {
    const question = build(task);
    return {
      requests: [{ question, most: 1, likely: 1, quotes: 0 }],
      async *drafts(ask) {
        yield { question, reply: await ask(question) };
      },
    };
  };
}
