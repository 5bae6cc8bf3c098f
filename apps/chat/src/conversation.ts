// What the server is told of the chat. That is what the page shows, apart from finished thoughts and what is marked as left out.
import { EMPTY_TURN, reduceEvent, type TurnState } from "@thinkpack/parse/events";
import { type PipelineOptions, readPipeline, runPipeline } from "@thinkpack/parse/pipeline";
import { type ResponseSource, toMessages } from "@thinkpack/parse/providers";
import { createExchange, type Exchange } from "./exchange.js";
import { ask, type Message, type Server } from "./server.js";
import { CLOCK, runCall } from "./tools.js";

/** A model that calls a tool again and again is stopped after this many requests. */
const MAX_STEPS = 5;

/** The servers and models whose prompt has been seen to open the block. */
const opensBlock = new Set<string>();

/** Streams a reply into its exchange, and gives as much as arrived. */
export async function readReply(
  exchange: Exchange,
  source: ResponseSource | Promise<ResponseSource>,
  options: PipelineOptions,
) {
  let turn: TurnState = EMPTY_TURN;
  let wasReclassified = false;
  try {
    // This page tells the model nothing private, so the filter could only remove code.
    for await (const event of readPipeline(await source, { ...options, filter: false, callDeltas: true })) {
      wasReclassified ||= event.type === "reclassify";
      turn = reduceEvent(turn, event);
      exchange.showSoon(turn);
    }
    exchange.show(turn);
    return { turn, wasReclassified };
  } catch (error) {
    // A call that never ended is not sent, so it is not shown either.
    turn = { ...turn, partialCalls: [] };
    const hasFailed = !options.signal?.aborted;
    exchange.show(turn, hasFailed ? "failed" : "stopped", hasFailed ? (error as Error).message : "");
    return { turn, wasReclassified, hasFailed };
  }
}

async function askServer(exchange: Exchange, server: Server, messages: Message[], signal: AbortSignal) {
  const tools = [
    ...server.tools.filter((name) => name !== CLOCK.function.name),
    ...(server.hasClock ? [CLOCK] : []),
  ];
  const options = { tools: tools.length ? tools : undefined, signal };
  const habit = `${server.url} ${server.model}`;
  const isGuessed = server.prefixed === undefined && opensBlock.has(habit);
  const source = ask(server, messages, signal);
  const reply = await readReply(exchange, source, { ...options, prefixed: isGuessed || server.prefixed });
  if (reply.wasReclassified) opensBlock.add(habit);

  // A model that stopped by itself inside the block was never in one.
  const { result } = reply.turn;
  if (!isGuessed || result?.status !== "truncated" || result.finish !== "stop") return reply;
  opensBlock.delete(habit);
  const again = await runPipeline(result.reasoning, { ...options, prefixed: false, filter: false });
  const turn = reduceEvent(EMPTY_TURN, { type: "finish", result: { ...again, usage: result.usage } });
  exchange.show(turn);
  return { ...reply, turn };
}

/** Asks a question, runs the tools, and adds all that to `history`. Gives false if the question should be sent again. */
export async function converse(
  prompt: string,
  server: Server,
  history: Message[],
  signal: AbortSignal,
): Promise<boolean> {
  for (let step = 1; step <= MAX_STEPS; step++) {
    const question: Message[] = step === 1 ? [{ role: "user", content: prompt }] : [];
    const exchange = createExchange(step === 1 ? prompt : "");
    const { turn, hasFailed } = await askServer(exchange, server, [...history, ...question], signal);
    if (!turn.result?.toolCalls.length) {
      if (turn.answer) history.push(...question, { role: "assistant", content: turn.answer });
      else exchange.leaveOut();
      return !(hasFailed && step === 1 && !turn.answer);
    }
    const results = turn.toolCalls.map((call) => runCall(call, server.hasClock));
    const messages = toMessages(turn.result, { provider: server.provider, results });
    history.push(...question, ...messages);
    exchange.showResults(messages.flatMap((message) => (message.role === "tool" ? message.content : [])));
    if (!server.hasClock) return true;
  }
  createExchange().show(
    EMPTY_TURN,
    "failed",
    `The model was still calling tools after ${MAX_STEPS} requests.`,
  );
  return true;
}
