import { symbolNames } from '../data';
import type { Run } from './run';
import { leftSides, lengths, symbolOnStack } from './table';

export function traceToken({ parser, lexer, token }: Run): void {
  const name = typeof token === 'number' ? symbolNames[token] : undefined;
  parser.trace(`token  ${name || token} ${JSON.stringify(`${lexer.match ?? lexer.yytext ?? ''}`)}`);
}

export function traceShift({ parser }: Run, symbol: number, state: number): void {
  parser.trace(`shift  ${symbolNames[symbol]} (state ${state})`);
}

export function traceReduction({ parser, states }: Run, production: number, top: number): void {
  const names: string[] = [];
  for (let at = top - lengths[production] + 1; at <= top; at++) names.push(symbolNames[symbolOnStack(states, at)]);
  parser.trace(`reduce ${symbolNames[leftSides[production]]}: ${names.join(' ') || '%empty'}`);
}
