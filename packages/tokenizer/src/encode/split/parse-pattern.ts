/** A regular expression, as far as an automaton can run it. A `set` is the source of a pattern for one character. */
export type Node =
  | { type: "character"; set: string }
  | { type: "lookahead"; set: string; isNegated: boolean }
  | { type: "sequence" | "choice"; items: Node[] }
  | { type: "repeat"; item: Node; min: number; max: number };

const TOKEN =
  /\[(?:\\.|[^\]\\])*\]|\\[pPu]\{[^}]*\}|\\u\w{4}|\\x\w\w|\\.|\((?:\?<?[:=!]?)?|\{\d+,?\d*\}|./gsu;
/** Anchors, back references, look-behinds and named groups, and a quantifier after another, which makes that lazy. */
const UNSUPPORTED = /^(?:[\^$?*+]|\{\d.*|\\[bBck\d]|\\ud[89a-f]..|\(\?<?|\(\?<[=!])$/i;
const QUANTIFIERS: Record<string, string> = { "?": "{0,1}", "*": "{0,}", "+": "{1,}" };
/** Each repeat is a copy of its item. Tokenizers count to three. */
const MAX_COUNT = 16;

/** Reads a valid JavaScript pattern. Undefined where it needs more than an automaton can do. */
export function parsePattern(source: string): Node | undefined {
  const tokens = source.match(TOKEN) ?? [];
  let at = 0;
  let isSupported = true;

  function choice(): Node {
    const items = [sequence()];
    while (tokens[at++] === "|") items.push(sequence());
    return { type: "choice", items };
  }

  function sequence(): Node {
    const items: Node[] = [];
    while (at < tokens.length && tokens[at] !== "|" && tokens[at] !== ")") items.push(repeated(atom()));
    return { type: "sequence", items };
  }

  function atom(): Node {
    const token = tokens[at++] as string;
    if (token === "(" || token === "(?:") return choice();
    isSupported &&= !UNSUPPORTED.test(token);
    if (!token.startsWith("(")) return { type: "character", set: token };
    const set = tokens[at] as string;
    isSupported &&= tokens[at + 1] === ")" && !UNSUPPORTED.test(set) && !/^[(|)]/.test(set);
    at += 2;
    return { type: "lookahead", set, isNegated: token === "(?!" };
  }

  function repeated(item: Node): Node {
    const [, least, comma, most] =
      /^\{(\d+)(,?)(\d*)\}$/.exec(QUANTIFIERS[tokens[at] ?? ""] ?? tokens[at] ?? "") ?? [];
    if (least === undefined) return item;
    at++;
    const [min, max] = [Number(least), Number(comma ? most || Number.POSITIVE_INFINITY : least)];
    // Engines differ on how a repeat of nothing ends.
    isSupported &&= (Number.isFinite(max) ? max : min) <= MAX_COUNT && !canBeEmpty(item);
    return { type: "repeat", item, min, max };
  }

  const root = choice();
  return isSupported && !canBeEmpty(root) ? root : undefined;
}

function canBeEmpty(node: Node): boolean {
  if (node.type === "repeat") return node.min === 0 || canBeEmpty(node.item);
  if ("items" in node)
    return node.type === "choice" ? node.items.some(canBeEmpty) : node.items.every(canBeEmpty);
  return node.type === "lookahead";
}
