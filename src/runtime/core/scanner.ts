// Reads tokens for the parser. It follows the DFA over the window's codes, and serves the usual case: the longest path
// ends in an accepting state. It goes back to an earlier state only in lexers where that is usual too. Every other case
// goes to the host, which calls `walk`.
import { advance, type Cursor } from './cursor';
import { packedOwnTexts, ruleHeads, ruleTokens } from './data';
import { acceptedRules, LONG_OVERSHOOT, lookaheads, transitionsOf } from './dfa';
import { uses } from './features';
import { DEAD_STATE, ERROR_TOKEN, NO_SYMBOL, RUNS_ACTION, SKIPS, UNKNOWN_RULE } from './format';
import { slots } from './slots';
import { idOf } from './symbols';
import { isToken } from './table';
import { unpackNumbers } from './unpack';
import { classOfCode, codes, NO_CODE, placeInWindow } from './window';

/**
 * The DFA's transitions by state and code, each filled in when it is first needed. A move is the next state, or `~state`
 * if no transition leaves that one, which saves reading the character after it.
 */
const moves = new Int32Array(acceptedRules.length << 8);
const UNKNOWN_MOVE = 0;
const DEAD_MOVE = ~DEAD_STATE;

function learnMove(state: number, code: number): number {
  if (code === NO_CODE) return UNKNOWN_MOVE;
  const next = transitionsOf(state)[classOfCode(code)];
  return (moves[(state << 8) | code] = transitionsOf(next).some(Boolean) ? next : ~next);
}

/** The state accepts nothing, or its rule has trailing context that only `findMatch` can cut off. */
const NO_MATCH = -2;
const ownTextSymbols = unpackNumbers(packedOwnTexts);

/** What a match that ends in a state gives: a token that the grammar knows, `SKIPS`, `RUNS_ACTION` or `NO_MATCH`. */
function outcomeOf(accepted: number, state: number): number {
  if (!accepted || (uses.heads && ruleHeads[accepted - 1])) return NO_MATCH;
  if (uses.ownTexts && ownTextSymbols[state]) return ownTextSymbols[state];
  const id = idOf(ruleTokens[accepted - 1]);
  return id === SKIPS || (typeof id === 'number' && id > ERROR_TOKEN && isToken(id)) ? id : RUNS_ACTION;
}

const outcomes = acceptedRules.map(outcomeOf);

/**
 * Reads on while the matches need nothing from the host, and returns the column of the first token. Otherwise it
 * returns `NO_SYMBOL`. If it has found the next match all the same, `cursor.found` is its rule, and else `UNKNOWN_RULE`.
 */
export function scan(cursor: Cursor): number {
  // V8 builds a typed array's address into nested loops only if it is read from a local variable.
  const knownMoves = moves;
  const window = codes;
  const condition = slots.condition(cursor);
  const { blank } = condition;
  for (;;) {
    if (uses.rescans && cursor.end < (cursor.reach as number)) break;
    let state = uses.lineAnchors && slots.isAtLineStart(cursor) ? (condition.anchoredStart as number) : condition.start;
    let at = placeInWindow(cursor);
    let next = 0;
    // White space leads to the state `blank`, and is passed over on the way to the match after it.
    while ((next = knownMoves[(state << 8) | window[at]]) === blank) at++;
    const from = at;
    let accepting = DEAD_STATE;
    let acceptedAt = at;
    for (;;) {
      if (next === UNKNOWN_MOVE) next = learnMove(state, window[at]) | 0;
      if (next <= 0) break;
      state = next;
      // While the state stays the same, no load has to wait for the one before it.
      do next = knownMoves[(state << 8) | window[++at]];
      while (next === state);
      if (uses.usualRescans && acceptedRules[state] > 0) {
        accepting = state;
        acceptedAt = at;
      }
    }
    if (next < DEAD_MOVE) {
      state = ~next;
      at++;
    }
    // `walk` sees to it that long overshoots do not add up.
    if (uses.usualRescans && acceptedRules[state] === 0 && at - acceptedAt <= LONG_OVERSHOOT) {
      state = accepting;
      at = acceptedAt;
    }
    const outcome = outcomes[state];
    const start = cursor.windowStart + from;
    const end = cursor.windowStart + (uses.lookahead ? at - lookaheads[state] : at);
    if (next === UNKNOWN_MOVE || outcome === NO_MATCH || end <= start) break;
    const rule = acceptedRules[state] - 1;
    const isContested = slots.isContested ? slots.isContested(cursor, condition, window[from]) : false;
    if (outcome === RUNS_ACTION || isContested) {
      cursor.end = start;
      cursor.matchEnd = end;
      if (uses.contextual) cursor.matchState = state;
      cursor.found = rule;
      return NO_SYMBOL;
    }
    advance(cursor, rule, start, end);
    if (outcome !== SKIPS) return outcome;
    if (slots.afterSkip) slots.afterSkip(cursor);
  }
  cursor.found = UNKNOWN_RULE;
  return NO_SYMBOL;
}
