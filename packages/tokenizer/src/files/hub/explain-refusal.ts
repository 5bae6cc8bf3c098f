import { ThinkpackError } from "@thinkpack/core";
import type { Remote } from "./settings.js";

/** The error for a response that withholds the whole model, as opposed to lacking one file or failing. */
export function explainRefusal(
  { status, headers }: Response,
  { endpoint, id, revision, token }: Remote,
): ThinkpackError | undefined {
  const code = headers.get("x-error-code");
  const signIn = token
    ? "check that the token in use (HF_TOKEN, or the saved login) is valid and may read it"
    : 'set HF_TOKEN or run "hf auth login"';
  if (code === "GatedRepo") {
    return new ThinkpackError(
      "ACCESS_DENIED",
      `The model is gated. Accept its terms at ${endpoint}/${id}, and ${signIn}.`,
    );
  }
  if (code === "RevisionNotFound") {
    return new ThinkpackError(
      "TOKENIZER_NOT_FOUND",
      `The model has no revision "${revision}". Name a branch, tag or commit that it has.`,
    );
  }
  // The Hub answers alike for a private model and for none.
  if (code === "RepoNotFound") {
    return new ThinkpackError(
      "TOKENIZER_NOT_FOUND",
      `${endpoint} shows no such model. Check the spelling; if it is private, ${signIn}.`,
    );
  }
  if (status !== 401 && status !== 403) return undefined;
  return new ThinkpackError(
    "ACCESS_DENIED",
    `${endpoint} refused access (HTTP ${status}). If the model is private or gated, ${signIn}.`,
  );
}
