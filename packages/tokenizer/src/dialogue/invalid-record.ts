import { ThinkpackError } from "@thinkpack/core";

export function invalid(problem: string, remedy: string): never {
  throw new ThinkpackError("INVALID_RECORD", `${problem}. ${remedy}`);
}
