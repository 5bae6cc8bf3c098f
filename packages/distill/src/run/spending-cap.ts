import { ThinkpackError } from "@thinkpack/core";
import { grouped } from "@thinkpack/core/internal";
import { addUsage, costOf, noUsage, type Prices, type Usage } from "./cost.js";

/** An estimate from the text can be somewhat too high, so it takes this much more to show that a limit was ignored. */
const ESTIMATE_MARGIN = 2;

/** A reply's tokens: the server's count, or else an estimate. */
interface Spending {
  usage: Usage;
  isCounted: boolean;
}

/** Counts the requests of one piece of admitted work. */
export interface Meter {
  /** Of the replies that came. */
  readonly used: Usage;
  /** How many of them the server did not count. */
  uncounted: number;
  /** Makes one request, whose worst case is `most`. */
  count<Reply extends Spending>(
    most: Usage,
    send: (onBrokenOff: () => void) => Promise<Reply>,
  ): Promise<Reply>;
  /** Frees what the work did not use. */
  close(): void;
}

/**
 * Admits work in order while its worst case fits under the cap. Work that is running counts at its worst, and a
 * refusal waits until none is. So the cap is never passed, and where it stops does not depend on timing or concurrency.
 * All of that rests on the worst case being one, so a reply that exceeds it ends the run.
 */
export function createSpendingCap(maxCost: number | undefined, prices: Prices | undefined) {
  const cost = (usage: Usage) => (maxCost === undefined || !prices ? 0 : costOf(usage, prices));
  const [committed, used] = [noUsage(), noUsage()];
  let setAside = noUsage();
  let [running, closed] = [0, 0];
  let isReached = false;
  let excess: { usage: Usage; most: Usage } | undefined;
  let wake = () => {};

  const someCloses = () =>
    new Promise<void>((resolve) => {
      wake = resolve;
    });
  const fits = (...more: Usage[]) =>
    cost(more.reduce((sum, part) => addUsage(sum, part), { ...committed })) <= (maxCost ?? 0);

  function throwIfExceeded(): void {
    if (!excess) return;
    const tokens = ({ inputTokens, outputTokens }: Usage) =>
      `${grouped(inputTokens)} tokens in and ${grouped(outputTokens)} out`;
    const cause = `A reply exceeded its worst case: it took ${tokens(excess.usage)}, where at most ${tokens(excess.most)} were expected.`;
    const spent = `The run stopped at a cost of ${Number(cost(used).toPrecision(3))}`;
    throw new ThinkpackError(
      "COST_EXCEEDED",
      (name) =>
        `${cause} ${spent}, since ${name("maxCost", String(maxCost))} could not be kept. Some servers do not apply the token limit to reasoning. Raise ${name("maxTokens")} until it covers that too.`,
    );
  }

  /** The attempt that broke off may be billed, so the next needs a worst case of its own. */
  function chargeResend(most: Usage): void {
    if (excess || !fits(most, setAside))
      throw new ThinkpackError(
        "REQUEST_FAILED",
        "The reply broke off, and the spending cap does not cover another attempt. Run again.",
      );
    addUsage(committed, most);
  }

  function openMeter(reserved: Usage): Meter {
    /** What the replies may have cost, which is their worst case where the server did not count them. */
    const charged = noUsage();
    let unanswered = 0;
    addUsage(committed, reserved);
    running++;
    const meter: Meter = {
      used: noUsage(),
      uncounted: 0,
      async count(most, send) {
        throwIfExceeded();
        unanswered++;
        const reply = await send(() => chargeResend(most));
        unanswered--;
        const { usage, isCounted } = reply;
        for (const total of [meter.used, used]) addUsage(total, usage);
        if (!isCounted) meter.uncounted++;
        addUsage(charged, isCounted ? usage : most);
        if (cost(usage) > cost(most) * (isCounted ? 1 : ESTIMATE_MARGIN)) excess ??= { usage, most };
        else if (!meter.uncounted && cost(charged) > cost(reserved))
          excess ??= { usage: { ...charged }, most: reserved };
        return reply;
      },
      close() {
        // What a request costs that failed or waits in a batch is not known.
        if (!unanswered && cost(charged) < cost(reserved))
          addUsage(addUsage(committed, reserved, -1), charged);
        running--;
        closed++;
        wake();
      },
    };
    return meter;
  }

  /** Gives nothing once the cap is reached. One call at a time. */
  async function admit(most: Usage): Promise<Meter | undefined> {
    // The first piece runs alone, and each that ends makes way for two. So a server that ignores the token limit is
    // found out at the cost of one piece, and not of as many as run at once.
    while (maxCost !== undefined && running > closed) await someCloses();
    while (!isReached && !excess && !fits(most)) {
      isReached = running === 0;
      if (!isReached) await someCloses();
    }
    return isReached || excess ? undefined : openMeter(most);
  }

  return {
    admit,
    throwIfExceeded,
    /** Of all the replies that came. */
    used,
    /** The items with their meters, up to the first that is not admitted. */
    async *admitEach<Item>(items: Iterable<Item>, mostOf: (item: Item) => Usage) {
      for (const item of items) {
        const meter = await admit(mostOf(item));
        if (!meter) return;
        yield { item, meter };
      }
    },
    /** Whether work that is still to be admitted fits. If so, further attempts at other requests must leave enough for it. */
    earmark(most: Usage): boolean {
      if (fits(most)) setAside = most;
      return setAside === most;
    },
  };
}

export type SpendingCap = ReturnType<typeof createSpendingCap>;
