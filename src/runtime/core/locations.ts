// The places of the stack's entries. They stay two indices each until an action asks for an object.
import { uses } from './features';
import { type Lines, lineIndexAt } from './lines';
import type { Edge, Run } from './run';
import { slots } from './slots';
import type { Location } from './types';

export function createLocation(
  first_line: number,
  first_column: number,
  last_line: number,
  last_column: number,
  range?: Location['range'],
): Location {
  if (!range) return { first_line, last_line, first_column, last_column };
  return { first_line, last_line, first_column, last_column, range };
}

/** The location from the start of one edge to the end of another. */
export function joinEdges(
  lines: Lines,
  first: number | Location,
  last: number | Location,
  hasRange: boolean,
): Location {
  const { firstLine, starts, shift } = lines;
  const from = typeof first === 'number' ? lineIndexAt(lines, first) : 0;
  const to = typeof last === 'number' ? lineIndexAt(lines, last) : 0;
  return slots.createLocation(
    typeof first === 'number' ? firstLine + from : first.first_line,
    typeof first === 'number' ? first - starts[from] : first.first_column,
    typeof last === 'number' ? firstLine + to : last.last_line,
    typeof last === 'number' ? last - starts[to] : last.last_column,
    hasRange
      ? [
          typeof first === 'number' ? first + shift : (first.range as number[])[0],
          typeof last === 'number' ? last + shift : (last.range as number[])[1],
        ]
      : undefined,
  );
}

/** The empty stretch at the end of an edge. */
export function pointAfter(edge: Edge): Edge {
  if (typeof edge !== 'object') return edge;
  const { last_line, last_column, range } = edge;
  return slots.createLocation(last_line, last_column, last_line, last_column, range && [range[1], range[1]]);
}

export function endOfLast({ lasts }: Run, _base: number, top: number): Edge {
  return lasts[top];
}

/** An empty rule starts where the entry below it ends. If that is an object, the point is made only on demand. */
export function startOfFirst({ firsts, lasts }: Run, base: number, top: number): Edge {
  if (base <= top) return firsts[base];
  return typeof lasts[top] === 'number' ? lasts[top] : undefined;
}

function takesNoRoom({ firsts, lasts, lines }: Run, index: number): boolean {
  const first = firsts[index];
  const last = lasts[index];
  if (typeof first === 'number' && typeof last === 'number') return first === last;
  if (first === undefined) return true;
  const { first_line, first_column, last_line, last_column } = slots.joinEdges(lines, first, last, false);
  return first_line === last_line && first_column === last_column;
}

/** For tight locations: the start of the first entry that has some text. */
export function startOfFirstToken(run: Run, base: number, top: number): Edge {
  while (base <= top && takesNoRoom(run, base)) base++;
  return startOfFirst(run, base, top);
}

/** The location of the entries from `base` to `top`, as a new object. */
export function peekLocation(run: Run, base: number, top: number): Location {
  const last = slots.endOf(run, base, top);
  let first = slots.startOf(run, base, top);
  if (first === undefined && last !== undefined) first = pointAfter(run.lasts[base - 1]);
  return slots.joinEdges(run.lines, first, last, run.hasRanges);
}

/** `@n.range[0]`, or the same for the entries from `base` to `top`. */
export function startOffset(run: Run, base: number, top: number): number {
  const edge = slots.startOf(run, base, top);
  return typeof edge === 'number' ? edge : (peekLocation(run, base, top).range as number[])[0];
}

/** `@n.range[1]`, or the same for the entries from `base` to `top`. */
export function endOffset(run: Run, base: number, top: number): number {
  const edge = slots.endOf(run, base, top);
  return typeof edge === 'number' ? edge : (peekLocation(run, base, top).range as number[])[1];
}

/** `@n` of a rule, for an action that may keep or change it. */
export function keepLocation(run: Run, index: number): Location {
  return run.locations[index] || (run.locations[index] = peekLocation(run, index, index));
}

/** The same for a token, whose location is the lexer's own object if it has made one. */
export function keepTokenLocation(run: Run, index: number): Location {
  const edge = run.firsts[index];
  return typeof edge === 'object' ? edge : keepLocation(run, index);
}

/** Makes `@$` for the rule that starts at `base`. Whatever the action leaves there is the rule's location. */
export function locateRule(run: Run, base: number): void {
  run.result._$ = peekLocation(run, base, run.top);
  run.isLocated = true;
}

export function placeEntry(run: Run, index: number, first: Edge, last: Edge): void {
  run.firsts[index] = first;
  run.lasts[index] = last;
  // In eager parsers the three arrays are one.
  if (uses.keptLocations && !uses.eagerLocations) run.locations[index] = undefined;
}

/** Gives the entry at `base` the place of the rule that it is about to stand for. */
export function placeRule(run: Run, base: number): void {
  if (uses.keptLocations && run.isLocated) {
    run.firsts[base] = run.lasts[base] = run.locations[base] = run.result._$ || undefined;
    run.isLocated = false;
  } else {
    placeEntry(run, base, slots.startOf(run, base, run.top), slots.endOf(run, base, run.top));
  }
}
