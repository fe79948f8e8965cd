/**
 * Whether at most `edits` insertions, deletions, replacements and swaps of neighbours (Damerau, 1964) turn `a` from
 * index `i` on into `b` from `j` on. With so few edits, trying each is quicker than filling a table.
 */
function isWithin(a: string, i: number, b: string, j: number, edits: number): boolean {
  if (Math.abs(a.length - i - (b.length - j)) > edits) return false;
  while (i < a.length && a[i] === b[j]) {
    i++;
    j++;
  }
  if (i >= a.length || j >= b.length) return true;
  return (
    edits > 0 &&
    (isWithin(a, i + 1, b, j + 1, edits - 1) ||
      isWithin(a, i + 1, b, j, edits - 1) ||
      isWithin(a, i, b, j + 1, edits - 1) ||
      (a[i] === b[j + 1] && a[i + 1] === b[j] && isWithin(a, i + 2, b, j + 2, edits - 1)))
  );
}

/** The candidate that `name` is most likely a misspelling of, if one is close enough. Case does not count. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const folded = name.toLowerCase();
  let nearest: string | undefined;
  let edits = name.length < 3 ? 0 : name.length < 7 ? 1 : 2;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > edits) continue;
    for (; isWithin(folded, 0, candidate.toLowerCase(), 0, edits); edits--) nearest = candidate;
  }
  return nearest;
}
