import { symbolNames } from '../data';
import { END_TOKEN } from '../format';
import { type Visit, visitsAgain } from './repetition';
import type { Run } from './run';
import { symbolOnStack } from './table';

/** Called before each step of a parser whose table can go round without taking a token. Throws if it does. */
export function refuseCycle(run: Run, top: number, symbol: number): void {
  const { states, lexer, token, tokenCount } = run;
  // The end of input comes again after a rule has shifted it.
  const lookahead = `${tokenCount} ${symbol || (token === END_TOKEN ? token : 0)}`;
  if (lookahead !== run.watched) {
    run.watched = lookahead;
    run.visits = [];
  }
  if (!top || !visitsAgain(run.visits as Visit[], top, states[top - 1], states[top])) return;
  const place = lexer.yylineno >= 0 ? ` on line ${lexer.yylineno + 1}` : '';
  const name = symbolNames[symbolOnStack(states, top)];
  throw new Error(`Parsing halted${place}: the grammar has a cycle that repeats '${name}' without reading any input.`);
}
