import { ThinkpackError } from "@thinkpack/core";
import type { Scan } from "../scanner.js";
import { TYPE_NAMES } from "./tags.js";

interface Listener {
  /** Text outside every block. */
  onText(text: string): void;
  /** A piece of a block, tags included. `opens` is the block's name, given with its first piece. */
  onBlock?(text: string, opens?: string): void;
  /** Says that no block is open any more. */
  onClosed?(): void;
}

/** A tag whose name is known and whose `>` is still to come. */
interface Tag {
  name: string;
  closes: boolean;
  /** The attribute part being read. A value's `>` or `/` must not pass for the end of the tag. */
  place: "between" | "slash" | "equals" | "unquoted" | '"' | "'";
}

const SPACE = /\s/;
const ENDS_NAME = /[\s/>]/;

/** Sorts text into named XML blocks and the rest. In doubt, text belongs to a block. */
export function createBlockScanner(names: readonly string[], { onText, onBlock, onClosed }: Listener): Scan {
  const openers = names.flatMap((name) => [`<${name}`, `</${name}`]);
  /** What could still become one of the openers. */
  let undecided = "";
  /** Starts of openers that another `<` broke off. If that opens a block, the text after it could complete them. */
  const stems: string[] = [];
  let previous = "";
  let tag: Tag | undefined;
  /** Open blocks, counted by name, so that neither nested nor overlapping ones end early. */
  const depths = new Map<string, number>();

  function write(text: string): void {
    if (!text) return;
    if (depths.size) onBlock?.(text);
    else {
      previous = text.slice(-1);
      onText(text);
    }
  }

  /** Decides what `undecided` was, now that it can grow no longer. */
  function settle(nameEnded: boolean): void {
    const spelling = undecided.toLowerCase();
    const isType =
      !depths.size && !stems.length && /\w/.test(previous) && TYPE_NAMES.includes(undecided.slice(1));
    if (nameEnded && openers.includes(spelling) && !isType) {
      const closes = spelling[1] === "/";
      tag = { name: spelling.slice(closes ? 2 : 1), closes, place: "between" };
      onBlock?.(undecided, depths.size || closes ? undefined : tag.name);
    } else {
      write((depths.size ? "" : stems.splice(0).join("")) + undecided);
    }
    undecided = "";
  }

  function readInTag(current: Tag, char: string): void {
    const { name, closes, place } = current;
    onBlock?.(char);
    if (char !== ">" || place === '"' || place === "'") {
      current.place = nextPlace(place, char);
      return;
    }
    const depth = (depths.get(name) ?? 0) + (closes ? -1 : place === "slash" ? 0 : 1);
    if (depth > 0) depths.set(name, depth);
    else depths.delete(name);
    tag = undefined;
    if (depths.size) return;
    onClosed?.();
    undecided = stems.pop() ?? "";
  }

  return (chunk, last) => {
    if (typeof chunk !== "string") {
      throw new ThinkpackError("INVALID_OPTION", `Cannot filter ${typeof chunk}. Give a string.`);
    }
    for (let at = 0; at < chunk.length; ) {
      const char = chunk.charAt(at);
      if (tag) {
        readInTag(tag, char);
        at++;
      } else if (undecided || char === "<") {
        const longer = (undecided + char).toLowerCase();
        if (openers.some((opener) => opener.startsWith(longer))) undecided += chunk[at++];
        else if (undecided && char === "<" && !depths.size) {
          stems.push(undecided);
          undecided = "";
        } else if (undecided) settle(ENDS_NAME.test(char));
        else write(stems.splice(0).join("") + chunk.charAt(at++));
      } else {
        const next = chunk.indexOf("<", at);
        const until = next < 0 ? chunk.length : next;
        write(chunk.slice(at, until));
        at = until;
      }
    }
    if (!last) return;
    settle(true);
    if (stems.length) onText(stems.splice(0).join(""));
  };
}

function nextPlace(place: Tag["place"], char: string): Tag["place"] {
  if (place === '"' || place === "'") return char === place ? "between" : place;
  if (SPACE.test(char)) return place === "equals" ? place : "between";
  if (place === "equals") return char === '"' || char === "'" ? char : "unquoted";
  if (place === "unquoted") return place;
  if (char === "=") return "equals";
  return char === "/" ? "slash" : "between";
}
