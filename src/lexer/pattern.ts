// The form of a regex that the rest of this folder works on, and the measures of one that need no automaton.
import { ALL_UNITS, type CharSet, union } from '../characters/char-set';

/** A regex over UTF-16 code units, with its flags worked in and its groups gone. */
export type Pattern =
  | { kind: 'unit'; set: CharSet }
  | { kind: 'sequence'; parts: Pattern[] }
  | { kind: 'choice'; parts: Pattern[] }
  | { kind: 'repeat'; body: Pattern; min: number; max: number; greedy: boolean }
  | { kind: 'start' | 'end' | 'backreference' }
  | { kind: 'boundary'; word: CharSet; negate: boolean }
  | { kind: 'lookahead' | 'lookbehind'; body: Pattern; negate: boolean };

const EMPTY: Pattern = { kind: 'sequence', parts: [] };
const MAX_SPLITS = 16;

/** A choice in which neighbouring one-unit alternatives are joined: `a|b` becomes `[ab]`, which is one NFA node. */
export function choiceOf(alternatives: Pattern[]): Pattern {
  const parts: Pattern[] = [];
  let run: CharSet[] = [];
  const endRun = () => {
    if (run.length > 0) parts.push({ kind: 'unit', set: union(run) });
    run = [];
  };
  for (const part of alternatives.flatMap((each) => (each.kind === 'choice' ? each.parts : [each]))) {
    if (part.kind === 'unit') {
      run.push(part.set);
    } else {
      endRun();
      parts.push(part);
    }
  }
  endRun();
  return parts.length === 1 ? parts[0] : { kind: 'choice', parts };
}

export function partsOf(pattern: Pattern): Pattern[] {
  if ('parts' in pattern) return pattern.parts;
  return 'body' in pattern ? [pattern.body] : [];
}

/** Whether the pattern, or anything in it, passes the test. */
export function hasPart(pattern: Pattern, test: (part: Pattern) => boolean): boolean {
  return test(pattern) || partsOf(pattern).some((part) => hasPart(part, test));
}

/** The fewest units that a match has, whatever its assertions say. */
export function minLength(pattern: Pattern): number {
  switch (pattern.kind) {
    case 'unit':
      return 1;
    case 'sequence':
      return pattern.parts.reduce((sum, part) => sum + minLength(part), 0);
    case 'choice':
      return pattern.parts.reduce((least, part) => Math.min(least, minLength(part)), Infinity);
    case 'repeat':
      return times(pattern.min, minLength(pattern.body));
    default:
      return 0;
  }
}

export function maxLength(pattern: Pattern): number {
  switch (pattern.kind) {
    case 'unit':
      return 1;
    case 'sequence':
      return pattern.parts.reduce((sum, part) => sum + maxLength(part), 0);
    case 'choice':
      return pattern.parts.reduce((most, part) => Math.max(most, maxLength(part)), 0);
    case 'repeat':
      return times(pattern.max, maxLength(pattern.body));
    case 'backreference':
      return Infinity;
    default:
      return 0;
  }
}

/** The length that all matches have, if there is one. */
export function fixedLength(pattern: Pattern): number | undefined {
  const length = minLength(pattern);
  return length === maxLength(pattern) ? length : undefined;
}

/** The pattern as a few alternatives of fixed length each, in its own order: `\r?\n` gives `\r\n` and `\n`. */
export function splitByLength(pattern: Pattern): Pattern[] | undefined {
  if (fixedLength(pattern) !== undefined) return [pattern];
  if (pattern.kind === 'repeat') {
    const { body, min, max, greedy } = pattern;
    if (min > 0 || max > 1 || minLength(body) === 0) return undefined;
    return splitByLength({ kind: 'choice', parts: greedy ? [body, EMPTY] : [EMPTY, body] });
  }
  if (!('parts' in pattern)) return undefined;
  let ways: Pattern[][] = pattern.kind === 'choice' ? [] : [[]];
  for (const part of pattern.parts) {
    const pieces = splitByLength(part);
    if (!pieces) return undefined;
    if (pattern.kind === 'choice') ways.push(...pieces.map((piece) => [piece]));
    else ways = ways.flatMap((way) => pieces.map((piece) => [...way, piece]));
    if (ways.length > MAX_SPLITS) return undefined;
  }
  return ways.map((parts) => ({ kind: 'sequence', parts }));
}

/** A product in which zero times infinity is zero. */
function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

/** About the number of NFA nodes that the pattern takes, with its repeats written out. */
export function expandedSize(pattern: Pattern): number {
  switch (pattern.kind) {
    case 'sequence':
    case 'choice':
      return pattern.parts.reduce((sum, part) => sum + expandedSize(part), 1);
    case 'repeat':
      return 1 + times(pattern.max === Infinity ? pattern.min + 1 : pattern.max, expandedSize(pattern.body));
    case 'lookahead':
    case 'lookbehind':
      return 1 + expandedSize(pattern.body);
    default:
      return 1;
  }
}

/** Every unit that a match can start with. Assertions are ignored, so the set may hold more. */
export function firstUnits(pattern: Pattern): CharSet {
  switch (pattern.kind) {
    case 'unit':
      return pattern.set;
    case 'sequence': {
      const firstNonEmpty = pattern.parts.findIndex((part) => minLength(part) > 0);
      return union(pattern.parts.slice(0, firstNonEmpty < 0 ? undefined : firstNonEmpty + 1).map(firstUnits));
    }
    case 'choice':
      return union(pattern.parts.map(firstUnits));
    case 'repeat':
      return firstUnits(pattern.body);
    case 'backreference':
      return ALL_UNITS;
    default:
      return [];
  }
}
