import { join } from "node:path";
import { isRecord } from "@thinkpack/core";
import { decodeObject, decodeText, invalidFile } from "./decode.js";
import { listFolder, readIfPresent } from "./disk.js";
import {
  CONFIG,
  LEGACY_TEMPLATE,
  NAMED_TEMPLATES,
  PROCESSOR_CONFIG,
  SPECIAL_TOKENS,
  TEMPLATE,
} from "./file-names.js";

type Config = Record<string, unknown>;
type Templates = Map<string, string>;

/** A folder's `tokenizer_config.json`, with the files that transformers reads beside it folded in. */
export function readConfig(folder: string): Config {
  const { chat_template: embedded, ...config } = readObject(join(folder, CONFIG));
  const templates = readTemplates(folder, embedded);
  if (templates.size === 1 && templates.has("default")) config.chat_template = templates.get("default");
  else if (templates.size > 0)
    config.chat_template = [...templates].map(([name, template]) => ({ name, template }));
  // A config that lists its added tokens is newer than the map, which may be stale.
  return "added_tokens_decoder" in config ? config : withSpecialTokens(config, join(folder, SPECIAL_TOKENS));
}

/** A processor ranks the files otherwise than its tokenizer does, and a trainer that has one renders with that. */
export function describeOtherTemplate(folder: string, config: Config): string | undefined {
  const used = config.chat_template;
  if (typeof used !== "string") return undefined;
  const [name, template] =
    [PROCESSOR_CONFIG, LEGACY_TEMPLATE]
      .map((file) => [file, statedTemplate(join(folder, file))])
      .find(([, stated]) => typeof stated === "string") ?? [];
  if (template === undefined || template === used) return undefined;
  return `${name} has another chat template than the tokenizer, whose own is used. If you train or serve with the processor, save its template to a file and give that as the chat template.`;
}

/** The file is not needed, so damage to it must not stop the tokenizer from loading. */
function statedTemplate(path: string): unknown {
  try {
    return readObject(path).chat_template;
  } catch {
    return undefined;
  }
}

function withSpecialTokens(config: Config, path: string): Config {
  const map = readObject(path);
  const merged = { ...config, ...map };
  const lists = [config.additional_special_tokens, map.additional_special_tokens].filter(Array.isArray);
  if (lists.length > 0) {
    const byText = new Map(lists.flat().map((token) => [isRecord(token) ? token.content : token, token]));
    merged.additional_special_tokens = [...byText.values()];
  }
  return merged;
}

function readTemplates(folder: string, embedded: unknown): Templates {
  const main = readText(join(folder, TEMPLATE));
  const templates =
    main === undefined ? toTemplates(embedded, join(folder, CONFIG)) : new Map([["default", main]]);
  for (const file of listFolder(join(folder, NAMED_TEMPLATES))) {
    const name = /^([^.].*)\.jinja$/.exec(file)?.[1];
    const template = name && readText(join(folder, NAMED_TEMPLATES, file));
    if (name && template) templates.set(name, template);
  }
  if (templates.has("default")) return templates;
  const legacy = join(folder, LEGACY_TEMPLATE);
  return new Map([...toTemplates(readObject(legacy).chat_template, legacy), ...templates]);
}

/** Reads a `chat_template` field in any of its shapes. */
function toTemplates(field: unknown, path: string): Templates {
  if (field === undefined || field === null || field === "") return new Map();
  const entries: unknown[][] = Array.isArray(field)
    ? field.map((entry) => [entry?.name, entry?.template])
    : Object.entries(isRecord(field) ? field : { default: field });
  if (entries.flat().some((part) => typeof part !== "string")) {
    throw invalidFile(
      path,
      'has a "chat_template" of the wrong shape. Make it a string or a list of { name, template }.',
    );
  }
  return new Map(entries as [string, string][]);
}

function readText(path: string): string | undefined {
  const bytes = readIfPresent(path);
  return bytes && decodeText(bytes, path);
}

function readObject(path: string): Config {
  const bytes = readIfPresent(path);
  return bytes ? decodeObject(bytes, path) : {};
}
