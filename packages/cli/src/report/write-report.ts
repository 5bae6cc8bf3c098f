import { accessSync, constants, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ThinkpackError } from "@thinkpack/core";
import { say } from "../terminal/say.js";
import type { Report } from "./render-page.js";

/** Fails before a long run, not after it. */
export function checkReportPath(path: string): void {
  try {
    accessSync(dirname(path), constants.W_OK);
    if (path !== "" && path !== "-" && statSync(path, { throwIfNoEntry: false })?.isFile() !== false) return;
  } catch (cause) {
    throw cannotWrite(path, cause);
  }
  throw new ThinkpackError(
    "INVALID_OPTION",
    `--html "${path}" is not a file. Name one, such as report.html.`,
  );
}

/** The file appears whole or not at all. Writing is synchronous, so that no signal handler runs in between. */
export async function writeReport(path: string, report: Report): Promise<void> {
  // The plotting library takes longer to load than most runs take.
  const { renderPage } = await import("./render-page.js");
  const page = renderPage(report);
  // A symbolic link stays one: the file that it leads to is replaced.
  const existing = statSync(path, { throwIfNoEntry: false });
  const target = existing ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.thinkpack-${process.pid}-${Date.now()}.tmp`);
  try {
    writeFileSync(temporary, page, { flag: "wx", flush: true, mode: existing?.mode });
    renameSync(temporary, target);
  } catch (cause) {
    rmSync(temporary, { force: true });
    throw cannotWrite(path, cause);
  }
  say.note(`Wrote the report to ${path}.`);
}

function cannotWrite(path: string, cause: unknown): ThinkpackError {
  const message = `Cannot write ${path}: ${(cause as Error).message}. Check its folder, or choose another.`;
  return new ThinkpackError("IO_FAILED", message, { cause });
}
