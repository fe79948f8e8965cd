// The LR parsing algorithm (Aho, Lam, Sethi and Ullman, "Compilers", 2nd edition, algorithm 4.44).
import { ROW_WIDTH } from './data';
import { uses } from './features';
import { ACCEPT_CELL, ERROR_CELL, NO_ACTION, NO_SYMBOL, REDUCES_BY_DEFAULT } from './format';
import { locateRule, placeByEdges, placeRule } from './locations';
import type { Edge, Result, Run } from './run';
import { slots } from './slots';
import { learnStep, steps, UNKNOWN_STEP } from './steps';
import { actionIds, functionIds, leftSides, lengths, rowHeads } from './table';
import type { SharedState, Value } from './types';

/** The variables of the loop that the code of an action refers to. */
export interface ActionScope {
  run: Run;
  values: Value[];
  firsts: Edge[];
  lasts: Edge[];
  top: number;
  yy: SharedState;
  /** Where the rule's first symbol is on the stack, and its left side. */
  base: number;
  left: number;
  /** `$$`, and the object that holds `@$`. */
  value: Value;
  result: Result;
}

/**
 * Stands for a `break`, and a `case` for each action that can run in the loop. A case sets `base`, `left` and `value` as
 * the default does, but from constants, so the processor need not wait for the table to go on to the next state.
 *
 * The linker puts the function around this call in the scope of the grammar's code. Its variables get a prefix there,
 * so that they hide none of the grammar's.
 */
declare function grammarActions(scope: ActionScope): void;

/**
 * Runs actions that cannot stand in the loop, such as those with a `return`. A result other than undefined ends the
 * parse, unless it is `run`, which says that the action has taken the stack in hand.
 */
export type ActionFunction = (
  this: Result,
  action: number,
  values: Value[],
  top: number,
  yy: SharedState,
  run: Run,
  production: number,
) => Value;

/** `| 0` tells V8 that a number is a small integer, which saves a check at each of its uses. */
export function drive(run: Run, actionFunctions: ActionFunction[]): Value {
  const { states, values, firsts, lasts, yy, result } = run;
  let top = 0;
  let state = states[top] | 0;
  let symbol = NO_SYMBOL;
  for (;;) {
    run.top = top;
    if (slots.beforeStep) slots.beforeStep(run);
    if (symbol === NO_SYMBOL && !(rowHeads[state] & REDUCES_BY_DEFAULT))
      run.symbol = symbol = slots.nextSymbol(run) | 0;
    let cell = steps[state * ROW_WIDTH + symbol];
    if (cell === UNKNOWN_STEP) {
      cell = slots.decide(run) | 0;
      if (cell === ERROR_CELL) {
        const outcome = slots.onError(run);
        if (outcome !== run) return outcome;
        top = run.top | 0;
        state = states[top] | 0;
      }
      symbol = run.symbol | 0;
      if (cell === ERROR_CELL) continue;
    }

    if (cell > 0) {
      states[++top] = state = cell;
      run.symbol = symbol = slots.shift(run, top, symbol) | 0;
      continue;
    }
    if (cell === ACCEPT_CELL) return slots.accept(run);

    const production = ~cell;
    const action = actionIds[production];
    let base = 0;
    let left = 0;
    let value: Value;
    if (slots.beforeReduction) slots.beforeReduction(run, production);
    try {
      switch (action) {
        default:
          base = top + 1 - lengths[production];
          left = leftSides[production];
          if (base <= top) value = values[base];
          if (uses.eagerLocations) locateRule(run, base);
          if (uses.actionFunctions && action !== NO_ACTION) {
            result.$ = value;
            const perform = actionFunctions[uses.manyActionFunctions ? functionIds[action] : 0];
            const outcome = perform.call(result, action, values, top, yy, run, production);
            if (outcome === run) {
              top = run.top | 0;
              state = states[top] | 0;
              symbol = run.symbol | 0;
              continue;
            }
            if (outcome !== undefined) return outcome;
            value = result.$;
          }
          grammarActions({ run, values, firsts, lasts, top, yy, base, left, value, result });
      }
    } catch (exception) {
      if (slots.onException) slots.onException(run, exception);
      else throw exception;
    }
    if (uses.recovery) symbol = run.symbol | 0;
    if (uses.ruleLocations) placeRule(run, base, top);
    else if (uses.locations) placeByEdges(run, base, top);
    const below = states[base - 1];
    states[base] = state = steps[below * ROW_WIDTH + left] || learnStep(below, left) | 0;
    values[base] = value;
    top = base;
    if (slots.afterReduction) slots.afterReduction(run, value);
  }
}
