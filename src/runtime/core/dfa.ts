// Follows the lexer's DFA. `walkCarefully` says what a match is. `walk` gives the same answer sooner in the usual case,
// where the longest path ends in an accepting state.
import type { Cursor } from './cursor';
import { CLASS_COUNT, packedAccepts, packedLookaheads, packedTransitions } from './data';
import { uses } from './features';
import { DEAD_STATE, END_CLASS } from './format';
import { unpackNumbers, unpackRows } from './unpack';
import { classes, codes, FIRST_CLASS_CODE, NO_CODE, placeInWindow } from './window';

export const acceptedRules = unpackNumbers(packedAccepts);
export const lookaheads = unpackNumbers(packedLookaheads);
/** A state's next state for each class. */
export const transitionsOf = unpackRows(packedTransitions, CLASS_COUNT);

/** The transitions by state and code, each filled in when it is first needed. */
const moves = new Int32Array(acceptedRules.length << 8);
const UNKNOWN_MOVE = 0;
const DEAD_MOVE = -1;

/** A walk that reads this far past its match makes later walks look for dead ends. */
const LONG_OVERSHOOT = 256;
const TRACK_SPACING = 64;

/**
 * Whether an earlier walk was in this state here and found no match further on. Stopping there keeps lexing linear
 * (Reps, "Maximal-munch tokenization in linear time", 1998). `outcome` will hold the end of the present walk's match.
 */
function isDeadEnd(cursor: Cursor, state: number, at: number, outcome: [end: number]): boolean {
  if (at % TRACK_SPACING) return false;
  const place = at * acceptedRules.length + state;
  if (!cursor.visitors) cursor.visitors = new Map();
  const earlier = cursor.visitors.get(place);
  cursor.visitors.set(place, outcome);
  return !!earlier && earlier[0] <= at;
}

function accepted(cursor: Cursor, state: number, end: number): number {
  cursor.matchEnd = uses.lookahead ? end - lookaheads[state] : end;
  cursor.matchState = state;
  return acceptedRules[state] - 1;
}

/** Follows the DFA until it dies or has read up to `limit`, and goes back to the last state that accepted. */
export function walkCarefully(cursor: Cursor, state: number, limit: number): number {
  const { text } = cursor;
  const outcome: [end: number] = [text.length];
  let accepting = DEAD_STATE;
  let end = cursor.end;
  let at = end;
  while (at < limit) {
    state = transitionsOf(state)[at < text.length ? classes[text.charCodeAt(at)] : END_CLASS];
    if (state === DEAD_STATE) break;
    at++;
    if (acceptedRules[state] > 0) {
      accepting = state;
      end = at;
    }
    if (uses.rescans && at < (cursor.reach as number) && isDeadEnd(cursor, state, at, outcome)) break;
  }
  outcome[0] = end;
  if (uses.rescans && at - end > LONG_OVERSHOOT && at > (cursor.reach as number)) cursor.reach = at;
  return accepted(cursor, accepting, end);
}

function learnMove(state: number, code: number): number {
  if (code === NO_CODE) return UNKNOWN_MOVE;
  const next = transitionsOf(state)[code < FIRST_CLASS_CODE ? classes[code] : code - FIRST_CLASS_CODE];
  return (moves[(state << 8) | code] = next || DEAD_MOVE);
}

/** The rule that the DFA accepts from the cursor on, or `NO_RULE`. Sets `cursor.matchEnd`. */
export function walk(cursor: Cursor, start: number): number {
  if (uses.rescans && cursor.end < (cursor.reach as number)) return walkCarefully(cursor, start, Infinity);
  const from = placeInWindow(cursor);
  let at = from;
  let state = start;
  let next = moves[(state << 8) | codes[at]];
  for (;;) {
    if (next === UNKNOWN_MOVE) next = learnMove(state, codes[at]);
    if (next <= 0) break;
    state = next;
    // While the state stays the same, no load has to wait for the one before it.
    do next = moves[(state << 8) | codes[++at]];
    while (next === state);
  }
  if (next === DEAD_MOVE && at > from && acceptedRules[state] > 0)
    return accepted(cursor, state, cursor.windowStart + at);
  return walkCarefully(cursor, start, Infinity);
}
