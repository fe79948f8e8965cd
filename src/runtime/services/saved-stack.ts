// The reductions that a wrong token causes can rule out tokens that could have come in its place. So precise errors go
// by the stack as it was before them, which is worked out when an error happens: from a copy of an earlier stack, and
// the tokens that have been shifted since.
import { NO_SYMBOL } from '../core/format';
import { uses } from './features';
import type { RunWithInsertions } from './insertion';
import { afterToken, type Stack, stackOf } from './stacks';
import type { HostedRun } from './types';

export interface SavedStack {
  states: number[];
  /** The first `count` of these have been shifted since `states` was the stack. */
  symbols: number[];
  count: number;
  /** How many of them come before the tokens that `%insert` has put in front of the lookahead. */
  settled: number;
}

export interface RunWithSavedStack extends HostedRun {
  saved: SavedStack;
}

/** The stack is copied after this many tokens more than it is high, so a token costs the same at any depth. */
const TOKENS_PER_COPY = 200;

export function createSavedStack(start: number): SavedStack {
  return { states: [start], symbols: [], count: 0, ...(uses.insertions && { settled: 0 }) } as SavedStack;
}

/** Starts afresh from the stack up to `top`. */
export function markStack({ saved, states }: RunWithSavedStack, top: number): void {
  saved.states = states.slice(0, top + 1);
  saved.count = 0;
  if (uses.insertions) saved.settled = 0;
}

export function noteShift(run: RunWithSavedStack, top: number, symbol: number): void {
  const { saved } = run;
  const count = saved.count++;
  saved.symbols[count] = symbol;
  if (uses.insertions) {
    if ((run as RunWithSavedStack & RunWithInsertions).insertions.deferred !== NO_SYMBOL) return;
    saved.settled = count + 1;
  }
  if (count > TOKENS_PER_COPY + top) markStack(run, top);
}

/** The stack as it was after the last token of the input was shifted. */
export function markedStack(run: RunWithSavedStack): Stack {
  const { states, symbols, count } = run.saved;
  let stack: Stack | undefined = stackOf(states, states.length - 1);
  for (let at = 0; stack && at < (uses.insertions ? run.saved.settled : count); at++)
    stack = afterToken(stack, symbols[at]);
  // The tokens do not fit if an action has cleared a lookahead after reductions were made for it.
  return stack || stackOf(run.states, run.top);
}
