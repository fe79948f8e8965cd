// The LR parsing algorithm (Aho, Lam, Sethi and Ullman, "Compilers", 2nd edition, algorithm 4.44).
import { ROW_WIDTH } from './data';
import { uses } from './features';
import { ACCEPT_CELL, NO_ACTION, NO_SYMBOL, REDUCES_BY_DEFAULT } from './format';
import { locateRule, placeRule } from './locations';
import type { Result, Run } from './run';
import { slots } from './slots';
import { learnStep, steps } from './steps';
import { actionIds, functionIds, leftSides, lengths, rowHeads } from './table';
import type { SharedState, Value } from './types';

/** The variables of the loop that the code of an action refers to. */
export interface ActionScope {
  run: Run;
  values: Value[];
  top: number;
  yy: SharedState;
  /** `$$`, and the object that holds `@$`. */
  value: Value;
  result: Result;
}

/**
 * The linker writes a `case` for each of the grammar's actions after this call, and puts the function around it in the
 * scope of the grammar's code. Its variables get a prefix there, so that they hide none of the grammar's.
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

export function drive(run: Run, actionFunctions: ActionFunction[]): Value {
  const { states, values, yy, result } = run;
  let state = states[0];
  for (;;) {
    if (slots.beforeStep) slots.beforeStep(run);
    if (run.symbol === NO_SYMBOL && !(rowHeads[state] & REDUCES_BY_DEFAULT)) run.symbol = slots.nextSymbol(run);
    const cell = steps[state * ROW_WIDTH + run.symbol] || slots.decide(run);

    if (cell > 0) {
      states[++run.top] = state = cell;
      slots.shift(run);
    } else if (cell < ACCEPT_CELL) {
      const production = ~cell;
      const { top } = run;
      const base = top + 1 - lengths[production];
      const action = actionIds[production];
      let value = base <= top ? values[base] : undefined;
      if (slots.beforeReduction) slots.beforeReduction(run, base, production);
      if (uses.eagerLocations) locateRule(run, base);
      try {
        switch (action) {
          case NO_ACTION:
            grammarActions({ run, values, top, yy, value, result });
            break;
          default:
            if (uses.actionFunctions) {
              result.$ = value;
              const outcome = actionFunctions[uses.manyActionFunctions ? functionIds[action] : 0].call(
                result,
                action,
                values,
                top,
                yy,
                run,
                production,
              );
              if (outcome === run) {
                state = states[run.top];
                continue;
              }
              if (outcome !== undefined) return outcome;
              value = result.$;
            }
        }
      } catch (exception) {
        if (slots.onException) slots.onException(run, exception);
        else throw exception;
      }
      if (uses.locations) placeRule(run, base);
      const below = states[base - 1];
      const symbol = leftSides[production];
      states[base] = state = steps[below * ROW_WIDTH + symbol] || learnStep(below, symbol);
      values[base] = value;
      run.top = base;
      if (slots.afterReduction) slots.afterReduction(run);
    } else if (cell === ACCEPT_CELL) {
      return slots.accept(run);
    } else {
      const outcome = slots.onError(run);
      if (outcome !== run) return outcome;
      state = states[run.top];
    }
  }
}
