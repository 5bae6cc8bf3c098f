import { type PipelineOptions, readPipeline } from "@thinkpack/parse/pipeline";
import { type ParsedResponse, type ResponseSource, toMessages } from "@thinkpack/parse/providers";
import { create, find } from "./dom.js";
import { createExchange } from "./exchange.js";
import { replay, SAMPLES } from "./samples.js";
import { ask, type Message, readServer } from "./server.js";
import { CLOCK, runCalls } from "./tools.js";

/** How close to the end, in pixels, the reader must be for the page to follow new text. */
const FOLLOW_WITHIN = 48;

/** A model that calls a tool again and again is stopped after this many requests. */
const MAX_STEPS = 5;

const scroller = find("main");
const log = find("#log");
const serverForm = find<HTMLFormElement>("#server");
const composer = find<HTMLFormElement>("#composer");
const input = find<HTMLTextAreaElement>("textarea");

/** What the server is told of the chat. Samples stay out of it, and so does reasoning once its turn is over. */
let history: Message[] = [];
let running: AbortController | undefined;

async function converse(
  prompt: string,
  open: (signal: AbortSignal) => ResponseSource | Promise<ResponseSource>,
  options: PipelineOptions,
): Promise<ParsedResponse | undefined> {
  const controller = new AbortController();
  const { signal } = controller;
  const exchange = createExchange(log, prompt);
  setRunning(controller);
  scroller.scrollTop = scroller.scrollHeight;
  try {
    // This page tells the model nothing private, so the filter could only remove code like `Promise<UserPreferences>`.
    for await (const event of readPipeline(await open(signal), { ...options, filter: false, signal })) {
      following(() => exchange.show(event));
      if (event.type === "finish") return event.result;
    }
  } catch (error) {
    if (signal.aborted) exchange.setStatus("stopped");
    else following(() => exchange.setStatus("failed", (error as Error).message));
  } finally {
    if (running === controller) setRunning(undefined);
  }
}

/** One reply streams at a time, so starting another stops it. */
function setRunning(controller: AbortController | undefined): void {
  running?.abort();
  running = controller;
  find("#send").hidden = Boolean(controller);
  find("#stop").hidden = !controller;
}

function following(draw: () => void): void {
  const atEnd = scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < FOLLOW_WITHIN;
  draw();
  if (atEnd) scroller.scrollTop = scroller.scrollHeight;
}

async function send(): Promise<void> {
  const prompt = input.value.trim();
  if (!prompt || running) return;
  find<HTMLDetailsElement>("#settings").open = !serverForm.checkValidity();
  if (!serverForm.reportValidity()) return;

  input.value = "";
  const server = readServer(serverForm);
  const messages: Message[] = [...history, { role: "user", content: prompt }];
  const tools = [
    ...server.tools.filter((name) => name !== CLOCK.function.name),
    ...(server.hasClock ? [CLOCK] : []),
  ];
  const options = { prefixed: server.prefixed, tools: tools.length ? tools : undefined };
  const steps: Message[] = [];
  let shown = prompt;

  for (let step = 1; step <= MAX_STEPS; step++) {
    const result = await converse(shown, (signal) => ask(server, [...messages, ...steps], signal), options);
    const results = result && server.hasClock && runCalls(result.toolCalls);
    if (!results) {
      if (result?.hasAnswer) history = [...messages, { role: "assistant", content: result.answer }];
      return;
    }
    steps.push(...toMessages(result, { provider: server.provider, results }));
    shown = `${CLOCK.function.name}: ${results.join("\n")}`;
  }
  createExchange(log, shown).setStatus(
    "failed",
    `The model was still calling tools after ${MAX_STEPS} requests.`,
  );
}

for (const sample of SAMPLES) {
  const button = create("button", sample.title);
  button.addEventListener("click", () =>
    converse(sample.prompt, () => replay(sample), { tools: sample.tools }),
  );
  find("#samples").append(button);
}

composer.addEventListener("submit", (event) => {
  event.preventDefault();
  send();
});
// A form that submitted itself would put the key in the address bar.
serverForm.addEventListener("submit", (event) => event.preventDefault());
input.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  composer.requestSubmit();
});
find("#stop").addEventListener("click", () => setRunning(undefined));
find("#clear").addEventListener("click", () => {
  setRunning(undefined);
  history = [];
  log.replaceChildren();
});
