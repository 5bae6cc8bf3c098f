// JSON that goes wrong early is taken for prose, and its inner values for whole ones. Their surroundings show it.

/** A stretch of the answer. */
export interface Span {
  start: number;
  end: number;
}

export interface BrokenJson extends Span {
  /** Whether it has both its brackets, so that a repair need not guess where it starts and ends. */
  isBracketed: boolean;
}

/** How much of the text on each side of a value is looked at. */
const NEAR = 200;
const QUOTED_KEY = String.raw`(?:"[^"\n]*"|'[^'\n]*')\s*:`;

/** Signs that hold whether or not a bracket is open. A sentence can end in a quoted word and a colon, too. */
const AFTER_KEY = new RegExp(String.raw`(?:^|[\n,{])\s*${QUOTED_KEY}\s*$`);
const BEFORE_KEY = new RegExp(String.raw`^\s*,\s*${QUOTED_KEY}`);
/** An object that starts with a key of any kind, and so needs no closing bracket to be told from prose. */
const STARTS_WITH_KEY = /^\{\s*[^\s{}:][^{}:.\n]{0,40}:/;

interface Bracket {
  start: number;
  holdsMember: boolean;
}

/** The malformed JSON that some of the values are parts of. `values` are in order, and do not overlap. */
export function findBrokenJson(text: string, values: readonly Span[]): BrokenJson[] {
  const broken: BrokenJson[] = [];
  let open: Bracket[] = [];

  /** Takes the place of what it covers, and joins a loose part that it touches. */
  function add(span: BrokenJson): void {
    while ((broken.at(-1)?.end ?? -1) > span.start)
      span.start = Math.min(span.start, (broken.pop() as Span).start);
    broken.push(span);
  }

  function place({ start, end }: Span): void {
    const before = text.slice(Math.max(0, start - NEAR), start);
    const after = text.slice(end, end + NEAR);
    const [previous, next] = [before.trimEnd().slice(-1), after.trimStart().charAt(0)];
    const key = AFTER_KEY.exec(before)?.[0] ?? "";
    const rest = BEFORE_KEY.exec(after)?.[0] ?? "";
    const bracket = open.at(-1);
    const isMember =
      text[bracket?.start ?? -1] === "{" ? /(:|=>?)\s*$/.test(before) : previous === "," || next === ",";
    if (bracket && (isMember || key || rest)) bracket.holdsMember = true;
    const endsList = !bracket && previous === "," && next === "]";
    const lead = endsList ? before.length - before.lastIndexOf(",") + 1 : key.length + 1;
    if (key || rest || endsList)
      add({ start: Math.max(0, start - lead), end: end + rest.length, isBracketed: false });
  }

  function leaveOpen(end: number): void {
    const objects = open.filter(({ start }) => STARTS_WITH_KEY.test(text.slice(start, start + NEAR)));
    const [first] = objects;
    if (first && open.some(({ start, holdsMember }) => holdsMember && start >= first.start)) {
      add({ start: first.start, end, isBracketed: false });
    }
    open = [];
  }

  let from = 0;
  for (const value of [...values, undefined]) {
    for (const { 0: sign, index } of text.slice(from, value?.start).matchAll(/[{}[\]]|```/g)) {
      const at = from + index;
      if (sign === "```") leaveOpen(at);
      else if (sign === "{" || sign === "[") open.push({ start: at, holdsMember: false });
      else {
        const { start = 0, holdsMember } = open.pop() ?? {};
        if (!holdsMember) continue;
        add({ start, end: at + 1, isBracketed: true });
        place({ start, end: at + 1 });
      }
    }
    if (value) place(value);
    from = value?.end ?? 0;
  }
  leaveOpen(text.length);
  return broken;
}
