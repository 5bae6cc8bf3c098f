import { parse } from "@huggingface/jinja";
import type { Expression, Statement, Token } from "./ast.js";
import { tokenize } from "./tokenize.js";

/** Pads `()` and `(a,)` to the two items that the parser needs to see a tuple. No real name is empty. */
const PADDING = "";

/** After these, a parenthesis opens a group or a tuple; after any other name, a call. */
const KEYWORDS = new Set(["and", "or", "not", "in", "if", "elif", "else", "for", "set"]);

export function parseTemplate(source: string): Statement[] {
  const tokens = respell(tokenize(source));
  // The parser's errors name no place, so note which token it looked at last.
  let last: Token | undefined;
  const watched = new Proxy(tokens, {
    get(target, key) {
      if (typeof key === "string" && /^\d/.test(key)) last = target[Number(key)];
      return Reflect.get(target, key);
    },
  });
  try {
    return parse(watched as Parameters<typeof parse>[0]).body as Statement[];
  } catch (cause) {
    const problem = last
      ? `line ${last.line}: ${(cause as Error).message}`
      : "it ends inside a block; an end tag such as {% endif %} is missing";
    throw new Error(problem, { cause });
  }
}

/** The items of a list or tuple literal. */
export function withoutPadding(items: Expression[]): Expression[] {
  return items.filter((item) => item.type !== "Identifier" || item.value !== PADDING);
}

/** Spells the syntax that the parser of `@huggingface/jinja` lacks in syntax that it has. */
function respell(tokens: Token[]): Token[] {
  const result: Token[] = [];
  const opensCall: boolean[] = [];
  const testArgumentEnds = new Set<number>();

  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] as Token;
    const previous = result.at(-1);
    const add = (type: string, value = "") => result.push({ ...token, type, value });
    const word = previous?.type === "Dot" ? undefined : nameOf(token);

    if (testArgumentEnds.has(at)) add("CloseParen");
    if (token.type === "OpenParen") opensCall.push(endsValue(previous));
    if (token.type === "CloseParen" && !opensCall.pop()) {
      if (previous?.type === "OpenParen") {
        add("Identifier", PADDING);
        add("Comma");
      }
      if (result.at(-1)?.type === "Comma") add("Identifier", PADDING);
    }

    if (previous?.type === "OpenStatement" && word === "generation") {
      // The tag of transformers prints its body from a scope of its own, as a filter block does.
      add("Identifier", "filter");
      add("Identifier", "string");
    } else if (previous?.type === "OpenStatement" && word === "endgeneration") {
      add("Identifier", "endfilter");
    } else if (word === "not" && nameOf(tokens[at + 1]) === "in") {
      // The parser would make a token of its own for the pair, one without a depth.
      add("ComparisonBinaryOperator", "not in");
      at++;
    } else if (word === "is") {
      // A test binds as a filter does, and only filters may have arguments: `x is in y` becomes `x|is in(y)`.
      const negated = nameOf(tokens[at + 1]) === "not";
      at += negated ? 2 : 1;
      add("Pipe");
      add(tokens[at]?.type ?? "", `is ${negated ? "not " : ""}${tokens[at]?.value}`);
      if (startsBareArgument(tokens[at + 1])) {
        add("OpenParen");
        testArgumentEnds.add(endOfOperand(tokens, at + 1));
      }
    } else result.push(token);
  }
  return result;
}

function nameOf(token: Token | undefined): string | undefined {
  return token?.type === "Identifier" ? token.value : undefined;
}

function endsValue(token: Token | undefined): boolean {
  if (token?.type === "Identifier") return !KEYWORDS.has(token.value);
  return token?.type === "CloseParen" || token?.type === "CloseSquareBracket";
}

function startsBareArgument(token: Token | undefined): boolean {
  if (token?.type === "Identifier") return !["and", "or", "else"].includes(token.value);
  return /Literal|Open(Square|Curly)/.test(token?.type ?? "");
}

/** The index after a name or literal and the attributes, subscripts and calls that follow it. */
function endOfOperand(tokens: Token[], start: number): number {
  const depth = tokens[start]?.depth ?? 0;
  let end = start + 1;
  for (let token = tokens[end]; token; token = tokens[++end]) {
    const before = tokens[end - 1] as Token;
    const inside = before.depth > depth || before.type.startsWith("Open") || before.type === "Dot";
    if (!inside && !["Dot", "OpenParen", "OpenSquareBracket"].includes(token.type)) break;
  }
  return end;
}
