import { ROW_WIDTH } from '../data';
import { uses } from '../features';
import { ACCEPT_CELL, CONFLICT_CELL, ERROR_TOKEN, MAIN_REDUCTION } from '../format';
import { joinLocations, locationBetween } from '../gho/locations';
import { valueAt } from '../lexer/cursor';
import { locate } from '../lexer/positions';
import type { Location, SharedState, Value } from '../types';
import { refuseCycle } from './cycles';
import { ruleLocation } from './locations';
import { handleError, shiftedInRecovery } from './recovery';
import { noteShifted, type Run, readSymbol } from './run';
import { actionParts, cells, enter, leftSides, lengths, symbolKinds, valueSources } from './table';
import { tracePop, traceReduction, traceShift } from './trace';
import { raiseError } from './yacc-recovery';

/** `this` in an action: `$$` and `@$`. */
export interface Result {
  $: Value;
  _$: Location;
  yy?: SharedState;
}

/** Runs the actions of some productions. A result other than undefined ends the parse, unless it is `run`, for `YYERROR`. */
export type Actions = (
  this: Result,
  production: number,
  values: Value[],
  top: number,
  yy: Value,
  locations: Location[],
  run: Run,
) => Value;

/** The LR parse loop. */
export function drive(run: Run, actions: Actions[]): Value {
  const { lexer, cursor, states, values, locations, yy } = run;
  const ranges =
    uses.locations && !uses.gho && !!(uses.jisonPositions ? Object(lexer.options).ranges : locations[0].range);
  const result = { $: undefined, ...(uses.locations && { _$: locations[0] }), ...(uses.gho && { yy }) } as Result;
  let top = 0;
  let state = 0;
  let symbol = 0;

  for (;;) {
    if (uses.cycles) refuseCycle(run, top, symbol);
    const row = state * ROW_WIDTH;
    const head = cells[row] || enter(state);
    let production = -head | 0;

    if (head > 0) {
      // `recover` checks each token against the stack as it reads it, and jison-gho shows both to hooks and handlers.
      if (uses.editor || uses.gho) run.top = top;
      if (uses.gho) run.symbol = 0;
      if (symbol === 0) symbol = readSymbol(run);
      if (uses.gho) run.symbol = symbol;
      const cell = cells[row + symbol];
      if (cell > 0) {
        if (uses.trace) traceShift(run, symbol, cell);
        states[++top] = state = cell;
        if (uses.lexer && cursor !== undefined) {
          values[top] = symbolKinds[symbol] > 1 ? valueAt(cursor) : undefined;
          if (uses.locations) locations[top] = locate(cursor);
        } else {
          values[top] = lexer.yytext;
          if (uses.locations) locations[top] = uses.gho ? joinLocations(lexer.yylloc, lexer.yylloc) : lexer.yylloc;
        }
        if (uses.preciseErrors) run.trailLength = 0;
        if (uses.recovery && (run.recovering || run.deferred)) {
          symbol = shiftedInRecovery(run, symbol, top);
        } else {
          if (uses.shiftedText || uses.shiftedPlace) noteShifted(run);
          symbol = 0;
        }
        continue;
      }
      production = cell === MAIN_REDUCTION ? head - 1 : ACCEPT_CELL - cell;
      // Grammars for Yacc count on its default reductions to reach the states that shift `error`.
      if (
        uses.yaccRecovery &&
        uses.errorRules &&
        cell === 0 &&
        head > 1 &&
        cells[row + ERROR_TOKEN] <= 0 &&
        !run.unwind
      )
        production = head - 1;
      if (production <= 0) {
        if (production === 0) return uses.startValue ? values[top] : true;
        if (uses.unresolvedConflicts && cell === CONFLICT_CELL) {
          throw new Error(`Parse Error: multiple actions possible at state: ${state}, token: ${symbol}`);
        }
        run.top = top;
        run.symbol = symbol;
        if (uses.recovery || uses.gho || uses.editor) {
          const outcome = handleError(run);
          if (outcome !== run) return outcome;
          if (uses.trace) tracePop(run);
          ({ top, symbol } = run);
          state = states[top];
          continue;
        } else {
          return handleError(run);
        }
      }
    }

    if (uses.trace) traceReduction(run, production, top);
    const base = top - lengths[production] + 1;
    const source = valueSources[production];
    if (uses.locations)
      result._$ = uses.gho
        ? (locationBetween(locations, base, top) as Location)
        : ruleLocation(locations, base, top, ranges);
    if (source === 0) {
      result.$ = base <= top ? values[base] : undefined;
      if (uses.steering) {
        run.top = top;
        run.symbol = symbol;
      }
      const outcome = (uses.actionParts ? actions[actionParts[production]] : actions[0]).call(
        result,
        production,
        values,
        top,
        yy,
        locations,
        run,
      );
      if (uses.steering) symbol = run.symbol;
      if (outcome !== undefined) {
        if (uses.yaccRecovery && uses.recovery && outcome === run) {
          run.top = base - 1;
          raiseError(run, result._$);
          if (uses.trace) tracePop(run);
          ({ top, symbol } = run);
          state = states[top];
          continue;
        }
        return outcome;
      }
      values[base] = result.$;
    } else if (source > 1) {
      values[base] = values[base + source - 1];
    }
    if (uses.locations) locations[base] = result._$;
    if (uses.lastValue) run.lastValue = values[base];
    if (uses.preciseErrors) {
      const trail = run.trail as number[];
      const at = run.trailLength as number;
      trail[at] = top;
      trail[at + 1] = base;
      trail[at + 2] = base < states.length ? states[base] : 0;
      run.trailLength = at + 3;
    }
    top = base;
    states[top] = state = cells[states[top - 1] * ROW_WIDTH + leftSides[production]];
  }
}
