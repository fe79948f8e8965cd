// Syntax errors and repairs in grammars with `%insert`.
import { expect, test } from 'vitest';
import { load, thrownBy } from '../support/parsers';
import { repairsOf } from './support';

const grammar = (insertion, rules) =>
  `%dialect bison\n%options literals\n%lex\n%%\n\\s+ /* skip */\n/lex\n%insert ${insertion}\n%%\n${rules}`;
const CALLS = grammar(
  String.raw`SAME_LINE { return !yyskipped.includes('\n'); }`,
  "s: '[' e ']';\ne: 'x' | e '+' 'x' | e SAME_LINE '(' ')';",
);
const SEMICOLON = String.raw`';' { return yytext === '' || yytext === '}' || yyskipped.includes('\n'); }`;
const blocks = (label) =>
  grammar(SEMICOLON, `block: '{' (sum ';')* '}';\nsum ${label}: 'x' | block | sum '+' 'x' | '(' sum ')';`);
const BLOCKS = blocks('');

test.each([
  ['[xx]', '"]", "+" or "("', CALLS],
  ['[x\nx]', '"]" or "+"', CALLS],
  ['{ x\n', '"{", ";", "}", "x", "+" or "("', BLOCKS],
  ['{ x x }', '";", "}" or "+"', BLOCKS],
  ['{ x\n) }', 'a sum, ";", "}" or "+"', blocks('"a sum"')],
])('in %j, parse and recover expect %s', (input, choices, text) => {
  const ending = (message) =>
    message
      .split('\n')[0]
      .split(', expected ')[1]
      .split(/, | or /)
      .sort();
  const expected = ending(`, expected ${choices}`);
  for (const options of [{}, { lean: true }]) {
    expect(ending(thrownBy(() => load(text, options).parse(input)).message)).toEqual(expected);
  }
  expect(ending(load(text, { editor: true }).recover(input).errors[0].message)).toEqual(expected);
});

test('a stray character lists the same tokens', () => {
  const { parse } = load(CALLS);
  expect(thrownBy(() => parse('[x?]')).expected).toContain('"("');
  expect(thrownBy(() => parse('[x\n?]')).expected).not.toContain('"("');
});

test('the expected tokens are the same after any number of tokens', () => {
  const { parse } = load(CALLS);
  for (let count = 95; count < 105; count++) {
    for (const start of ['[x', '[x()']) {
      expect(thrownBy(() => parse(`${start}${'+x'.repeat(count)}x]`)).expected).toContain('"]"');
    }
  }
});

test.each([
  ['{ x\n', '+}', BLOCKS],
  ['{ { x', '+} +}', BLOCKS],
  ['{ ( x', '+) +}', BLOCKS],
  ['[x', '+]', CALLS],
])('the repair of %j lists no token that the grammar supplies', (input, repair, text) => {
  expect(repairsOf(load(text, { editor: true }).recover(input))).toEqual([repair]);
});
