import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { load } from '../../test/support/parsers';
import { typeErrors } from '../../test/support/typescript';

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const grammar = read('css-calc.jison');
const { parse, format } = load(grammar);

test('the grammar has no warnings', () => {
  expect(compile(grammar).diagnostics).toEqual([]);
});

test('the compiler accepts the grammar, and rejects it with a wrong action', () => {
  const typed = (text) => compile(text, { moduleType: 'ts' }).code;
  const errors = typeErrors({
    'right.ts': typed(grammar),
    'wrong.ts': typed(grammar.replace('group($CALC, $sum)', 'group($sum, $sum)')),
    'declared.d.ts': compile(grammar, { moduleType: 'es', dts: true }).dts,
    'use.ts': "import { format, parse } from './declared';\nformat(parse('calc(1px)').body) satisfies string;",
  });
  expect(errors).toMatchObject([
    { file: 'wrong.ts', message: expect.stringContaining("'Expression' is not assignable") },
  ]);
});

test('builds a tree', () => {
  expect(parse(read('sample.txt'))).toEqual({
    type: 'group',
    name: 'calc',
    body: {
      type: 'sum',
      terms: [
        { type: 'quantity', kind: 'length', value: 8, unit: 'px' },
        { type: 'quantity', kind: 'percentage', value: -10, unit: '%' },
      ],
    },
  });
});

test.each([
  ['calc(2 * (1px + 3px) - 10%)', 'calc(8px - 10%)'],
  ['-WebKit-Calc(1PX /* gap */ + .5e1px)', '-webkit-calc(6px)'],
  ['-moz-calc(calc(1em + 2px) * 2 - calc(1em - 1px))', '-moz-calc(1em + 5px)'],
  ['calc(calc((100% - 1rem)))', 'calc(100% - 1rem)'],
  ['calc(0.1px + 0.2px)', 'calc(0.3px)'],
  ['calc(1in - 48px)', 'calc(0.5in)'],
  ['calc(1turn / 4 + 90deg)', 'calc(0.5turn)'],
  ['calc(1s + 500ms)', 'calc(1.5s)'],
  ['calc(1kHz - -500Hz)', 'calc(1.5khz)'],
  ['calc(1dppx + 96dpi)', 'calc(2dppx)'],
  ['calc(1px + max(1em + 1em, 2 * 3px) + 1px)', 'calc(2px + max(2em, 6px))'],
  ['calc(2 * (1px + 1em) * pi)', 'calc((2px + 2em) * pi)'],
])('%s folds to %s', (text, folded) => {
  expect(format(parse(text))).toBe(folded);
});

test.each([
  'calc(1em + 1rem)',
  'calc(1px / 0)',
  'calc(1px - (var(--a)))',
  'calc(2 * (1px + var(--Gap, calc(1px + 1em))))',
])('%s stays as it is', (text) => {
  expect(format(parse(text))).toBe(text);
});

test.each([
  ['calc(1px + 2s)', '1:6: these quantities cannot be added'],
  ['calc(1px + 2foo)', '1:12: unknown unit foo'],
  ['calc(1px -2px)', '1:10: unexpected number "-2px"'],
])('%s is an error', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});
