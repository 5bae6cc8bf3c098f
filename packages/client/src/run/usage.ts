export interface ClientUsage {
  /** Requests that went to the server, each counted once, whether or not it succeeded. */
  requests: number;
  /** Requests that the cache answered. They are not among `requests`, and add no tokens. */
  cachedRequests: number;
  retries: number;
  /** Tokens spent by this client, as far as the server counted them. */
  inputTokens: number;
  outputTokens: number;
}

export const noUsage = (): ClientUsage => ({
  requests: 0,
  cachedRequests: 0,
  retries: 0,
  inputTokens: 0,
  outputTokens: 0,
});
