/** How many leading characters or items two sequences share. */
export function commonPrefixLength<Item>(a: ArrayLike<Item>, b: ArrayLike<Item>): number {
  const limit = Math.min(a.length, b.length);
  let length = 0;
  while (length < limit && a[length] === b[length]) length++;
  return length;
}
