import { symbolNames } from '../core/data';
import { INVALID_TOKEN } from '../core/format';
import { cellAt, leftSides, lengths, symbolOnStack } from '../core/table';
import { uses } from './features';
import type { HostedRun } from './types';

export function traceToken(run: HostedRun): void {
  const { lexer, cursor, token } = run;
  const symbol = token === INVALID_TOKEN ? '$invalid' : `${(typeof token === 'number' && symbolNames[token]) || token}`;
  const text = `${lexer.match ?? lexer.yytext ?? ''}`;
  // `unput` can take the end of a match back past its start.
  const range =
    uses.lexer && cursor
      ? [Math.min(cursor.start, cursor.end) + cursor.shift, cursor.end + cursor.shift]
      : lexer.yylloc?.range;
  run.parser.trace(`token  ${symbol} ${JSON.stringify(text)}`, { kind: 'token', symbol, text, range });
}

export function traceShift(run: HostedRun, top: number): void {
  const symbol = symbolNames[run.symbol];
  const state = run.states[top];
  run.parser.trace(`shift  ${symbol} (state ${state})`, { kind: 'shift', symbol, state });
}

export function traceReduction(run: HostedRun, production: number): void {
  const { states, top } = run;
  const length = lengths[production];
  const symbol = symbolNames[leftSides[production]];
  const state = cellAt(states[top - length], leftSides[production]);
  const names: string[] = [];
  for (let at = top - length + 1; at <= top; at++) names.push(symbolNames[symbolOnStack(states, at)]);
  const message = `reduce ${symbol}: ${names.join(' ') || '%empty'}`;
  run.parser.trace(message, { kind: 'reduce', symbol, production, length, state });
}

/** Recovery has cut the stack back to `run.top`. */
export function tracePop(run: HostedRun): void {
  const state = run.states[run.top];
  run.parser.trace(`pop    to state ${state}`, { kind: 'pop', depth: run.top, state });
}
