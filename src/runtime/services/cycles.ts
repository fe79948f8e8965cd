import { symbolNames } from '../core/data';
import { END_TOKEN } from '../core/format';
import { symbolOnStack } from '../core/table';
import { type Visit, visitsAgain } from './repetition';
import type { HostedRun } from './types';

export interface RunWithCycles extends HostedRun {
  /** The steps since the lookahead last changed. */
  cycleWatch?: { lookahead: string; visits: Visit[] };
}

/** Called before each step of a parser whose table can go round without taking a token. Throws if it does. */
export function refuseCycle(run: RunWithCycles): void {
  const { states, top, symbol, lexer, token, tokenCount } = run;
  // The end of input comes again after a rule has shifted it.
  const lookahead = `${tokenCount} ${symbol || (token === END_TOKEN ? token : 0)}`;
  if (!run.cycleWatch || run.cycleWatch.lookahead !== lookahead) run.cycleWatch = { lookahead, visits: [] };
  if (!top || !visitsAgain(run.cycleWatch.visits, top, states[top - 1], states[top])) return;
  const place = lexer.yylineno >= 0 ? ` on line ${lexer.yylineno + 1}` : '';
  const name = symbolNames[symbolOnStack(states, top)];
  throw new Error(`Parsing halted${place}: the grammar has a cycle that repeats '${name}' without reading any input.`);
}
