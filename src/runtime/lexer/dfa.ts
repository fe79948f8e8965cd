import { CLASS_BITS, packedAccepts, packedClasses, packedLookaheads, packedTransitions } from '../data';
import { uses } from '../features';
import { unpackNumbers, unpackRow } from '../unpack';
import type { Cursor } from './cursor';

export const acceptedRules = unpackNumbers(packedAccepts);
export const lookaheads = unpackNumbers(packedLookaheads);
export const classes = unpackClasses();
export const transitions = unpackTransitions();

function unpackClasses(): Uint16Array {
  const runs = unpackNumbers(packedClasses);
  const byUnit = new Uint16Array(65536);
  for (let at = 0, unit = 0; at < runs.length; at += 2) byUnit.fill(runs[at + 1], unit, (unit += runs[at]));
  return byUnit;
}

function unpackTransitions(): Int32Array {
  const cells = new Int32Array(acceptedRules.length << CLASS_BITS);
  packedTransitions.split(' ').forEach((packed, state) => {
    unpackRow(cells, 1 << CLASS_BITS, state, packed);
  });
  return cells;
}

/**
 * Whether an earlier walk was in this state here and found no match further on. Stopping there keeps lexing linear
 * (Reps, "Maximal-munch tokenization in linear time", 1998). Every 64th position is enough to remember.
 */
function isDeadEnd(cursor: Cursor, state: number, at: number): boolean {
  if (at % 64) return false;
  const place = at * acceptedRules.length + state;
  if (!cursor.visitors) cursor.visitors = new Map();
  const earlier = cursor.visitors.get(place);
  cursor.visitors.set(place, cursor.walk as [number]);
  return !!earlier && earlier[0] <= at;
}

/** Follows the DFA from the cursor. Returns the rule that it accepts, or -1, and sets `cursor.matchEnd`. */
export function walk(cursor: Cursor, state: number): number {
  const { text, end: from } = cursor;
  const { length } = text;
  const reach = uses.rescans ? (cursor.reach as number) : 0;
  let accepting = 0;
  let end = from;
  let at = from;
  if (uses.rescans && from < reach) cursor.walk = [length];
  for (; ; at++) {
    const next = transitions[(state << CLASS_BITS) | (at < length ? classes[text.charCodeAt(at)] : 0)];
    // While the state stays the same, no load has to wait for the one before it.
    if (next !== state) {
      if (acceptedRules[state] > 0) {
        accepting = state;
        end = at;
      }
      if (next === 0) break;
      state = next;
    }
    if (uses.rescans && at < reach && isDeadEnd(cursor, state, at)) break;
  }
  if (uses.rescans && from < reach) (cursor.walk as [number])[0] = end;
  if (uses.rescans && at - end > 256 && at > reach) cursor.reach = at;
  cursor.matchEnd = uses.lookahead ? end - lookaheads[accepting] : end;
  return acceptedRules[accepting] - 1;
}
