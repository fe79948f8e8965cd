import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { load, thrownBy } from '../../test/support/parsers';

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const grammar = read('calculator.jison');
const { parse } = load(grammar);

test('the grammar has no warnings', () => {
  expect(compile(grammar).diagnostics).toEqual([]);
});

test.each([
  [read('sample.txt'), 12],
  ['1 + 2 * 3', 7],
  ['8 - 2 - 1', 5],
  ['8 / 4 / 2', 1],
  ['2 ^ 3 ^ 2', 512],
  ['-2 ^ 2', -4],
  ['2 ^ -1', 0.5],
  ['1.5e2 * pi', 150 * Math.PI],
  ['min(3, abs(-2), 4)', 2],
])('%j is %d', (text, value) => {
  expect(parse(text)).toBe(value);
});

test('a syntax error says where it is and what could follow', () => {
  const error = thrownBy(() => parse('1 +\n* 2'));
  expect(error).toMatchObject({ line: 2, column: 1, token: '"*"', expected: ['number', 'name', '"-"', '"("'] });
});

test('an unknown name is an error at the name', () => {
  expect(() => parse('1 + tau')).toThrow('1:5: there is no constant named tau');
  expect(() => parse('2 * constructor(1)')).toThrow('1:5: there is no function named constructor');
});
