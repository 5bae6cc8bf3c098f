import { converse, readReply } from "./conversation.js";
import { create, find } from "./dom.js";
import { createExchange } from "./exchange.js";
import { remember } from "./remember.js";
import { replay, SAMPLES } from "./samples.js";
import { type Message, readServer } from "./server.js";

const serverForm = find<HTMLFormElement>("#server");
const composer = find<HTMLFormElement>("#composer");
const input = find<HTMLTextAreaElement>("textarea");
remember(serverForm);
const storeQuestion = remember(composer);

let history: Message[] = [];
let running: AbortController | undefined;

/** One reply streams at a time, so starting another stops it. */
function setRunning(controller: AbortController | undefined): void {
  running?.abort();
  running = controller;
  find("#send").hidden = Boolean(controller);
  find("#stop").hidden = !controller;
}

async function run(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  setRunning(controller);
  try {
    await work(controller.signal);
  } finally {
    if (running === controller) setRunning(undefined);
  }
}

function setQuestion(text: string): void {
  input.value = text;
  storeQuestion();
}

function send(): void {
  const prompt = input.value.trim();
  if (!prompt || running) return;
  find<HTMLDetailsElement>("#settings").open = !serverForm.checkValidity();
  if (!serverForm.reportValidity()) return;
  setQuestion("");
  input.focus();
  run(async (signal) => {
    const wasSent = await converse(prompt, readServer(serverForm), history, signal);
    if (!wasSent && !input.value) setQuestion(prompt);
  });
}

for (const sample of SAMPLES) {
  const { title, prompt, tools, prefixed } = sample;
  const button = create("button", title);
  button.addEventListener("click", () =>
    run(async (signal) => {
      const exchange = createExchange(prompt);
      exchange.leaveOut();
      await readReply(exchange, replay(sample), { tools, prefixed, signal });
    }),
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
find("#stop").addEventListener("click", ({ detail: clicks }) => {
  // Stop takes the place of Send, and so gets the second click of a double click.
  if (clicks < 2) setRunning(undefined);
  input.focus();
});
find("#clear").addEventListener("click", () => {
  setRunning(undefined);
  history = [];
  find("#log").replaceChildren();
});
