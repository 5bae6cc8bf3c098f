// Follows the Responses API's reasoning and messages. Some servers begin an item before they end the one before it.
import { textOf, type Wire } from "@thinkpack/core/internal";
import type { Turn } from "../turn/turn.js";
import type { ResponsePart } from "../turn/types.js";
import { copyOf } from "../turn/wire.js";

/** Servers overlap two or three. The oldest of more is taken as never to end. */
const MAX_OPEN = 64;

interface OpenItem {
  /** As it was announced. */
  item: Wire;
  index: unknown;
  /** The type of its first delta. Of reasoning and its summary, only the first to come is read. */
  streamedAs?: string;
  /** Its place in the turn, once another item has come after it. */
  part?: ResponsePart;
}

const hasText = (type: string) => type === "reasoning" || type === "message";

export function createItems(turn: Turn) {
  const open: OpenItem[] = [];
  const seenTypes = new Set<string>();
  const endedTypes = new Set<string>();
  let current: OpenItem | undefined;

  const isOf = (type: string) => (each: OpenItem) => textOf(each.item?.type) === type;

  /** Some gateways give an item a new id in each event, and others give no index. */
  function find(type: string, id: unknown, index: unknown): OpenItem | undefined {
    const alike = open.filter(isOf(type));
    return (
      alike.findLast(({ item }) => id != null && item?.id === id) ??
      alike.findLast((each) => index != null && each.index === index) ??
      alike.at(-1)
    );
  }

  function enter(next: OpenItem | undefined): void {
    if (next === current) return;
    if (current) current.part = turn.leave(isOf("message")(current) ? "text" : "reasoning");
    if (next?.part) turn.reopen(next.part);
    current = next;
  }

  function add(item: Wire, index: unknown): void {
    const type = textOf(item?.type);
    const next = hasText(type) ? { item: copyOf(item), index } : undefined;
    enter(next);
    seenTypes.add(type);
    if (next && open.push(next) > MAX_OPEN) open.shift();
  }

  return {
    add,
    isInMessage: () => current !== undefined && isOf("message")(current),

    /** The item that a delta adds to. It may not have been announced. */
    resume(type: string, id: unknown, index: unknown): OpenItem {
      const found = find(type, id, index);
      if (found) enter(found);
      else add({ type } as unknown as Wire, index);
      return current as OpenItem;
    },

    /** Goes back to an item's place to read its final form, and gives what had come of it. */
    close(type: string, id: unknown, index: unknown): OpenItem | undefined {
      const found = find(type, id, index);
      enter(found);
      if (found) open.splice(open.indexOf(found), 1);
      current = undefined;
      seenTypes.add(type);
      endedTypes.add(type);
      return found;
    },

    /** Whether an item of the final response is one that the stream did not end, or left out. */
    isAwaited(type: string, id: unknown): boolean {
      // Where ids change, an item could be taken for one that has been read.
      const isOpen = open
        .filter(isOf(type))
        .some(({ item }) => !endedTypes.has(type) || (id != null && item?.id === id));
      return hasText(type) && (isOpen || !seenTypes.has(type));
    },
  };
}
