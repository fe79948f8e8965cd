// Sets of characters. A class such as `[^"]` or `\p{L}` has many thousands of members in few ranges, so a set is the
// list of the bounds of its ranges. Unicode calls this an inversion list.
/**
 * Code units or code points, as ascending bounds: the set holds everything from the first bound up to but not
 * including the second, from the third up to the fourth, and so on. `[0-9a-z]` is `[48, 58, 97, 123]`.
 */
export type CharSet = readonly number[];

/** One past the last UTF-16 code unit. The lexer's automata read code units, which their code calls units. */
export const UNIT_LIMIT = 0x10000;
export const CODE_POINT_LIMIT = 0x110000;
export const ALL_UNITS: CharSet = [0, UNIT_LIMIT];

/** The characters from `first` to `last`, both included. */
export function charRange(first: number, last = first): CharSet {
  return [first, last + 1];
}

/** A character is in the set if an odd number of bounds are at or below it. */
export function contains(set: CharSet, char: number): boolean {
  let low = 0;
  let high = set.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (set[middle] <= char) low = middle + 1;
    else high = middle;
  }
  return (low & 1) === 1;
}

export function union(sets: CharSet[]): CharSet {
  if (sets.length === 1) return sets[0];
  // Each range is packed into one number, because a typed array sorts numbers much faster than a callback sorts pairs.
  const scale = 2 * CODE_POINT_LIMIT;
  const ranges: number[] = [];
  for (const set of sets) {
    for (let i = 0; i < set.length; i += 2) ranges.push(set[i] * scale + set[i + 1]);
  }
  const bounds: number[] = [];
  for (const range of new Float64Array(ranges).sort()) {
    const start = Math.floor(range / scale) | 0;
    const end = (range % scale) | 0;
    const last = bounds.length - 1;
    if (last < 0 || start > bounds[last]) bounds.push(start, end);
    else if (end > bounds[last]) bounds[last] = end;
  }
  return bounds;
}

/** Everything below `limit` that is not in the set. */
export function complement(set: CharSet, limit: number): CharSet {
  const bounds = set[0] === 0 ? set.slice(1) : [0, ...set];
  if (bounds[bounds.length - 1] === limit) bounds.pop();
  else bounds.push(limit);
  return bounds;
}

/** The part of the set from `start` up to but not including `end`. */
export function clip(set: CharSet, start: number, end: number): CharSet {
  const bounds: number[] = [];
  for (let i = 0; i < set.length && set[i] < end; i += 2) {
    if (set[i + 1] > start) bounds.push(Math.max(set[i], start), Math.min(set[i + 1], end));
  }
  return bounds;
}
