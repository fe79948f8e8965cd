import type { Run } from '../parser/run';
import type { Location, ParserObject, Value } from '../types';

/** From the start of one location to the end of another, with any further fields that either has. */
export function joinLocations(first: Location, last: Location): Location {
  const location: Value = { ...first, last_line: last.last_line, last_column: last.last_column };
  for (const name in last) if (location[name] === undefined) location[name] = (last as Value)[name];
  if (location.range) location.range = [location.range[0], (last.range || location.range)[1]];
  return location;
}

/** Empty rules have no location, so the outermost stack entries that have one count. */
export function locationBetween(locations: Location[], from: number, to: number): Location | undefined {
  while (from <= to && !locations[from]) from++;
  while (from <= to && !locations[to]) to--;
  return from > to ? undefined : joinLocations(locations[from], locations[to]);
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
  const { locations, top }: Run = this._run;
  const onStack = locationBetween(locations, from || 0, to || 0);
  const end = last || (to == null ? undefined : onStack);
  let start = first || (from == null ? undefined : onStack);
  const before = !start && from == null && !withoutLookingBack && locationBetween(locations, 0, top);
  if (before) {
    // What has no start of its own starts where the entries before it end.
    start = { ...before, first_line: before.last_line, first_column: before.last_column };
    if (before.range) start.range = [before.range[1], before.range[1]];
  }
  const either = start || end;
  return either && joinLocations(either, end || either);
}
