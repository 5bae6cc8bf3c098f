import { closeSync, openSync, readSync } from "node:fs";
import { ThinkpackError } from "@thinkpack/core";

const MAGIC = "GGUF";
const SPLIT = /-\d{5}-of-(\d{5})\.gguf$/;

const REMEDIES = {
  model: "Give the path of a GGUF file.",
  adapter: "Give the path of a GGUF file. llama.cpp's convert_lora_to_gguf.py makes one from a PEFT folder.",
};

/** Goes by the first bytes, since Ollama's files have no ending. */
export function checkFile(path: string, role: keyof typeof REMEDIES): void {
  const start = Buffer.alloc(MAGIC.length);
  try {
    const file = openSync(path, "r");
    try {
      readSync(file, start);
    } finally {
      closeSync(file);
    }
  } catch (cause) {
    const message = `Cannot read the ${role} ${path}: ${(cause as Error).message}. ${REMEDIES[role]}`;
    throw new ThinkpackError("MODEL_NOT_FOUND", message, { cause });
  }
  if (start.toString() !== MAGIC)
    throw new ThinkpackError("INVALID_FILE", `The ${role} ${path} is not in GGUF format. ${REMEDIES[role]}`);
}

/** A split model is loaded by the name of one part, and its weights are in all of them. */
export function partsOf(path: string): string[] {
  const [, count] = SPLIT.exec(path) ?? [];
  if (count === undefined) return [path];
  return Array.from({ length: Number(count) }, (_, at) =>
    path.replace(SPLIT, `-${String(at + 1).padStart(count.length, "0")}-of-${count}.gguf`),
  );
}
