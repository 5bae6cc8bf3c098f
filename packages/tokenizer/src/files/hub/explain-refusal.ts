import { ThinkpackError } from "@thinkpack/core";
import type { Remote } from "./settings.js";

const INVALID_TOKEN = "Invalid credentials in Authorization header";

/** The error for a response that withholds the whole model, as opposed to lacking one file or failing. */
export function explainRefusal({ status, headers }: Response, remote: Remote): ThinkpackError | undefined {
  const { endpoint, id, revision } = remote;
  const code = headers.get("x-error-code");
  const signIn = signInAdvice(remote);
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
  const refused = `${endpoint} refused access (HTTP ${status}).`;
  if (headers.get("x-error-message") === INVALID_TOKEN) {
    return new ThinkpackError(
      "ACCESS_DENIED",
      `${refused} The token in use (HF_TOKEN, or the saved login) is not valid. Replace it, or renew an expired login with "hf auth login".`,
    );
  }
  // Any other 401 is also how the Hub answers for a model that does not exist.
  const spelling = status === 401 ? " There may be no such model, so check the spelling." : "";
  return new ThinkpackError(
    "ACCESS_DENIED",
    `${refused}${spelling} If the model is private or gated, ${signIn}.`,
  );
}

function signInAdvice({ token, withholdsToken }: Remote): string {
  if (withholdsToken) return "unset HF_HUB_DISABLE_IMPLICIT_TOKEN, which keeps any token from being sent";
  return token
    ? "check that the token in use (HF_TOKEN, or the saved login) is valid and may read it"
    : 'set HF_TOKEN or run "hf auth login"';
}
