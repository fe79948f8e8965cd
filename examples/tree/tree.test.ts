import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { load } from '../../test/support/parsers';
import { printParentheses, printTokens, printTree } from './print.mjs';

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const grammar = read('tree.jison');
const { parse } = load(grammar);

test('the grammar has no warnings', () => {
  expect(compile(grammar).diagnostics).toEqual([]);
});

test.each([
  ['shop fruit\n  buy apple', 'shop(fruit, buy(apple))'],
  ['shop\n  fruit\n\n  buy\n    apple\n', 'shop(fruit, buy(apple))'],
  ['shop fruit, buy apple', 'shop(fruit, buy(apple))'],
  ['shop(fruit,\n buy apple)', 'shop(fruit, buy(apple))'],
  ['a b c, d', 'a(b(c, d))'],
  ['a b(c), d', 'a(b(c), d)'],
  ['a(b)\n  c, d-2\n    e\nf()', 'a(b, c, d-2(e))\nf'],
  ['a <b\n c {d\n e}>\n  f', 'a(<b\\n c {d(e)}>, f)'],
])('%j is %j', (text, parenthesised) => {
  expect(parse(text)).toEqual(parse(parenthesised));
  expect(printParentheses(parse(text))).toBe(`${parenthesised}\n`);
});

test('reads each kind of leaf', () => {
  const path = (...steps) => ({ kind: 'path', steps });
  expect(parse('a/b[c/d][e]')).toEqual([path('a', 'b', path('c', 'd'), path('e'))]);
  expect(parse('-12, 0.5, #x1f, #b101, #o17, #u263a').map(({ value }) => value)).toEqual([-12, 0.5, 31, 5, 15, 0x263a]);
  expect(parse('<a \\{\\>\\\\\\n{b <c {d}>}>')[0].parts).toMatchObject([
    'a {>\\\n',
    [{ name: 'b', children: [{ parts: ['c ', [{ name: 'd' }]] }] }],
  ]);
});

test.each([
  ['a\n   b', /^2:4: a level of indentation must be 2 spaces/],
  ['a\n  b\n c', /^3:2: the indentation matches no open level/],
  ['1\n  a', /^2:3: only a term/],
  ['a/b c', /^1:5: unexpected term/],
  ['a Big', /^1:3: unexpected character "B"/],
  ['a #u110000', /^1:3: #u110000 is not a code point/],
  ['a <b', /^1:5: unexpected end of line/],
])('rejects %j', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('both printed forms of the sample parse to its tree', () => {
  const tree = parse(read('sample.txt'));
  expect(parse(printTree(tree))).toEqual(tree);
  expect(parse(printParentheses(tree))).toEqual(tree);
});

test('the token stream has parentheses for every kind of nesting', () => {
  expect(printTokens(parse('shop fruit\n  buy apple')).replace(/\s+/g, ' ')).toBe(
    'term shop open ( term fruit comma , term buy open ( term apple close ) close ) ',
  );
});

test('the script prints the tree', () => {
  const output = execFileSync(process.execPath, ['main.mjs', 'tree', 'sample.txt'], {
    cwd: new URL('.', import.meta.url),
  });
  expect(`${output}`).toMatch(/^shop\n {2}fruit\n {2}buy\n {4}apple\n/);
});
