import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { modelFolder } from "@thinkpack/testkit";
import { afterAll, describe, expect, test } from "vitest";
import { readModel } from "../src/files/read-model.js";

const root = mkdtempSync(join(tmpdir(), "thinkpack-folder-"));
afterAll(() => rmSync(root, { recursive: true }));

const TOKENIZER = { model: { vocab: { Ġé: 0 } } };

function folderOf(files: Record<string, unknown>): string {
  const folder = mkdtempSync(join(root, "model-"));
  for (const [name, content] of Object.entries(files)) {
    const isRaw = typeof content === "string" || Buffer.isBuffer(content);
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content));
  }
  return folder;
}

async function configOf(files: Record<string, unknown>) {
  return (await readModel(folderOf({ "tokenizer.json": TOKENIZER, ...files }))).config;
}

test("a real model loads from its folder or either of its files", async () => {
  for (const file of ["", "tokenizer.json", "tokenizer_config.json"]) {
    const { tokenizer, config } = await readModel(join(modelFolder("qwen3"), file));
    expect(tokenizer).toHaveProperty("model.vocab.Ġthe", 279);
    expect(config.chat_template).toContain("<|im_start|>");
  }
});

describe("chat templates", () => {
  const named = (name: string, template: string) => ({ name, template });
  const config = (chat_template: unknown) => ({ "tokenizer_config.json": { chat_template } });
  const toolUse = { "additional_chat_templates/tool_use.jinja": "T" };
  const legacy = { "chat_template.json": { chat_template: "L" } };
  const both = [named("default", "C"), named("tool_use", "T")];

  test.each<[string, Record<string, unknown>, unknown]>([
    ["a string in the config", config("C"), "C"],
    ["a list in the config", config(both), both],
    ["a mapping in the config", config({ default: "C", tool_use: "T" }), both],
    ["the file over the config", { ...config(both), "chat_template.jinja": "F" }, "F"],
    ["named files beside the file", { "chat_template.jinja": "C", ...toolUse }, both],
    [
      "named files beside the config",
      { ...config("C"), ...toolUse, "additional_chat_templates/._x.jinja": "x" },
      both,
    ],
    ["the config over the legacy file", { ...config("C"), ...legacy }, "C"],
    ["the legacy file as a last resort", { ...config(null), ...legacy }, "L"],
  ])("%s", async (_, files, expected) => {
    expect(await configOf(files)).toEqual({ chat_template: expected });
  });

  test.each<[Record<string, unknown>, string | undefined]>([
    [legacy, "chat_template.json"],
    [{ ...legacy, "processor_config.json": { chat_template: "P" } }, "processor_config.json"],
    [{ ...legacy, "processor_config.json": { chat_template: "C" } }, undefined],
    [{ "processor_config.json": "{broken" }, undefined],
  ])("a processor's other template is named: %j", async (files, named) => {
    const read = await readModel(folderOf({ "tokenizer.json": TOKENIZER, ...config("C"), ...files }));
    expect(read.templateWarning?.split(" ")[0]).toBe(named);
  });

  test("none leaves the field out", async () => {
    expect(await configOf({})).toStrictEqual({});
    expect(await configOf(config(null))).toStrictEqual({});
  });
});

test("the map of special tokens counts only for a config without added_tokens_decoder", async () => {
  const map = { eos_token: { content: "</s>" }, additional_special_tokens: ["<a>", "<b>"] };
  const old = { bos_token: "<s>", eos_token: "<e>", additional_special_tokens: ["<c>", "<a>"] };
  const recent = { ...old, added_tokens_decoder: {} };
  const merge = (config: object) =>
    configOf({ "tokenizer_config.json": config, "special_tokens_map.json": map });
  expect(await merge(old)).toEqual({ ...old, ...map, additional_special_tokens: ["<c>", "<a>", "<b>"] });
  expect(await merge(recent)).toEqual(recent);
});

test("byte order marks, UTF-16 and Python's Infinity are read", async () => {
  const folder = folderOf({
    "tokenizer.json": `\ufeff${JSON.stringify(TOKENIZER)}`,
    "tokenizer_config.json": Buffer.from('\ufeff{"eos_token": "é", "model_max_length": Infinity}', "utf16le"),
    "chat_template.jinja": "\ufeffF",
  });
  expect(await readModel(folder)).toEqual({
    tokenizer: TOKENIZER,
    config: { eos_token: "é", model_max_length: null, chat_template: "F" },
  });
});

describe("errors say what to do", () => {
  const failure = (code: string, message: RegExp) => ({ code, message: expect.stringMatching(message) });

  test.each<[string, unknown, RegExp]>([
    ["tokenizer.json", "version https://git-lfs.github.com/spec/v1\noid sha256:0\n", /git lfs pull/],
    ["tokenizer.json", '{"model": ', /tokenizer\.json is not valid JSON.*character 11.*download it again/],
    ["tokenizer.json", "", /not valid JSON/],
    ["tokenizer.json", [], /not hold a JSON object/],
    ["tokenizer_config.json", "{,}", /tokenizer_config\.json is not valid JSON/],
    ["tokenizer_config.json", { chat_template: [{ name: "default" }] }, /list of \{ name, template \}/],
    ["chat_template.jinja", Buffer.from("café au lait", "latin1"), /save it as UTF-8/],
  ])("a bad %s: %j", async (name, content, message) => {
    await expect(configOf({ [name]: content })).rejects.toMatchObject(failure("TOKENIZER_INVALID", message));
  });

  test.each([
    ["tokenizer.model", /save_pretrained/],
    ["adapter_config.json", /base model/],
    ["model.safetensors", /folder/],
  ])("only %s", async (name, message) => {
    const folder = folderOf({ [name]: "" });
    for (const source of [folder, join(folder, name)]) {
      await expect(readModel(source)).rejects.toMatchObject(failure("TOKENIZER_NOT_FOUND", message));
    }
  });

  test("a template that cannot be read does not pass for none", async () => {
    await expect(configOf({ "chat_template.jinja/inside": "" })).rejects.toMatchObject({ code: "IO_FAILED" });
  });

  test("a folder has no revision", async () => {
    await expect(readModel(root, { revision: "v2" })).rejects.toMatchObject({ code: "INVALID_OPTION" });
  });
});
