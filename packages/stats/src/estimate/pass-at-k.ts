/**
 * The chance that k of a task's samples, drawn without replacement, hold a correct one: 1 − C(n − c, k) / C(n, k).
 * As a product it cannot overflow.
 */
export function passAtK(correct: number, samples: number, k: number): number {
  let allWrong = 1;
  for (let drawn = 0; drawn < k && allWrong > 0; drawn++) {
    allWrong *= (samples - correct - drawn) / (samples - drawn);
  }
  return 1 - allWrong;
}
