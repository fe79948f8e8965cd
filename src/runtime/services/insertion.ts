// `%insert`: where the lookahead does not fit and a declared token does, the grammar's code may put that token first.
import { END_TOKEN, ERROR_CELL, NO_SYMBOL } from '../core/format';
import { placeEntry, pointAfter } from '../core/locations';
import { learnStep } from '../core/steps';
import { cellAt, defaultReduction } from '../core/table';
import type { SharedState, Value } from '../core/types';
import { insertedTokens } from './data';
import { uses } from './features';
import { slots } from './slots';
import { afterToken, type Stack, stackOf } from './stacks';
import type { HostedRun } from './types';

/** The code of one `%insert`. */
export type InsertionTest = (yytext: string, yyskipped: string, yy: SharedState) => Value;

export interface Insertions {
  tests: InsertionTest[];
  /** The lookahead that an inserted token stands in front of, until that token is shifted. */
  deferred: number;
  /** For each token, how high the stack was after it was last inserted in front of the present lookahead. */
  depths: number[];
  /** The lookahead is being read again after an insertion. */
  isRereading: boolean;
}

export interface RunWithInsertions extends HostedRun {
  insertions: Insertions;
}

export function createInsertions(tests: InsertionTest[]): Insertions {
  return { tests, deferred: NO_SYMBOL, depths: [], isRereading: false };
}

/**
 * The index in `insertedTokens` of the token to insert on a stack, or -1. A token is inserted again in front of the
 * same lookahead only if that leaves the stack lower, as closing a block does, so insertion always comes to an end.
 */
export function chooseInsertion(
  insertions: Insertions,
  stack: Stack,
  text: string,
  skipped: string,
  yy: SharedState,
): number {
  const { tests, depths } = insertions;
  for (let at = 0; at < insertedTokens.length; at++) {
    const after = afterToken(stack, insertedTokens[at]);
    if (!after || (at < depths.length && after.depth >= depths[at]) || !tests[at](text, skipped, yy)) continue;
    while (depths.length <= at) depths.push(Infinity);
    depths[at] = after.depth;
    return at;
  }
  return -1;
}

/**
 * Decides a step as the table does, unless a token should be inserted first. While the lookahead and the insertable
 * tokens call for the same reductions, the choice between them can wait, and the step is remembered as any other.
 */
export function decideWithInsertions(run: RunWithInsertions): number {
  const { states, top, symbol, lexer, insertions } = run;
  const state = states[top];
  const cell = cellAt(state, symbol);
  const differs = (token: number) => cellAt(state, token) !== ERROR_CELL && cellAt(state, token) !== cell;
  if (cell > 0 || defaultReduction(state) || !insertedTokens.some(differs)) return learnStep(state, symbol);
  const stack = stackOf(states, top);
  if (insertions.deferred !== NO_SYMBOL || afterToken(stack, symbol)) return cell;
  const text = symbol === END_TOKEN ? '' : slots.matchText(lexer);
  const chosen = chooseInsertion(insertions, stack, text, lexer.yyskipped || '', run.yy);
  if (chosen < 0) return cell;
  insertions.deferred = symbol;
  run.symbol = insertedTokens[chosen];
  return cellAt(state, run.symbol);
}

/** An inserted token is empty, and lies at the end of the token before it. Returns the next lookahead. */
export function shiftInserted(run: RunWithInsertions, top: number): number {
  const { insertions } = run;
  const { deferred } = insertions;
  run.values[top] = '';
  if (uses.locations) {
    const point = pointAfter(run.lasts[top - 1]);
    placeEntry(run, top, point, point);
  }
  // What the lookahead's text is can depend on what the parser can take now.
  if (uses.contextual) insertions.isRereading = true;
  insertions.deferred = NO_SYMBOL;
  return uses.contextual ? NO_SYMBOL : deferred;
}
