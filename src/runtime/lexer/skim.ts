import { BLANK_STATE, CLASS_BITS, conditions, packedStateTokens } from '../data';
import { uses } from '../features';
import { unpackNumbers } from '../unpack';
import type { Cursor } from './cursor';
import { acceptedRules, classes, lookaheads, transitions } from './dfa';
import { advance } from './scan';
import { placeInWindow, WIDE, windowBytes } from './window';

const stateTokens = unpackNumbers(packedStateTokens);
const startState = conditions.INITIAL.start;

/** The DFA's transitions by byte, with -1 for the dead state. A cell is 0 until it is first needed. */
const steps = new Int16Array(stateTokens.length << 8);

let unitsRead = 0;

/** Whether the parser has read enough to repay the start of `skim`, which a first short input would not. */
export function isWorthSkimming({ text }: Cursor): boolean {
  if (unitsRead < 1000) unitsRead += text.length;
  return unitsRead >= 1000;
}

function learnStep(state: number, byte: number): number {
  if (byte !== WIDE)
    steps[(state << 8) | byte] = transitions[(state << CLASS_BITS) | (byte < WIDE ? classes[byte] : byte - WIDE)] || -1;
  return 0;
}

/**
 * The parser's short cut through a lexer that has no code: reads blanks and then a token, where that takes no going
 * back. Returns the token's id, or 0 with the cursor unmoved, which leaves the rest to `scan`.
 */
export function skim(cursor: Cursor): number {
  if (cursor.done === true || cursor.more === true || (uses.rescans && cursor.end < (cursor.reach as number))) return 0;
  let at = placeInWindow(cursor);
  let state = startState;
  let next = 0;
  while ((next = steps[(state << 8) | windowBytes[at]]) === BLANK_STATE) at++;
  const start = at;
  while (next > 0) {
    state = next;
    at++;
    if ((stateTokens[state] & 1) === 1) break;
    // In a run that stays in one state, no load has to wait for the one before it.
    while ((next = steps[(state << 8) | windowBytes[at]]) === state) at++;
  }
  if (next === 0) return learnStep(state, windowBytes[at]);
  const token = at > start ? stateTokens[state] >> 1 : 0;
  if (token > 0) {
    const offset = cursor.windowStart as number;
    advance(cursor, offset + (uses.lookahead ? at - lookaheads[state] : at));
    cursor.start = offset + start;
    cursor.rule = acceptedRules[state] - 1;
  }
  return token;
}
