import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const PACKAGES = readdirSync(join(ROOT, "packages"));

export const readText = (...path) => readFileSync(join(ROOT, ...path), "utf8");
export const manifest = (...folder) => JSON.parse(readText(...folder, "package.json"));
