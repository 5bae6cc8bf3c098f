import { EMPTY_TURN, type PartialCall, type TurnState } from "@thinkpack/parse/events";
import type { FinishReason, ResponseToolCall } from "@thinkpack/parse/providers";
import { create, find } from "./dom.js";
import { drawMarkdown } from "./markdown.js";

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

type Status = keyof typeof STATUSES;
export type Exchange = ReturnType<typeof createExchange>;

/** How close to the end, in pixels, the reader must be for the page to follow new text. */
const FOLLOW_WITHIN = 48;

function following(draw: () => void): void {
  const scroller = find("main");
  const atEnd = scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < FOLLOW_WITHIN;
  draw();
  if (atEnd) scroller.scrollTop = scroller.scrollHeight;
}

function statusOf({ result, reasoning, answer, partialCalls }: TurnState): Status {
  if (result) return result.hasHiddenReasoning && result.status === "valid" ? "hidden" : result.status;
  return answer || partialCalls.length ? "answering" : reasoning ? "thinking" : "waiting";
}

/** Adds one request to the log, and draws its reply. A request that follows a tool's result has no prompt. */
export function createExchange(prompt = "") {
  const article = find("article", document.importNode(find<HTMLTemplateElement>("#exchange").content, true));
  const thought = find<HTMLDetailsElement>(".thought", article);
  const write = (selector: string, text: string) => {
    find(selector, article).textContent = text;
  };
  write(".prompt", prompt);
  find("#log").append(article);
  article.scrollIntoView({ block: "end" });

  /** The thought folds away once the answer starts, unless the reader has taken charge of it. */
  let toggled = false;
  find("summary", thought).addEventListener("click", () => {
    toggled = true;
  });
  let drawn: TurnState = EMPTY_TURN;
  let frame = 0;

  function draw(turn: TurnState, status = statusOf(turn), problem = ""): void {
    const { reasoning, answer, partialCalls, toolCalls, result } = turn;
    if (reasoning !== drawn.reasoning) write(".reasoning", reasoning);
    if (answer !== drawn.answer) find(".answer", article).replaceChildren(...drawMarkdown(answer));
    find(".calls", article).replaceChildren(...[...toolCalls, ...partialCalls].map(drawCall));
    drawn = turn;
    thought.hidden = !reasoning;
    if (!toggled) thought.open = !answer;
    article.dataset.status = status;
    article.ariaBusy = String(["waiting", "thinking", "answering"].includes(status));
    write(".status", STATUSES[status]);
    write(".problem", problem || ((result && PROBLEMS[result.finish]) ?? ""));
    const tokens = result?.usage.outputTokens === undefined ? "" : ` · ${result.usage.outputTokens} tokens`;
    write(".details", result ? `finish: ${result.finish}${tokens}` : "");
  }

  function show(...what: Parameters<typeof draw>): void {
    cancelAnimationFrame(frame);
    following(() => draw(...what));
  }

  show(EMPTY_TURN);
  return {
    show,
    /** A server may send many events between two frames, and Markdown is read anew each time. */
    showSoon(turn: TurnState): void {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => show(turn));
    },
    /** Draws under each call what the model is told of it. */
    showResults(results: string[]): void {
      following(() => {
        for (const [at, figure] of article.querySelectorAll("figure").entries())
          figure.append(create("output", results[at] ?? ""));
      });
    },
    leaveOut: () => following(() => write(".left-out", "Left out of what the model is told")),
  };
}

function drawCall(call: ResponseToolCall | PartialCall): HTMLElement {
  const caption = create("figcaption", "Tool call ", create("code", call.name));
  if ("error" in call && call.error) caption.append(create("em", call.error));
  const text = call.arguments ? JSON.stringify(call.arguments, null, 2) : call.rawArguments;
  return create("figure", caption, create("pre", text));
}
