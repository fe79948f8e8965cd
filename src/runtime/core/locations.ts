// The places of the stack's entries. They stay two indices each unless an action or the lexer changes a location.
import { uses } from './features';
import { type Lines, lineBefore, lineIndexAt } from './lines';
import type { Edge, Run } from './run';
import { slots } from './slots';
import type { Location } from './types';

interface CopiedLocation extends Location {
  original: Location;
}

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

/** The location of the text between two indices. */
export function locationAt(lines: Lines, from: number, to: number, hasRange: boolean): Location {
  const { firstLine, starts, shift } = lines;
  const last = lineIndexAt(lines, to);
  const first = from > to ? lineIndexAt(lines, from) : from >= starts[last] ? last : lineBefore(starts, from, last);
  const range: Location['range'] = hasRange ? [from + shift, to + shift] : undefined;
  return slots.createLocation(firstLine + first, from - starts[first], firstLine + last, to - starts[last], range);
}

export function locationOfEdge(lines: Lines, edge: number | Location): Location {
  return typeof edge === 'number' ? locationAt(lines, edge, edge, true) : edge;
}

/** The location from the start of one edge to the end of another. */
export function joinEdges(
  lines: Lines,
  first: number | Location,
  last: number | Location,
  hasRange: boolean,
): Location {
  if (typeof first === 'number' && typeof last === 'number') return locationAt(lines, first, last, hasRange);
  const start = locationOfEdge(lines, first);
  const end = locationOfEdge(lines, last);
  const range: Location['range'] = hasRange && start.range && end.range ? [start.range[0], end.range[1]] : undefined;
  return slots.createLocation(start.first_line, start.first_column, end.last_line, end.last_column, range);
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

/** An empty rule starts where the entry below it ends. */
export function startOfFirst({ firsts, lasts }: Run, base: number, top: number): Edge {
  return base <= top ? firsts[base] : pointAfter(lasts[top]);
}

function isPoint({ first_line, first_column, last_line, last_column }: Location): boolean {
  return first_line === last_line && first_column === last_column;
}

/** For tight locations: the start of the first entry that has some text. */
export function startOfFirstToken({ firsts, lasts, lines }: Run, base: number, top: number): Edge {
  for (; base <= top; base++) {
    const first = firsts[base];
    const last = lasts[base];
    const areIndices = typeof first === 'number' && typeof last === 'number';
    if (areIndices ? first !== last : first !== undefined && !isPoint(slots.joinEdges(lines, first, last, false)))
      return first;
  }
  return pointAfter(lasts[top]);
}

/** The location of the entries from `base` to `top`, as a new object. */
export function peekLocation(run: Run, base: number, top: number): Location {
  return slots.joinEdges(run.lines, slots.startOf(run, base, top), slots.endOf(run, base, top), run.hasRanges);
}

function offsetAtStart(edge: Edge): number {
  return typeof edge === 'number' ? edge : ((edge as Location).range as number[])[0];
}

function offsetAtEnd(edge: Edge): number {
  return typeof edge === 'number' ? edge : ((edge as Location).range as number[])[1];
}

/** `range[0]` of the entries from `base` to `top`. */
export function startOffset(run: Run, base: number, top: number): number {
  return offsetAtStart(slots.startOf(run, base, top));
}

/** `range[1]` of the entries from `base` to `top`. */
export function endOffset(run: Run, base: number, top: number): number {
  return offsetAtEnd(slots.endOf(run, base, top));
}

/** `@n` of a rule, for an action that may keep it. */
export function keepLocation(run: Run, index: number): Location {
  return run.locations[index] || (run.locations[index] = peekLocation(run, index, index));
}

/** The edge for a lexer's own location object. It is a copy, since a lexer may use one object for all its tokens. */
export function edgeOfToken(original: Location): CopiedLocation {
  const { first_line, first_column, last_line, last_column, range } = Object(original);
  return { first_line, first_column, last_line, last_column, range: range && [range[0], range[1]], original };
}

/** `@n` of a token, which is the lexer's own object if it has made one. */
export function keepTokenLocation(run: Run, index: number): Location {
  const edge = run.firsts[index];
  return (typeof edge === 'object' && (edge as CopiedLocation).original) || keepLocation(run, index);
}

/** Makes `@$` for the rule that starts at `base`. Whatever the action leaves there is the rule's location. */
export function locateRule(run: Run, base: number): void {
  const location = peekLocation(run, base, run.top);
  run.result._$ = location;
  if (uses.ruleLocations) run.isLocated = true;
  if (uses.changedLocations && !uses.eagerLocations && location) {
    const { made } = run;
    made.location = location;
    made.firstLine = location.first_line;
    made.firstColumn = location.first_column;
    made.lastLine = location.last_line;
    made.lastColumn = location.last_column;
    made.from = location.range ? location.range[0] : 0;
    made.to = location.range ? location.range[1] : 0;
  }
}

/** Whether the action has made `@$` differ from what the rule's edges say. */
function hasChangedLocation({ result, made }: Run): boolean {
  const location = result._$;
  return (
    !location ||
    location !== made.location ||
    location.first_line !== made.firstLine ||
    location.first_column !== made.firstColumn ||
    location.last_line !== made.lastLine ||
    location.last_column !== made.lastColumn ||
    (!!location.range && (location.range[0] !== made.from || location.range[1] !== made.to)) ||
    (slots.hasOwnFields ? slots.hasOwnFields(location) : false)
  );
}

export function placeEntry(run: Run, index: number, first: Edge, last: Edge): void {
  run.firsts[index] = first;
  run.lasts[index] = last;
  // In eager parsers the three arrays are one.
  if (uses.keptLocations && !uses.eagerLocations) run.locations[index] = undefined;
}

/** Where a rule inherits further fields from either of its edges, both of its edges must have them. */
function placeByOuterEdges(run: Run, base: number, top: number): void {
  let first = slots.startOf(run, base, top);
  let last = slots.endOf(run, base, top);
  if (slots.hasOwnFields && (typeof first === 'object' || typeof last === 'object')) {
    first = last = slots.joinEdges(run.lines, first, last, run.hasRanges);
  }
  placeEntry(run, base, first, last);
}

function spansIndices(first: Edge, last: Edge): boolean {
  return typeof first === 'number' && typeof last === 'number' && first !== last;
}

/** The entry at `base` keeps its start, unless that may be one of the empty entries that some hosts pass over. */
export function placeByEdges(run: Run, base: number, top: number): void {
  const { firsts, lasts } = run;
  const last = lasts[top];
  if (base > top) {
    if (uses.emptyPoints && typeof last === 'number') firsts[base] = lasts[base] = last;
    else placeByOuterEdges(run, base, top);
  } else if (
    uses.skipsEmptyEntries &&
    base < top &&
    !(typeof last === 'number' && spansIndices(firsts[base], lasts[base]))
  ) {
    placeByOuterEdges(run, base, top);
  } else {
    lasts[base] = last;
  }
}

/** Gives the entry at `base` the place of the rule that it is about to stand for, which its action may have changed. */
export function placeRule(run: Run, base: number, top: number): void {
  if (uses.eagerLocations) {
    placeEntry(run, base, run.result._$ || undefined, run.result._$ || undefined);
  } else if (uses.changedLocations && run.isLocated && hasChangedLocation(run)) {
    // The edges are a copy, so that an action which changes this as its `@n` does not also move its own `@$`.
    const location = run.result._$ || undefined;
    const edge = location && slots.joinEdges(run.lines, location, location, true);
    placeEntry(run, base, edge, edge);
  } else {
    placeByEdges(run, base, top);
  }
  if (uses.keptLocations) run.locations[base] = run.isLocated ? run.result._$ || undefined : undefined;
  run.isLocated = false;
}
