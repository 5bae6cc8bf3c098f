import { ThinkpackError } from "@thinkpack/core";
import { redactKeys, textOf, type Wire } from "@thinkpack/core/internal";

const MAX_QUOTED = 500;

/** The error that a response or event reports, in any provider's way. */
export function failureIn(event: Wire): Wire {
  if (!event) return undefined;
  const nested = event.error || event.response?.error || event.choices?.[0]?.error || event.delta?.error;
  if (nested) return nested;
  if (textOf(event.type ?? event.object) === "error") return event;
  for (const key in event) if (key.endsWith("Exception") && event[key]) return event[key];
  return undefined;
}

/** Servers quote the keys that they refuse, so neither their raw words nor a `cause` are passed on. */
export function providerError(place: string, failure: unknown): ThinkpackError {
  const details = failure as Wire;
  const words = textOf(failure) || textOf(details?.message ?? details?.detail) || textOf(details?.type);
  const quoted = redactKeys(words, MAX_QUOTED);
  return new ThinkpackError(
    "PROVIDER_FAILED",
    `${place}${quoted && `: ${JSON.stringify(quoted)}`}. Check the request, or send it again.`,
  );
}
