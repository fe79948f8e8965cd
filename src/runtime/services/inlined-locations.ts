// A rule that starts with an empty symbol starts where the entry below it ends. If that symbol was inlined, it has no
// entry on the stack to say so.
import { placeEntry, pointAfter, startOfFirst } from '../core/locations';
import type { Run } from '../core/run';
import { slots } from '../core/slots';
import type { Location } from '../core/types';

/** The location from the end of the entry below `base` to the end of `top`, as a new object. */
export function peekLocationFromBelow(run: Run, base: number, top: number): Location {
  return slots.joinEdges(run.lines, pointAfter(run.lasts[base - 1]), run.lasts[top], run.hasRanges);
}

/** Makes the entry at `base`, and so the rule that is about to take its place, start where the entry below it ends. */
export function startFromBelow(run: Run, base: number): void {
  placeEntry(run, base, startOfFirst(run, base, base - 1), run.lasts[base]);
}
