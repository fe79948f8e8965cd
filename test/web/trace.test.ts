import { describe, expect, test } from 'vitest';
import { compileWith } from '../../src/compile';

function eventsOf(dialect, input) {
  const grammar = `%lex\n%%\n\\s+ /* skip */\n[0-9]+ return 'N';\n[+;] return yytext;\n/lex\n%%
    sum: N '+' N ';' | error ';' ;`;
  const { code } = compileWith(grammar, { dialect, moduleType: 'js', overrides: { debug: true } });
  const parser = new Function(`${code}\nreturn parser;`)();
  const events = [];
  parser.trace = (_, event) => event && events.push(event);
  parser.parse(input);
  return events;
}

describe.each(['jison', 'gho', 'bison'])('the trace of a %s parser', (dialect) => {
  test('gives each token with its range, and each shift and reduction', () => {
    const events = eventsOf(dialect, '12 +\n 3;');
    const tokens = events.filter(({ kind }) => kind === 'token');
    expect(tokens.slice(0, 4).map(({ symbol, text, range }) => [symbol, text, ...range])).toEqual([
      ['N', '12', 0, 2],
      ['+', '+', 3, 4],
      ['N', '3', 6, 7],
      [';', ';', 7, 8],
    ]);
    const moves = events.filter(({ kind }) => kind !== 'token');
    expect(moves.map(({ kind, symbol }) => `${kind} ${symbol}`).join()).toBe(
      'shift N,shift +,shift N,shift ;,reduce sum',
    );
    expect(moves.at(-1)).toEqual({ kind: 'reduce', symbol: 'sum', production: 1, length: 4, state: 1 });
  });

  test('says how far recovery pops', () => {
    const moves = eventsOf(dialect, '1 + ;').filter(({ kind }) => kind !== 'token');
    expect(moves.slice(2, 4)).toMatchObject([
      { kind: 'pop', depth: 0, state: 0 },
      { kind: 'shift', symbol: 'error' },
    ]);
  });
});
