// transformers adds the tokens that tokenizer_config.json names to those of tokenizer.json. Some base models have their
// think tags only there.
import { isRecord } from "@thinkpack/core";
import type { AddedTokenJson, TokenizerJson } from "./tokenizer-json.js";

/** In the order in which transformers adds them. */
const NAMED = ["bos", "eos", "unk", "sep", "pad", "cls", "mask"].map((name) => `${name}_token`);
const FLAGS = ["special", "normalized", "single_word", "lstrip", "rstrip"] as const;

type Token = Omit<AddedTokenJson, "id">;

function toToken(given: unknown, special?: true): Token[] {
  const fields = isRecord(given) ? given : { content: given };
  if (typeof fields.content !== "string" || fields.content === "") return [];
  const stated = FLAGS.flatMap((flag) => (typeof fields[flag] === "boolean" ? [[flag, fields[flag]]] : []));
  return [{ content: fields.content, ...Object.fromEntries(stated), ...(special && { special }) }];
}

/** All the added tokens. `vocabulary` is called only for a token that is new, since it may have to parse the whole file. */
export function withConfigTokens(
  own: readonly AddedTokenJson[],
  config: Record<string, unknown>,
  vocabulary: () => TokenizerJson["model"]["vocab"],
): AddedTokenJson[] {
  const tokens = new Map(own.map((token) => [token.content, token]));
  let known: Map<string, number> | undefined;
  let nextId = 0;

  /** As in Rust, a new token gets the next free id, whichever one the config lists it under. */
  function idOf(content: string): number {
    if (!known) {
      const vocab = vocabulary();
      known = new Map(Array.isArray(vocab) ? vocab.map(([token], id) => [token, id]) : Object.entries(vocab));
      nextId = own.reduce((next, { id }) => Math.max(next, id + 1), known.size);
    }
    return known.get(content) ?? nextId++;
  }
  const add = (token: Token) =>
    tokens.set(token.content, { ...token, id: tokens.get(token.content)?.id ?? idOf(token.content) });

  const valuesOf = (list: unknown) => (typeof list === "object" && list ? Object.values(list) : []);
  for (const token of valuesOf(config.added_tokens_decoder).flatMap((given) => toToken(given))) add(token);
  const names = new Set([...NAMED, ...Object.keys(config).filter((name) => name.endsWith("_token"))]);
  const specials = [
    ...[...names].map((name) => config[name]),
    ...valuesOf(config.extra_special_tokens ?? config.additional_special_tokens),
  ];
  for (const token of specials.flatMap((given) => toToken(given, true)))
    if (!tokens.has(token.content)) add(token);
  return [...tokens.values()];
}
