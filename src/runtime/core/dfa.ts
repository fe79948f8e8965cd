// The lexer's DFA, and what a match is. `scanner.ts` has a quicker way to the same answer for the usual case.
import type { Cursor } from './cursor';
import { CLASS_COUNT, packedAccepts, packedClasses, packedLookaheads, packedTransitions } from './data';
import { uses } from './features';
import { DEAD_STATE, END_CLASS } from './format';
import { unpackNumbers, unpackRows } from './unpack';

function unpackClasses(): Uint16Array {
  const runs = unpackNumbers(packedClasses);
  const byUnit = new Uint16Array(65536);
  for (let at = 0, unit = 0; at < runs.length; at += 2) byUnit.fill(runs[at + 1], unit, (unit += runs[at]));
  return byUnit;
}

/** For each code unit, its class: the characters that the DFA never tells apart. */
export const classes = unpackClasses();
/** For each state, one more than the rule that it accepts. */
export const acceptedRules = unpackNumbers(packedAccepts);
export const lookaheads = unpackNumbers(packedLookaheads);
/** A state's next state for each class. */
export const transitionsOf = unpackRows(packedTransitions, CLASS_COUNT);

/** A walk that reads this far past its match makes later walks look for dead ends. */
export const LONG_OVERSHOOT = 256;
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

/**
 * Follows the DFA from the cursor until it dies or has read up to `limit`, and goes back to the last state that
 * accepted. Returns that state's rule, or `NO_RULE`, and sets `cursor.matchEnd`.
 */
export function walk(cursor: Cursor, start: number, limit = Infinity): number {
  const { text, end: from, reach = 0 } = cursor;
  const outcome: [end: number] | undefined = uses.rescans && from < reach ? [text.length] : undefined;
  const classOf = classes;
  let row = transitionsOf(start);
  let state = DEAD_STATE;
  let accepting = DEAD_STATE;
  let end = from;
  let at = from;
  while (!(uses.contextual && at >= limit)) {
    const next = row[at < text.length ? classOf[text.charCodeAt(at)] : END_CLASS];
    if (next === DEAD_STATE) break;
    at++;
    if (next !== state) {
      state = next;
      row = transitionsOf(state);
      if (acceptedRules[state] > 0) accepting = state;
    }
    if (state === accepting) end = at;
    if (uses.rescans && outcome && at < reach && isDeadEnd(cursor, state, at, outcome)) break;
  }
  if (uses.rescans && outcome) outcome[0] = end;
  if (uses.rescans && at - end > LONG_OVERSHOOT && at > reach) cursor.reach = at;
  cursor.matchEnd = uses.lookahead ? end - lookaheads[accepting] : end;
  if (uses.contextual) cursor.matchState = accepting;
  return acceptedRules[accepting] - 1;
}
