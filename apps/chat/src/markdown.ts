// Draws Markdown from marked's tokens. No HTML is ever parsed, so a model can add no markup of its own.
import { lexer, type MarkedToken, type Token, type Tokens } from "marked";
import { create } from "./dom.js";

type Drawn = string | Node;
type Drawers = {
  [Type in MarkedToken["type"]]?: (token: Extract<MarkedToken, { type: Type }>) => Drawn | Drawn[];
};

const inside =
  (name: keyof HTMLElementTagNameMap) =>
  ({ tokens }: { tokens: Token[] }) =>
    create(name, ...drawAll(tokens));

/** An image is a link too, since loading one would tell its server what a model put in the address. */
function drawLink({ href, tokens, raw }: Tokens.Link | Tokens.Image): Drawn {
  if (!/^(https?|mailto):/i.test(href)) return raw;
  const link = create("a", ...(tokens.length ? drawAll(tokens) : [href]));
  return Object.assign(link, { href, title: href, target: "_blank", rel: "noreferrer" });
}

const drawRow = (name: "th" | "td", cells: Tokens.TableCell[]) => create("tr", ...cells.map(inside(name)));

const DRAWERS: Drawers = {
  space: () => [],
  paragraph: inside("p"),
  heading: inside("h3"),
  blockquote: inside("blockquote"),
  strong: inside("strong"),
  em: inside("em"),
  del: inside("del"),
  br: () => create("br"),
  hr: () => create("hr"),
  text: ({ text, tokens }) => (tokens ? drawAll(tokens) : text),
  codespan: ({ text }) => create("code", text),
  code: ({ text }) => create("pre", create("code", text)),
  link: drawLink,
  image: drawLink,
  list({ ordered, start, items }) {
    const list = create(ordered ? "ol" : "ul", ...items.map(inside("li")));
    return ordered ? Object.assign(list, { start }) : list;
  },
  table: ({ header, rows }) =>
    create("table", drawRow("th", header), ...rows.map((row) => drawRow("td", row))),
};

/** Any other token shows as it was written. That keeps HTML as text, and the backslashes of LaTeX. */
const drawAll = (tokens: Token[]): Drawn[] =>
  tokens.flatMap((token) => DRAWERS[token.type as keyof Drawers]?.(token as never) ?? token.raw);

export function drawMarkdown(text: string): Drawn[] {
  try {
    return drawAll(lexer(text));
  } catch {
    // Quotes or lists that nest thousands deep overflow the stack.
    return [text];
  }
}
