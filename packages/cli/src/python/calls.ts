// What Python asks for within a training step or a loop. These calls pass no files, and keep their tokenizer loaded.
import { type ModelInfo, ThinkpackError } from "@thinkpack/core";
import { withPlace } from "@thinkpack/core/internal";
import { createProtector } from "@thinkpack/mask/audit";
import { toParsed } from "@thinkpack/measure";
import type { ParsedOutput } from "@thinkpack/parse";
import { type Gold, type Grader, grade } from "@thinkpack/stats";
import type { Tokenizer } from "@thinkpack/tokenizer";
import { tagFrom } from "../flags/flags.js";
import { loadModel, modelSource } from "../io/load-model.js";
import { loadOutputModel } from "../stats/load-output-model.js";
import { caller } from "./caller.js";

/** As the flags of these names. `stamp` changes with the tokenizer's files. */
interface Settings {
  tokenizer?: string;
  stamp?: number;
  tag?: string;
  closeTag?: string;
  prefixed?: boolean;
}

/** `ids` stand in for `output` where there is a tokenizer, since a trainer's text has lost its special tokens. */
interface Sample {
  place: string;
  output: string | object;
  ids?: number[];
  prompt?: string;
  question?: string;
  gold?: Gold;
}

/** A training may use a policy's tokenizer and a few others. */
const MOST_KEPT = 4;

function keeping<Value>(load: (settings: Settings) => Promise<Value>) {
  const kept = new Map<string, Value>();
  return async (settings: Settings): Promise<Value> => {
    const key = JSON.stringify(settings);
    const value = kept.get(key) ?? (await load(settings));
    if (kept.set(key, value).size > MOST_KEPT) kept.delete(kept.keys().next().value as string);
    return value;
  };
}

const outputModel = keeping((settings) => loadOutputModel(settings as Parameters<typeof loadOutputModel>[0]));
const protector = keeping(async (settings) => {
  const tokenizer = await loadModel(await modelSource({ tokenizer: settings.tokenizer as string }));
  return createProtector({ tokenizer, tag: tagFrom(settings) });
});

export const CALLS = {
  async protect(settings: Settings, { rows }: { rows: object[] }) {
    return rows.map(await protector(settings));
  },

  /** Parses each sample, and grades it if it has a gold value. */
  async read(settings: Settings, { samples, grader }: { samples: Sample[]; grader?: Grader }) {
    const { model, tokenizer } = await outputModel(settings);
    const results = [];
    for (const { place, output, ids, prompt, question, gold } of samples) {
      try {
        const given = ids && tokenizer ? decode(ids, tokenizer) : output;
        const options = { model, prompt, tag: tagFrom(settings), prefixed: settings.prefixed };
        const parsed = await toParsed(withoutEnding(given, model, tokenizer) as object, options);
        if (Array.isArray(parsed))
          throw new ThinkpackError("INVALID_RECORD", "It holds several outputs. Give each by itself.");
        const judge = caller.grader ?? grader;
        results.push({
          parsed,
          grade: judge && gold != null ? grade(parsed as ParsedOutput, gold, judge, { question }) : null,
        });
      } catch (cause) {
        throw withPlace(place, cause);
      }
    }
    return results;
  },
};

/** A model has more logits than its tokenizer has tokens, and may sample one of those. */
function decode(ids: number[], tokenizer: Tokenizer): string {
  const tryDecode = (some: number[]) => {
    try {
      return tokenizer.decode(some);
    } catch {
      return undefined;
    }
  };
  return tryDecode(ids) ?? tokenizer.decode(ids.filter((id) => tryDecode([id]) !== undefined));
}

function withoutEnding(output: string | object, model?: ModelInfo, tokenizer?: Tokenizer): string | object {
  const ending = [model?.endOfTurn, tokenizer?.eosToken].find(
    (each) => each && typeof output === "string" && output.endsWith(each),
  );
  return ending ? (output as string).slice(0, -ending.length) : output;
}
