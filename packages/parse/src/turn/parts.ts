import type { Labels, ResponsePart, Signature } from "./types.js";
import { copyOf, defined } from "./wire.js";

type TextPart = Extract<ResponsePart, { text: string }>;

/** Keeps a turn's blocks in the order in which they came, however they were cut into pieces. */
export function createParts() {
  const parts: ResponsePart[] = [];
  /** The part that more text of its type goes into. */
  let open: TextPart | undefined;

  function partOf<Type extends TextPart["type"]>(type: Type) {
    if (open?.type !== type) {
      open = { type, text: "" } as TextPart;
      parts.push(open);
    }
    return open as Extract<TextPart, { type: Type }>;
  }

  return {
    parts,
    write(type: TextPart["type"], text: string): void {
      if (text) partOf(type).text += text;
    },
    label(type: TextPart["type"], labels: Labels = {}): void {
      const given = copyOf(defined(labels));
      if (!Object.keys(given).length) return;
      const part = partOf(type);
      part.labels = { ...part.labels, ...given };
    },
    /** A signature that comes after other output, as some gateways send it, belongs to the last reasoning without one. */
    signReasoning(signature: Omit<Signature, "text">, hasText: boolean): void {
      const earlier =
        hasText && open?.type !== "reasoning"
          ? parts.findLast(({ type }) => type === "reasoning")
          : undefined;
      Object.assign(earlier ?? partOf("reasoning"), { signature });
      open = undefined;
    },
    signText(signature: string): void {
      partOf("text").signature = signature;
      open = undefined;
    },
    add(part: ResponsePart): void {
      parts.push(part);
      open = undefined;
    },
    leave(type: TextPart["type"]): ResponsePart {
      const part = partOf(type);
      open = undefined;
      return part;
    },
    reopen(part: ResponsePart): void {
      open = part as TextPart;
    },
    endBlock(): void {
      open = undefined;
    },
  };
}
