import { ThinkpackError } from "@thinkpack/core";
import type { Dialogue, Layout, TurnText } from "@thinkpack/tokenizer";

export interface PlannedTurn extends TurnText {
  /** The turn's position among the messages. */
  message: number;
  /** The length of `text`, which is where the turn ends in any row that goes on from it. */
  end: number;
}

/** Up to here, rendering every turn's whole history costs less than avoiding it. */
const FEW_TURNS = 16;

/**
 * The turns to train, in chains: within a chain, each turn's prompt starts with the whole text of the turn before,
 * so that one row can hold them all.
 */
export function* planChains(
  layout: Layout,
  upTo: (message: number) => Dialogue,
  trained: readonly number[],
): Generator<PlannedTurn[]> {
  const planned = (message: number): PlannedTurn => {
    const turn = layout.turn(upTo(message));
    return Object.assign(turn, { message, end: turn.text.length });
  };
  const { messages } = upTo(trained.at(-1) as number);
  const skipsTurn = (from: number, to: number) =>
    messages.slice(from + 1, to).some(({ role }) => role === "assistant");

  const isLong =
    trained.length > FEW_TURNS &&
    !trained.some((to, at) => at > 0 && skipsTurn(trained[at - 1] as number, to));
  const predicted = isLong && predictChain(layout, upTo, trained, planned);
  if (predicted) {
    yield predicted;
    return;
  }

  let chain: PlannedTurn[] = [];
  for (const message of trained) {
    const turn = planned(message);
    const last = chain.at(-1);
    if (last && (skipsTurn(last.message, message) || !goesOn(last, turn))) {
      yield chain;
      chain = [];
    }
    chain.push(turn);
  }
  yield chain;
}

function goesOn(earlier: TurnText, later: TurnText): boolean {
  return later.promptEnd >= earlier.text.length && later.text.startsWith(earlier.text);
}

/**
 * Rendering each turn's history takes quadratic time for a conversation that fits one row. So each turn is rendered
 * with only its neighbours, and the pieces are joined. The result must equal the template's rendering of the whole
 * history at turns 2, 4, 8… and at the last, which holds all the others; otherwise it is discarded.
 */
function predictChain(
  layout: Layout,
  upTo: (message: number) => Dialogue,
  trained: readonly number[],
  planned: (message: number) => PlannedTurn,
): PlannedTurn[] | undefined {
  const whole = upTo(trained.at(-1) as number);
  const { messages } = whole;
  const opening = messages.slice(
    0,
    Math.max(
      0,
      messages.findIndex(({ role }) => role === "user"),
    ),
  );
  const chain = [planned(trained[0] as number)];
  let question = messages.slice(0, trained[0]).findLast(({ role }) => role === "user");

  for (const message of trained.slice(1)) {
    const last = chain.at(-1) as PlannedTurn;
    const context = [...opening, ...(question ? [question] : [])];
    const since = messages.slice(last.message, message);
    const before = tryTurn(layout, {
      ...whole,
      messages: [...context, upTo(last.message).messages.at(-1) as never],
    });
    const after = tryTurn(layout, {
      ...whole,
      messages: [...context, ...since, upTo(message).messages.at(-1) as never],
    });
    if (!before || !after || !goesOn(before, after)) return undefined;

    const shift = last.end - before.text.length;
    const turn: PlannedTurn = {
      message,
      text: last.text + after.text.slice(before.text.length),
      trailer: after.trailer,
      promptEnd: after.promptEnd + shift,
      blockStart: after.blockStart + shift,
      closeStart: after.closeStart + shift,
      closeEnd: after.closeEnd + shift,
      responseStart: after.responseStart + shift,
      end: after.text.length + shift,
    };
    const count = chain.push(turn);
    const isCheckpoint = (count & (count - 1)) === 0 || count === trained.length;
    if (isCheckpoint && planned(message).text !== turn.text) return undefined;
    question = since.findLast(({ role }) => role === "user") ?? question;
  }
  return chain;
}

/** A template may refuse an excerpt that it accepts in the whole conversation. */
function tryTurn(layout: Layout, excerpt: Dialogue): TurnText | undefined {
  try {
    return layout.turn(excerpt);
  } catch (error) {
    if (error instanceof ThinkpackError) return undefined;
    throw error;
  }
}
