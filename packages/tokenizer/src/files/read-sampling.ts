import { dirname, join } from "node:path";
import type { LocalModel } from "@thinkpack/core";
import type { SourceOptions } from "../load-options.js";
import { decodeObject } from "./decode.js";
import { readIfPresent, statIfPresent } from "./disk.js";
import { GENERATION_CONFIG } from "./file-names.js";

/** The settings in a model's `generation_config.json`, or nothing where it has none on sampling. */
export async function readSampling(
  source: string,
  options: SourceOptions = {},
): Promise<LocalModel["sampling"] | undefined> {
  const local = statIfPresent(source);
  const path = join(local?.isFile() ? dirname(source) : source, GENERATION_CONFIG);
  const bytes = local
    ? readIfPresent(path)
    : await (await import("./hub/read-hub-model.js")).readHubFile(source, GENERATION_CONFIG, options);
  const config = bytes ? decodeObject(bytes, path) : {};
  const stated = (key: string) => (config[key] == null ? undefined : Number(config[key]));
  if (config.do_sample === false) return { temperature: 0 };
  // transformers ignores a temperature without `do_sample`. Servers obey it, as those who publish such a file intend.
  if (!config.do_sample && stated("temperature") === undefined) return undefined;
  return { temperature: stated("temperature") ?? 1, topP: stated("top_p"), topK: stated("top_k") };
}
