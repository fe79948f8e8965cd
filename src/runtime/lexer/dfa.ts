import { CLASS_BITS, packedAccepts, packedClasses, packedLookaheads, packedTransitions } from '../data';
import { unpackNumbers, unpackRow } from '../unpack';
import type { Cursor } from './cursor';

export const acceptedRules = new Int32Array(unpackNumbers(packedAccepts));
export const lookaheads = new Int32Array(unpackNumbers(packedLookaheads));
export const classes = unpackClasses();
export const transitions = unpackTransitions();

function unpackClasses(): Uint16Array {
  const runs = unpackNumbers(packedClasses);
  const byUnit = new Uint16Array(65536);
  for (let at = 0, unit = 0; at < runs.length; unit += runs[at], at += 2) {
    byUnit.fill(runs[at + 1], unit, unit + runs[at]);
  }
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
 * Follows the DFA from `at` up to `limit`, and over the end of input if that is the limit. Notes the last accepting
 * state in the cursor, and returns the state reached, or 0 if the walk is over.
 */
export function walk(cursor: Cursor, state: number, at: number, limit: number): number {
  const { text } = cursor;
  while (at < limit) {
    const row = state << CLASS_BITS;
    const next = transitions[row + classes[text.charCodeAt(at++)]];
    if (next === state) {
      // In a run that stays in one state no load waits for the one before it.
      while (at < limit && transitions[row + classes[text.charCodeAt(at)]] === state) at++;
    }
    state = next;
    if (state === 0) break;
    if (acceptedRules[state] > 0) {
      cursor.accepting = state;
      cursor.acceptedAt = at;
    }
  }
  cursor.stoppedAt = at;
  if (state === 0 || at < text.length) return state;
  state = transitions[state << CLASS_BITS];
  if (acceptedRules[state] > 0) {
    cursor.accepting = state;
    cursor.acceptedAt = at + 1;
  }
  return 0;
}

/**
 * Walks text that an earlier walk read in vain, and stops where that one is known to have found nothing more. This
 * keeps lexing linear (Reps, "Maximal-munch tokenization in linear time", 1998). Only every 64th position is
 * remembered, so the inner loop is the usual one.
 */
export function walkAgain(cursor: Cursor, state: number, at: number): void {
  const deadEnds = cursor.deadEnds || new Set<number>();
  const trail: number[] = [];
  while (state) {
    state = walk(cursor, state, at, Math.min((at | 63) + 1, cursor.text.length));
    at = cursor.stoppedAt;
    const place = at * acceptedRules.length + state;
    if (deadEnds.has(place)) break;
    if (state) trail.push(place);
  }
  for (const place of trail) if (place > cursor.acceptedAt * acceptedRules.length) deadEnds.add(place);
  cursor.deadEnds = deadEnds;
}
