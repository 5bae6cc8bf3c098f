// Python's typed keywords, from the commands' own tables of flags.
import { type Flag, flagsIn } from "../../../packages/cli/src/flags/declare.js";
import { flagName } from "../../../packages/cli/src/flags/flag-names.js";
import { COMMANDS } from "../../../packages/cli/src/program.js";
import { keywordOf } from "../../../packages/cli/src/python/keywords.js";

/** Each function, with the flags that it sets itself or takes as arguments. */
const FUNCTIONS: Record<string, string[]> = {
  prepare: ["model"],
  audit: [],
  check: ["model", "tuned"],
  repair: ["model", "output"],
  mask: [],
  stats: ["csv", "markdown"],
  inspect: [],
  steer: ["into"],
  generate: ["model"],
  hybrid: ["model"],
  distill: [],
};
const ALWAYS_SET = ["tokenizer", "json"];

const OWN_TYPES: Record<string, string> = {
  model: "Any",
  var: "Mapping[str, Any]",
  extra: "Text | Mapping[str, Any]",
  methodPrompt: "Text | Sequence[Text]",
  learningRate: "float",
};

const HEAD = `"""The keywords of each function. \`npm run snapshots\` writes this file from the commands' flags."""

# fmt: off
import os
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, TypedDict

Text = str | os.PathLike[str]
# It takes an answer's text and the gold value, and says whether the answer is right.
GraderFunction = Callable[[str, Any], object]
`;

function typeOf(key: string, { placeholder, choices, parse, commas, negation, takesBoolean }: Flag): string {
  if (OWN_TYPES[key]) return OWN_TYPES[key];
  if (!placeholder) return "bool";
  if (choices)
    return `Literal[${choices.map((each) => `"${each}"`).join(", ")}]${key === "grader" ? " | GraderFunction" : ""}`;
  if (commas) return "str | int | Sequence[str | int]";
  const [whole, fraction] = ["1", "0.5"].map((text) => {
    try {
      return parse?.(text, undefined);
    } catch {
      return undefined;
    }
  });
  if (typeof whole === "number") return fraction === undefined ? "int" : "float";
  if (Array.isArray(whole)) return "Text | Sequence[Text]";
  return `Text${negation === undefined ? "" : " | Literal[False]"}${takesBoolean ? " | float" : ""}`;
}

export async function pythonOptions(): Promise<string> {
  const keywords = new Map<string, string[]>();
  for (const [name, taken] of Object.entries(FUNCTIONS)) {
    const { spec } = await (COMMANDS[name] as (typeof COMMANDS)[string])[1]();
    const flags = Object.entries(flagsIn(spec)).filter(([key]) => ![...taken, ...ALWAYS_SET].includes(key));
    for (const [key, flag] of flags) {
      const line = `    ${keywordOf(flagName(key))}: ${typeOf(key, flag)} | None\n`;
      keywords.set(line, [...(keywords.get(line) ?? []), name]);
    }
  }
  // A keyword stands once, in a class for the functions that share it.
  const shared = new Map<string, string>();
  for (const [line, names] of keywords) shared.set(names.join(), (shared.get(names.join()) ?? "") + line);
  const bases = [...shared].filter(([names]) => names.includes(","));
  const classes = [
    ...bases.map(([, lines], at) => `class _Shared${at}(TypedDict, total=False):\n${lines}`),
    ...Object.keys(FUNCTIONS).map((name) => {
      const own = bases.flatMap(([names], at) => (names.split(",").includes(name) ? `_Shared${at}` : []));
      const title = `${name.charAt(0).toUpperCase()}${name.slice(1)}Options`;
      return `class ${title}(${own.join(", ")}, total=False):\n${shared.get(name) ?? "    pass\n"}`;
    }),
  ];
  return [HEAD, ...classes].join("\n\n");
}
