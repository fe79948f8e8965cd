import { expect, test } from 'vitest';
import { read, tryRead } from './support';

const inheritedOptions = { 'case-insensitive': true, ranges: true, moduleName: 'grammar' };

test.each([
  ['jison', '', { ranges: false }],
  ['gho', 'i', { caseInsensitive: true, ranges: false }],
  ['bison', 'iu', { 'case-insensitive': true, ranges: false }],
])("what the grammar's options do in the %s dialect", (dialect, flags, options) => {
  const spec = read('%options ranges=false\n%%\na ;', dialect, { inheritedOptions });
  expect([spec.rules[0].flags, spec.options]).toEqual([flags, options]);
});

test('an included file is found beside the lexer, and its code is placed in it', () => {
  const context = { name: 'grammars/a.l', readFile: (path) => `/* ${path} */` };
  const [{ text, span }] = read('%include "lib/b.js"\n%%', 'gho', context).actionPrelude;
  expect([text, span.source.name]).toEqual(['/* grammars/lib/b.js */', 'grammars/lib/b.js']);
});

test('%include without readFile is refused', () => {
  expect(tryRead('%include b.js\n%%').problems).toMatchObject([{ code: 'include-failed' }]);
});

test.each(['jison', 'bison'])('rules joined by "|" share one action in the %s dialect', (dialect) => {
  const [first, second] = read('%%\na |\nb return 1', dialect).rules;
  expect(first.action).toBe(second.action);
});
