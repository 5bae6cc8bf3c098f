const ATOM = /\[(?:\\.|[^\]\\])*\]|\\[pPu]\{[^}]*\}|\\u\w{4}|\\x\w\w|\\.|\(\?<?[:=!]|\{[\d,]+\}|./gsu;
const QUANTIFIER = /^(?:[?*+]|\{[\d,]+\})$/;
const WHITE_SPACE = "\\p{White_Space}";
const ONLY_WHITE_SPACE = [WHITE_SPACE, "[\\r\\n]", "\\r", "\\n", " "];
/** The one look-around that is allowed. It follows white space, so it never looks across a cut. */
const NOT_BEFORE_TEXT = `${WHITE_SPACE}+(?!\\P{White_Space})`;

/**
 * Whether a chain of split patterns provably splits a text just as it splits the pieces that result from cutting the
 * text wherever a space follows a character that is not white space. Then whole pieces can be cached, and most text
 * never meets a regular expression.
 *
 * That holds if no match can reach or look across such a cut, and some pattern always matches at a space.
 */
export function cutsBeforeSpaces(sources: readonly string[]): boolean {
  const patterns = sources.map(alternativesOf);
  const matchesAtSpace = patterns.flat().some((atoms) => atoms.join("") === `${WHITE_SPACE}+`);
  return matchesAtSpace && patterns.flat().every(staysOnOneSide);
}

function alternativesOf(source: string): string[][] {
  const alternatives: string[][] = [[]];
  let depth = 0;
  for (const atom of source.match(ATOM) ?? []) {
    if (atom[0] === "(") depth++;
    if (atom === ")") depth--;
    if (atom === "|" && depth === 0) alternatives.push([]);
    else alternatives.at(-1)?.push(atom);
  }
  return alternatives;
}

function staysOnOneSide(atoms: string[]): boolean {
  if (atoms.join("") === NOT_BEFORE_TEXT) return true;
  if (atoms.some((atom) => /^(?:\(\?<?[=!]|[\^$]|\\[bBk\d])$/.test(atom))) return false;
  const isCharacter = (atom: string) => !QUANTIFIER.test(atom) && !["(", "(?:", ")", "|"].includes(atom);
  if (atoms.filter(isCharacter).every((atom) => ONLY_WHITE_SPACE.includes(atom))) return true;
  // Otherwise a space may only be the match's first character.
  const rest = atoms[1] === "?" || !QUANTIFIER.test(atoms[1] ?? "") ? atoms.slice(1) : atoms;
  return !rest.some((atom) => isCharacter(atom) && new RegExp(atom, "u").test(" "));
}
