// jison's error messages, which give the line and the location of the token before the one that does not fit.

import { symbolNames } from '../../core/data';
import { END_TOKEN, ERROR_TOKEN } from '../../core/format';
import type { Lines } from '../../core/lines';
import { locationAt } from '../../core/locations';
import { isToken, symbolsIn } from '../../core/table';
import type { Location } from '../../core/types';
import { describePrecisely } from '../../services/precise-errors';
import type { ErrorHash } from '../../services/types';
import { uses } from '../features';
import type { HostRun, Lexer } from '../types';

/** The place of the token before the lookahead: indices into `lines`, or without those, what the lexer showed. */
export interface HeldToken {
  lines: Lines | undefined;
  start: number;
  end: number;
  location: Location | undefined;
  line: number | undefined;
}

export function createHeldToken(): HeldToken {
  return { lines: undefined, start: 0, end: 0, location: undefined, line: 0 };
}

export function holdToken({ cursor, lexer, host }: HostRun): void {
  const held: HeldToken = host;
  if (uses.lexer && cursor !== undefined && cursor.location === undefined) {
    held.lines = cursor.lines;
    held.start = cursor.start;
    held.end = cursor.end;
  } else {
    held.lines = undefined;
    held.location = lexer.yylloc;
    held.line = lexer.yylineno;
  }
}

function placeOfHeld({ lexer, host }: HostRun): [location: Location | undefined, line: number | undefined] {
  const { lines, start, end, location, line }: HeldToken = host;
  if (!uses.lexer || !lines) return [location, line];
  const made = locationAt(lines, start, end, uses.ranges || !!lexer.options.ranges);
  return [made, made.last_line - 1];
}

/** The message names every token in the state's row. */
function describeLikeJison(run: HostRun): [string, ErrorHash] {
  const { lexer, symbol } = run;
  const [loc, line = -1] = placeOfHeld(run);
  const state = run.states[run.top];
  const token = symbol > END_TOKEN && isToken(symbol) ? symbolNames[symbol] : run.token;
  const expected = symbolsIn(state)
    .filter((id) => id > ERROR_TOKEN && isToken(id))
    .map((id) => `'${symbolNames[id]}'`);
  const heading = `Parse error${line >= 0 ? ` on line ${line + 1}` : ''}:`;
  const message = lexer.showPosition
    ? `${heading}\n${lexer.showPosition()}\nExpecting ${expected.join(', ')}, got '${token}'`
    : `${heading} Unexpected ${symbol === END_TOKEN ? 'end of input' : `'${token}'`}`;
  const hash = { text: lexer.match, token, line: lexer.yylineno, loc, expected };
  // Not enumerable, since hosts serialise and compare jison's hash.
  return [message, Object.defineProperties(hash, { state: { value: state }, token_loc: { value: lexer.yylloc } })];
}

export function describeError(run: HostRun): [string, ErrorHash] {
  return uses.preciseErrors ? describePrecisely(run) : describeLikeJison(run);
}

export function describeLexicalErrorLikeJison(lexer: Lexer, problem: string): [string, ErrorHash] {
  return [
    `Lexical error on line ${lexer.yylineno + 1}. ${problem}\n${lexer.showPosition()}`,
    { text: '', token: null, line: lexer.yylineno },
  ];
}
