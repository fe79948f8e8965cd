import { symbolNames } from '../data';
import { uses } from '../features';
import { END_TOKEN, ERROR_TOKEN } from '../format';
import { locateHeld } from '../lexer/positions';
import type { ErrorHash } from '../types';
import type { Run } from './run';
import { symbolKinds, symbolsIn } from './table';

/** jison's text: it names the line of the last token shifted, and every token in the state's row. */
export function describeLikeJison(run: Run): [string, ErrorHash] {
  const { lexer, cursor, symbol } = run;
  if (uses.holding && cursor) locateHeld(cursor);
  const { heldLine = -1, heldLocation } = uses.holding ? cursor || run : run;
  const state = run.states[run.top];
  const token = symbol > END_TOKEN && symbolKinds[symbol] ? symbolNames[symbol] : run.token;
  const expected = symbolsIn(state)
    .filter((id) => id > ERROR_TOKEN && symbolKinds[id])
    .map((id) => `'${symbolNames[id]}'`);
  const heading = `Parse error${heldLine >= 0 ? ` on line ${heldLine + 1}` : ''}:`;
  const message = lexer.showPosition
    ? `${heading}\n${lexer.showPosition()}\nExpecting ${expected.join(', ')}, got '${token}'`
    : `${heading} Unexpected ${symbol === END_TOKEN ? 'end of input' : `'${token}'`}`;
  const hash = { text: lexer.match, token, line: lexer.yylineno, loc: heldLocation, expected };
  // Not enumerable, since hosts serialise and compare jison's hash.
  return [message, Object.defineProperties(hash, { state: { value: state }, token_loc: { value: lexer.yylloc } })];
}
