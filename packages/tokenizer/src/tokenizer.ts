import { Tokenizer as StockTokenizer } from "@huggingface/tokenizers";
import { isRecord, type LocalModel, type Message, ThinkpackError } from "@thinkpack/core";
import { ChatTemplate, type ChatTemplateOptions } from "./chat-template.js";
import { withConfigTokens } from "./config-tokens.js";
import { compileBpe } from "./encode/bpe/compile-bpe.js";
import type { BpeTables } from "./encode/bpe/tables.js";
import { Encoder, type LocateOptions, type TokenBound } from "./encode/encoder.js";
import type { AddedTokenJson, TokenizerJson } from "./tokenizer-json.js";

export interface Tokenizer {
  /** Whether the tuned encoder serves this tokenizer. If not, `@huggingface/tokenizers` does. */
  readonly fast: boolean;
  /** False for a GGUF file, for which `encode`, `locate` and `decode` throw, and `countTokens` is an estimate. */
  readonly hasIds: boolean;
  /** The tokens that are matched whole before any other splitting, such as `<|im_end|>` and `<think>`. */
  readonly addedTokens: readonly {
    readonly id: number;
    readonly content: string;
    readonly special: boolean;
  }[];
  readonly bosToken: string | undefined;
  readonly eosToken: string | undefined;
  /** `addSpecialTokens` adds BOS and the like. It is off by default, since chat templates write their own. */
  encode(text: string, options?: { addSpecialTokens?: boolean }): number[];
  countTokens(text: string): number;
  /** Encodes, and finds offsets of the text among the tokens. */
  locate(text: string, options?: LocateOptions): { ids: Int32Array; bounds: TokenBound[] };
  decode(ids: ArrayLike<number>, options?: { skipSpecialTokens?: boolean }): string;
  /** The text that transformers' `apply_chat_template` renders. */
  applyChatTemplate(messages: readonly Message[], options?: ChatTemplateOptions): string;
  /** The default chat template's source, and the variables that it reads. */
  chatTemplate(): { source: string; variables: ReadonlySet<string> };
  /** Reads the model's own sampling settings, if it states any. Present where it was loaded from a folder or the Hub. */
  loadSampling?(): Promise<LocalModel["sampling"] | undefined>;
}

/** The parsed contents of a model's `tokenizer.json` and `tokenizer_config.json`. */
export interface TokenizerFiles {
  tokenizer: object;
  config?: object;
}

export interface TokenizerOptions {
  /** Jinja source that replaces the model's own chat template. */
  chatTemplate?: string;
  /** The date that templates print. Default: the time of loading. */
  now?: Date;
}

/** A tokenizer's JSON without its vocabulary and merges, and the tables that stand in for those. */
export interface Compiled {
  json: TokenizerJson;
  tables: BpeTables;
}

/** Where a tokenizer's compiled form is kept between runs. */
export interface CompiledStore {
  found: Compiled | undefined;
  save(compiled: Compiled): void;
}

/** With a compiled form, `files.tokenizer` is read only to decode, so it may be a getter that parses it then. */
export function createTokenizer(
  files: TokenizerFiles,
  options: TokenizerOptions = {},
  store?: CompiledStore,
): Tokenizer {
  const stored = store?.found?.json ?? checkTokenizerJson(files?.tokenizer);
  const config: Record<string, unknown> = { ...files.config };
  const added_tokens = withConfigTokens(
    stored.added_tokens,
    config,
    () => checkTokenizerJson(files.tokenizer).model.vocab,
  );
  if (options.chatTemplate !== undefined) config.chat_template = options.chatTemplate;
  const template = new ChatTemplate(config, options.now ?? new Date());

  let lazyStock: StockTokenizer | undefined;
  const stock = () => {
    if (lazyStock) return lazyStock;
    // Decoding needs no merges, and indexing them is most of the stock tokenizer's start-up time.
    const whole = checkTokenizerJson(files.tokenizer);
    lazyStock = new StockTokenizer({ ...whole, added_tokens, model: { ...whole.model, merges: [] } }, {});
    return lazyStock;
  };
  const tokenOf = (id: number): string => {
    const token = stock().id_to_token(id);
    if (token !== undefined) return token;
    throw new ThinkpackError(
      "INVALID_OPTION",
      `${id} is not a token id of this tokenizer. Decode input_ids, not labels.`,
    );
  };
  const encoder = createEncoder(stored, added_tokens, files, tokenOf, store);

  return {
    ...templateMembers(template),
    fast: encoder.fast,
    hasIds: true,
    addedTokens: added_tokens.map(({ id, content, special = false }) => ({ id, content, special })),
    encode(text, { addSpecialTokens = false } = {}) {
      const ids = Array.from(encoder.locate(text).ids);
      if (!addSpecialTokens) return ids;
      // The empty string is no token, so it shows where the text goes among the special ones.
      const frame: string[] = stock().post_processor?.([""], null, true).tokens ?? [""];
      return frame.flatMap((token) => (token ? (stock().token_to_id(token) ?? []) : ids));
    },
    countTokens: (text) => encoder.locate(text).ids.length,
    locate: (text, locateOptions) => encoder.locate(text, locateOptions),
    decode(ids, { skipSpecialTokens = false } = {}) {
      const list = Array.from(ids);
      list.forEach(tokenOf);
      const decoding = { skip_special_tokens: skipSpecialTokens, clean_up_tokenization_spaces: false };
      return list.length ? stock().decode(list, decoding) : "";
    },
  };
}

/** The part of a tokenizer that needs no vocabulary. */
export function templateMembers(
  template: ChatTemplate,
): Pick<Tokenizer, "bosToken" | "eosToken" | "applyChatTemplate" | "chatTemplate"> {
  return {
    bosToken: template.specialTokens.bos_token as string | undefined,
    eosToken: template.specialTokens.eos_token as string | undefined,
    applyChatTemplate: (messages, options) => template.render(messages, options),
    chatTemplate: () => ({ source: template.source(), variables: template.compile().variables }),
  };
}

function checkTokenizerJson(json: unknown): TokenizerJson {
  if (!isRecord(json) || !isRecord(json.model) || typeof json.model.vocab !== "object" || !json.model.vocab) {
    throw new ThinkpackError(
      "TOKENIZER_INVALID",
      "This is not a Hugging Face tokenizer: it has no model.vocab. Give a model folder, or { tokenizer, config } " +
        "with the parsed tokenizer.json and tokenizer_config.json.",
    );
  }
  const optional = {
    added_tokens: [],
    normalizer: null,
    pre_tokenizer: null,
    post_processor: null,
    decoder: null,
  };
  return { ...optional, ...json } as unknown as TokenizerJson;
}

function createEncoder(
  json: TokenizerJson,
  added_tokens: AddedTokenJson[],
  files: TokenizerFiles,
  tokenOf: (id: number) => string,
  store?: CompiledStore,
): Encoder {
  try {
    const tables = store?.found?.tables ?? compileBpe(json);
    const encoder = new Encoder(
      { ...json, added_tokens },
      tables,
      () => checkTokenizerJson(files.tokenizer),
      tokenOf,
    );
    // What is stored follows from tokenizer.json alone, which is all that its name stands for.
    if (tables && !store?.found)
      store?.save({ json: { ...json, model: { ...json.model, vocab: {}, merges: [] } }, tables });
    return encoder;
  } catch (cause) {
    if (cause instanceof ThinkpackError) throw cause;
    throw new ThinkpackError(
      "TOKENIZER_INVALID",
      `tokenizer.json cannot be used: ${(cause as Error).message}. Check that transformers loads it, and save it again.`,
      { cause },
    );
  }
}
