// Only loads a tokenizer and encodes: node encode.mjs rust|stock FOLDER TEXTS.jsonl
import { readFileSync } from "node:fs";

const [engine, folder, file] = process.argv.slice(2);
const texts = readFileSync(file, "utf8")
  .trimEnd()
  .split("\n")
  .map((line) => JSON.parse(line));
let tokens = 0;

if (engine === "rust") {
  const { Tokenizer } = await import("tokenizers");
  const tokenizer = Tokenizer.fromFile(`${folder}/tokenizer.json`);
  for (const text of texts)
    tokens += (await tokenizer.encode(text, null, { addSpecialTokens: false })).getLength();
} else {
  const { Tokenizer } = await import("@huggingface/tokenizers");
  const tokenizer = new Tokenizer(JSON.parse(readFileSync(`${folder}/tokenizer.json`, "utf8")), {});
  for (const text of texts) tokens += tokenizer.encode(text, { add_special_tokens: false }).ids.length;
}
console.error(`${tokens} tokens`);
