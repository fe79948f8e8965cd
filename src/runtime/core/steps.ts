// The table as the parse loop reads it: one array, in which a cell is filled when it is first needed. The memory of
// the others is never touched, so a large grammar loads quickly.
import { ROW_WIDTH } from './data';
import { uses } from './features';
import { ERROR_TOKEN, NO_ACTION } from './format';
import type { Run } from './run';
import { actionIds, cellAt, defaultReduction, leftSides, lengths, rowHeads } from './table';

export const UNKNOWN_STEP = 0;
export const steps = new Int32Array(rowHeads.length * ROW_WIDTH);

/**
 * The state in which a transition from `state` comes to rest. A state that can only reduce by a rule such as
 * `name: WORD`, without an action, changes nothing but the state, so the transition goes straight to what follows it.
 */
function pastUnitRules(state: number, target: number): number {
  for (;;) {
    const production = defaultReduction(target);
    if (!production || lengths[production] !== 1 || actionIds[production] !== NO_ACTION) return target;
    target = cellAt(state, leftSides[production]);
  }
}

/** Fills in the cell of a state for a lookahead or a nonterminal, and returns it. */
export function learnStep(state: number, symbol: number): number {
  let cell = cellAt(state, symbol);
  if (cell <= 0 && defaultReduction(state)) cell = ~defaultReduction(state);
  // Recovery looks at the state that shifting `error` leads to.
  if (uses.unitChains && cell > 0 && symbol !== ERROR_TOKEN) cell = pastUnitRules(state, cell);
  return (steps[state * ROW_WIDTH + symbol] = cell);
}

export function decideByTable({ states, top, symbol }: Run): number {
  return learnStep(states[top], symbol);
}
