// The reductions that a wrong token causes can rule out tokens that could have come in its place. So precise errors
// go by the stack as it was when the token was read. An entry of that stack is copied just before it is overwritten.
import { type Stack, stackOf } from './stacks';
import type { HostedRun } from './types';

export interface SavedStack {
  /** The top when the lookahead was read, and the highest entry that has stayed as it was since. */
  top: number;
  intact: number;
  /** The states of the entries between them, the highest first. */
  states: number[];
}

export interface RunWithSavedStack extends HostedRun {
  saved: SavedStack;
}

export function createSavedStack(): SavedStack {
  return { top: 0, intact: 0, states: [0, 0, 0, 0] };
}

export function markStack({ saved, top }: RunWithSavedStack): void {
  saved.top = saved.intact = top;
}

export function saveEntries({ saved, states }: RunWithSavedStack, base: number): void {
  for (; saved.intact >= base; saved.intact--) saved.states[saved.top - saved.intact] = states[saved.intact];
}

/** The stack as it was at the last `markStack`. */
export function markedStack({ saved, states }: RunWithSavedStack): Stack {
  const { top, intact } = saved;
  if (intact === top) return stackOf(states, top);
  return stackOf(states.slice(0, intact + 1).concat(saved.states.slice(0, top - intact).reverse()), top);
}
