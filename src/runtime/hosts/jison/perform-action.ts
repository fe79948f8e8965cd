// jison's parsers call their `performAction` for every reduction, and hosts wrap it. That needs every value and
// location on the stack, so only a parser that asks for it does the same.

import type { ActionFunction } from '../../core/loop';
import type { Result, Run } from '../../core/run';
import { actionIds } from '../../core/table';
import type { Location, SharedState, Value } from '../../core/types';
import type { Code, HostRun } from '../types';

export function withoutPerformAction(): never {
  throw new Error('performAction needs %options performAction');
}

/** The actions as one function with jison's parameters. */
export function performActionOf({ actionFunctions }: Code) {
  return function (
    this: Result,
    yytext: Value,
    yyleng: number,
    yylineno: number,
    yy: SharedState,
    production: number,
    values: Value[],
    locations: Location[],
    ...parameters: Value[]
  ): Value {
    const run: Partial<HostRun> = { yytext, yyleng, yylineno, parameters, locations, result: this };
    return actionFunctions[0].call(this, actionIds[production], values, values.length - 1, yy, run as Run, production);
  };
}

/** Takes the place of the action functions in the parse loop. */
export const callPerformAction: ActionFunction = function (_action, values, top, yy, run, production) {
  const { parser, yytext, yyleng, yylineno, locations, parameters } = run as HostRun;
  values.length = locations.length = top + 1;
  return parser.performAction.call(this, yytext, yyleng, yylineno, yy, production, values, locations, ...parameters);
};
