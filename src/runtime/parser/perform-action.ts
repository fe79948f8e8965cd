// jison's parsers call their `performAction` for every reduction, and hosts wrap it. That needs every value and
// location on the stack, so only a parser that asks for it does the same.
import { uses } from '../features';
import type { Location, SharedState, Value } from '../types';
import type { Actions, Result } from './loop';
import type { Run } from './run';
import { actionParts } from './table';

export function withoutPerformAction(): never {
  throw new Error('performAction needs %options performAction');
}

/** The actions as one function with jison's parameters. */
export function performActionOf(actions: Actions[]) {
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
    const run = { yytext, yyleng, yylineno, parameters } as Run;
    const part = actions[uses.actionParts ? actionParts[production] : 0];
    return part.call(this, production, values, values.length - 1, yy, locations, run);
  };
}

/** Takes the place of the actions in the parse loop. */
export const callPerformAction: Actions = function (production, values, top, yy, locations, run) {
  const { parser, yytext, yyleng, yylineno, parameters = [] } = run;
  values.length = locations.length = top + 1;
  return parser.performAction.call(this, yytext, yyleng, yylineno, yy, production, values, locations, ...parameters);
};
