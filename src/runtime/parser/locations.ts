import { uses } from '../features';
import type { Location } from '../types';

/** From the start of one location to the end of another. */
export function spanning(first: Location, last: Location, ranges: boolean): Location {
  const { first_line, first_column } = first;
  const { last_line, last_column } = last;
  if (!ranges) return { first_line, last_line, first_column, last_column };
  const range: [number, number] = [(first.range as number[])[0], (last.range as number[])[1]];
  return { first_line, last_line, first_column, last_column, range };
}

/** The location of a rule whose symbols are at `base` up to `top` on the stack. */
export function ruleLocation(locations: Location[], base: number, top: number, ranges: boolean): Location {
  const last = locations[top];
  if (base <= top) return spanning(locations[base], last, ranges);
  const location = spanning(last, last, ranges);
  if (uses.pointLocations) {
    location.first_line = last.last_line;
    location.first_column = last.last_column;
    if (location.range) location.range[0] = location.range[1];
  }
  return location;
}
