/** Nine letters and digits, which is all that Mistral takes, and which every provider does. */
function toId(seed: string, position: number): string {
  let hash = 0;
  for (const char of seed) hash = (Math.imul(hash, 31) + char.charCodeAt(0)) >>> 0;
  return (hash % 36 ** 6).toString(36).padStart(6, "0") + position.toString(36).padStart(3, "0");
}

/** Two turns may be alike in every word, so only their objects tell them apart. */
const seeds = new WeakMap<object, string>();

/** An id for each call of `turn`, which no other has. Its own is kept where it fits the provider's `rule`. */
export function fitIds(turn: object, given: readonly (string | undefined)[], rule = /./): string[] {
  const seed = seeds.get(turn) ?? String(Math.random());
  seeds.set(turn, seed);
  const taken = new Set<string>();
  return given.map((id, at) =>
    id && rule.test(id) && taken.size < taken.add(id).size ? id : toId(seed, at),
  );
}
