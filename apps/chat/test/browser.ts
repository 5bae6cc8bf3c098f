import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const onPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));

export const executablePath = process.env.THINKPACK_CHROMIUM || onPath.find((path) => existsSync(path));

export function launch() {
  if (!executablePath)
    throw new Error("CI needs Chromium. Install it, or set THINKPACK_CHROMIUM to its path.");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}
