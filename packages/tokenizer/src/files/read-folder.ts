import { basename, dirname, join } from "node:path";
import { ThinkpackError } from "@thinkpack/core";
import type { CompiledStore } from "../tokenizer.js";
import { openCompiledStore } from "./compiled-store.js";
import { decodeObject } from "./decode.js";
import { listFolder, readIfPresent } from "./disk.js";
import { CONFIG, TOKENIZER } from "./file-names.js";
import { describeOtherTemplate, readConfig } from "./read-config.js";

export interface ModelFiles {
  /** `tokenizer.json`. */
  tokenizer: Record<string, unknown>;
  /** `tokenizer_config.json`, or `{}`. Its `chat_template` is a string, a list of `{ name, template }`, or absent. */
  config: Record<string, unknown>;
  store?: CompiledStore | undefined;
  /** Set where the files disagree about the chat template. */
  templateWarning?: string | undefined;
}

export const CONVERSION_ADVICE =
  "Convert an older tokenizer once in Python: AutoTokenizer.from_pretrained(model).save_pretrained(folder).";

/** What to do about a model without a `tokenizer.json`, by what it has instead. */
const ADVICE: [RegExp, string][] = [
  [/\.gguf$/i, "Name the GGUF file in it."],
  [
    /^tekken\.json$/,
    'Save this Mistral tokenizer once in Python: AutoTokenizer.from_pretrained(model).save_pretrained(folder, save_format="hf").',
  ],
  [
    /tiktoken/,
    "This is a tiktoken vocabulary, as Kimi's is. Convert it once in Python with TikTokenConverter of transformers.convert_slow_tokenizer, giving it the model's own pattern and special tokens.",
  ],
  [/\.model$|^vocab\.(json|txt)$/, CONVERSION_ADVICE],
  [/^adapter_config\.json$/, "This is an adapter: name its base model."],
  [
    /^snapshots$/,
    "This is an entry of the Hugging Face cache: name the Hub id, or a folder under snapshots.",
  ],
];

export function readFolder(folder: string, tokenizerName = TOKENIZER): ModelFiles {
  const path = join(folder, tokenizerName);
  const bytes = readIfPresent(path);
  if (bytes) {
    const store = openCompiledStore(bytes);
    // A file that has been compiled is known to be good, and encoding does not need it parsed.
    let tokenizer = store?.found ? undefined : decodeObject(bytes, path);
    const config = readConfig(folder);
    return {
      get tokenizer() {
        tokenizer ??= decodeObject(bytes, path);
        return tokenizer;
      },
      config,
      store,
      templateWarning: describeOtherTemplate(folder, config),
    };
  }
  const advice = adviceFor(listFolder(folder)) ?? "Name the folder that the model's tokenizer was saved to.";
  throw new ThinkpackError("TOKENIZER_NOT_FOUND", `The folder ${folder} has no ${TOKENIZER}. ${advice}`);
}

/** Reads a `tokenizer.json`, under whatever name, with the files beside it. */
export function readFile(path: string): ModelFiles {
  const name = basename(path);
  if (name === CONFIG) return readFolder(dirname(path));
  const advice = adviceFor([name]);
  // Going by the name keeps a mistaken file of weights from being read into memory.
  if (!advice && /\.json$/i.test(name)) return readFolder(dirname(path), name);
  throw new ThinkpackError(
    "TOKENIZER_NOT_FOUND",
    `${path} is not a ${TOKENIZER}. ${advice ?? "Name that file, its folder or a GGUF file."}`,
  );
}

function adviceFor(names: string[]): string | undefined {
  return ADVICE.find(([pattern]) => names.some((name) => pattern.test(name)))?.[1];
}
