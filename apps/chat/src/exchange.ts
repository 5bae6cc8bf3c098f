import type { PipelineEvent } from "@thinkpack/parse/pipeline";
import type { FinishReason, ParsedResponse, ResponseToolCall } from "@thinkpack/parse/providers";
import { create, find } from "./dom.js";

const STATUSES = {
  waiting: "Waiting",
  thinking: "Thinking",
  answering: "Answering",
  valid: "Valid reasoning",
  hidden: "Hidden reasoning",
  empty: "Empty reasoning",
  truncated: "Truncated reasoning",
  missing: "No reasoning",
  stopped: "Stopped",
  failed: "Failed",
};

const PROBLEMS: Partial<Record<FinishReason, string>> = {
  length: "The model reached its token limit.",
  "content-filter": "The provider stopped this reply.",
  interrupted: "The connection ended before the model finished.",
};

/** Adds a prompt to the log, and draws the reply from its events. */
export function createExchange(log: HTMLElement, prompt: string) {
  const article = find("article", document.importNode(find<HTMLTemplateElement>("#exchange").content, true));
  const thought = find<HTMLDetailsElement>(".thought", article);
  const reasoning = find(".reasoning", article);
  const answer = find(".answer", article);
  find(".prompt", article).append(prompt);
  log.append(article);

  /** The thought folds away once the answer starts, unless the reader has taken charge of it. */
  let toggled = false;
  find("summary", thought).addEventListener("click", () => {
    toggled = true;
  });

  function setStatus(status: keyof typeof STATUSES, problem = ""): void {
    if (article.dataset.status === status) return;
    article.dataset.status = status;
    article.ariaBusy = String(["waiting", "thinking", "answering"].includes(status));
    find(".status", article).textContent = STATUSES[status];
    find(".problem", article).textContent = problem;
    thought.hidden = !reasoning.hasChildNodes();
    if (!toggled) thought.open = !answer.hasChildNodes();
  }

  function finish({ status, hasHiddenReasoning, finish, usage }: ParsedResponse): void {
    setStatus(hasHiddenReasoning && status === "valid" ? "hidden" : status, PROBLEMS[finish]);
    const tokens = usage.outputTokens === undefined ? "" : ` · ${usage.outputTokens} tokens`;
    find(".details", article).textContent = `finish: ${finish}${tokens}`;
  }

  function show(event: PipelineEvent): void {
    switch (event.type) {
      case "reasoning":
        reasoning.append(event.text);
        setStatus("thinking");
        break;
      case "answer":
        answer.append(event.text);
        setStatus("answering");
        break;
      case "reclassify":
        reasoning.replaceChildren(answer.textContent.trimStart());
        answer.replaceChildren();
        setStatus("thinking");
        break;
      case "tool-call":
        find(".calls", article).append(drawCall(event.call));
        break;
      case "finish":
        finish(event.result);
    }
  }

  setStatus("waiting");
  return { show, setStatus };
}

function drawCall({ name, arguments: values, rawArguments, error }: ResponseToolCall): HTMLElement {
  const caption = create("figcaption", "Tool call ", create("code", name));
  if (error) caption.append(create("em", error));
  return create("figure", caption, create("pre", values ? JSON.stringify(values, null, 2) : rawArguments));
}
