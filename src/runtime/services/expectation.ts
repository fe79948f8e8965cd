// What can come next in a grammar with `%insert`: the tokens that fit, and those that would fit after an insertion.
import { symbolNames } from '../core/data';
import { END_TOKEN, ERROR_TOKEN } from '../core/format';
import { isToken } from '../core/table';
import type { SharedState } from '../core/types';
import { endSymbols, insertedTokens, spellings } from './data';
import { chooseInsertion, createInsertions, type InsertionTest, type RunWithInsertions } from './insertion';
import { afterToken, type Stack } from './stacks';
import type { HostedRun } from './types';

/** The `yytext` that the code of `%insert` sees for a token without a spelling. */
const SAMPLE_TEXT = 'x';

/** What the code of `%insert` needs at a place in the input, besides the next token. */
export interface InsertionPlace {
  tests: InsertionTest[];
  skipped: string;
  yy: SharedState;
}

/** For a stack that `followersAt` has been asked about, the stack that takes each of its followers. */
const takers = new WeakMap<Stack, Stack[]>();

export function placeOfLookahead(run: HostedRun): InsertionPlace {
  return { tests: (run as RunWithInsertions).insertions.tests, skipped: run.lexer.yyskipped || '', yy: run.yy };
}

/** The stack that takes a token: this one, or the one after the tokens that `%insert` would supply in front of it. */
export function stackTaking(start: Stack, symbol: number, { tests, skipped, yy }: InsertionPlace): Stack | undefined {
  const insertions = createInsertions(tests);
  const text = symbol === END_TOKEN || endSymbols.includes(symbol) ? '' : (spellings[symbol] ?? SAMPLE_TEXT);
  let stack: Stack | undefined = start;
  while (stack && !afterToken(stack, symbol)) {
    const chosen = chooseInsertion(insertions, stack, text, skipped, yy);
    stack = chosen < 0 ? undefined : afterToken(stack, insertedTokens[chosen]);
  }
  return stack;
}

/** The tokens that can follow a stack, with or without an insertion. */
export function followersAt(stack: Stack, place: InsertionPlace): number[] {
  const stacks: Stack[] = [];
  takers.set(stack, stacks);
  return [...symbolNames.keys()].filter((symbol) => {
    const taker = isToken(symbol) && symbol !== ERROR_TOKEN && stackTaking(stack, symbol, place);
    if (taker) stacks[symbol] = taker;
    return taker;
  });
}

/** The stack that takes one of the tokens that `followersAt` has given for `stack`. */
export function takerOf(stack: Stack, symbol: number): Stack {
  return takers.get(stack)?.[symbol] || stack;
}
