// jison-gho's locations. An empty rule has none, and a rule's location takes over any further fields of its parts.
import type { Lines } from '../../core/lines';
import { keepLocation, locationAt, locationOfEdge, peekLocation } from '../../core/locations';
import type { Edge, Run } from '../../core/run';
import type { Location, Value } from '../../core/types';
import type { ParserObject, TokenSource } from '../../services/types';
import { uses } from '../features';
import type { GhoRun } from './run';

export function createGhoLocation(
  first_line: number,
  first_column: number,
  last_line: number,
  last_column: number,
  range?: Location['range'],
): Location {
  if (!range) return { first_line, first_column, last_line, last_column };
  return { first_line, first_column, last_line, last_column, range };
}

/** From the start of one location to the end of another, with any further fields that either has. */
export function joinLocations(first: Location, last: Location): Location {
  const location: Value = { ...first, last_line: last.last_line, last_column: last.last_column };
  addMissingFields(location, last);
  if (location.range) location.range = [location.range[0], (last.range || location.range)[1]];
  return location;
}

function addMissingFields(location: Value, source: Value): void {
  for (const name in source) if (location[name] === undefined) location[name] = source[name];
}

/** The usual fields are two lines, two columns and perhaps `range`. */
export function hasOwnFields(location: Location): boolean {
  let count = 0;
  for (const _ in location) count++;
  return count > (location.range ? 5 : 4);
}

export function joinGhoEdges(lines: Lines, first: Edge, last: Edge): Location {
  if (first === undefined || last === undefined) return undefined as never;
  if (typeof first === 'number' && typeof last === 'number') return locationAt(lines, first, last, true);
  return joinLocations(locationOfEdge(lines, first), locationOfEdge(lines, last));
}

export function startOfLocated({ firsts }: Run, base: number, top: number): Edge {
  for (; base <= top; base++) if (firsts[base] !== undefined) return firsts[base];
  return undefined;
}

export function endOfLocated({ lasts }: Run, base: number, top: number): Edge {
  for (; base <= top; top--) if (lasts[top] !== undefined) return lasts[top];
  return undefined;
}

export function copyOfLexerLocation({ yylloc }: TokenSource): Location {
  return joinLocations(yylloc, yylloc);
}

export function locationStack(run: Run): Location[] {
  const locationAt = (index: number) =>
    uses.keptLocations ? keepLocation(run, index) : peekLocation(run, index, index);
  return run.states.slice(0, run.top + 1).map((_, index) => locationAt(index));
}

/** Each end is the location given, or else is found on the stack between the two indices. */
export function yyMergeLocationInfo(
  this: ParserObject,
  from?: number,
  to?: number,
  first?: Location,
  last?: Location,
  withoutLookingBack?: boolean,
): Location | undefined {
  const run: GhoRun = this._run;
  const onStack = peekLocation(run, from || 0, to || 0);
  const end = last || (to == null ? undefined : onStack);
  let start = first || (from == null ? undefined : onStack);
  const before = !start && from == null && !withoutLookingBack && peekLocation(run, 0, run.top);
  if (before) {
    // What has no start of its own starts where the entries before it end.
    start = { ...before, first_line: before.last_line, first_column: before.last_column };
    if (before.range) start.range = [before.range[1], before.range[1]];
  }
  const either = start || end;
  return either && joinLocations(either, end || either);
}
