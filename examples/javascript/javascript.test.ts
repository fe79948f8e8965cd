import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parse as reference, tokenizer } from 'acorn';
import { describe, expect, test } from 'vitest';
import { compileExample, damaged, outcome, readExample } from '../../test/support/examples';
import { evaluate } from '../../test/support/parsers';
import { typeErrors } from '../../test/support/typescript';

const { code, diagnostics } = compileExample('javascript', { editor: true });
const { entry, complete, recover } = evaluate(code);
const sample = readExample('javascript', 'sample.txt');

/** A tree as text, with its keys in order. acorn has `attributes` only from ES2025 on. */
const comparable = (tree) =>
  JSON.stringify(
    tree,
    (key, value) => {
      if (key === 'attributes') return undefined;
      if (typeof value === 'bigint' || value instanceof RegExp) return `${typeof value} ${value}`;
      return value?.type ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
    },
    1,
  );

const ours = (text, goal) => outcome(() => comparable(entry(goal).parse(text)), text);
const theirs = (text, goal) =>
  outcome(() => comparable(reference(text, { ecmaVersion: 2024, sourceType: goal })), text);

function expectSameTree(text, goal = 'script') {
  expect(comparable(entry(goal).parse(text))).toBe(theirs(text, goal).value);
}

test('the grammar has no warnings, and its code passes tsc', () => {
  expect(diagnostics).toEqual([]);
  expect(typeErrors({ 'javascript.ts': compileExample('javascript', { moduleType: 'ts' }).code })).toEqual([]);
});

describe("builds acorn's tree", () => {
  test('for the sample', () => expectSameTree(sample));

  test('for acorn itself', () => expectSameTree(readFileSync(createRequire(import.meta.url).resolve('acorn'), 'utf8')));

  test.each([
    ['semicolons', 'a\n++\nb\nc\n(d)\ndo;while(0) e; x: for(;;) { break\nx; continue x } let f\n/g/.h'],
    [
      'line breaks after keywords',
      'function* a() { return\n1; return /b/; yield\n2; yield /*\n*/ 3; yield* 4 } async\nb => c',
    ],
    ['slashes', 'a / b / c; if (a) /b/.c; (a) / b / c; {} /a/; a = {} / b /c; a++ / 2; a /= /=[/]/g'],
    ['templates', '`a${{ b: `${c}$` }}$$\\${${function () { d }}\r\n`; a`\\u${b}\\01`'],
    [
      'yield and await as names',
      'yield + await (a); async function* b() { yield +await (a); function c() { yield * await } }',
    ],
    [
      'soft keywords',
      'let\nof; let = async; for (let of of of); for (let in a); ({ get, set: 1, get get() {}, async *async() {} })',
    ],
    ['contextual keywords', 'function a(as, from, target, meta) { new.target.target; a.if.in }'],
    ['in', 'for (var a = (b in c), d = [e in f], g = h ? i in j : k;;); for (var l = 0 in m);'],
    [
      'the start of a statement',
      '{ a: 1 } function b() {} (1); class C {} [1]; d => {}\ne => ({}); if (a) function f() {}',
    ],
    [
      'arrows',
      '(a, [b, , ...c] = d, { e = 1, f: [g], ...h }, ...i) => async (j,) => async k => await k; async(a, ...b)',
    ],
    ['assignments', '[(a), b.c = 1, { d = 2 }] = e; (f) ||= g; for ({ h = 1 } of i);'],
    ['operators', 'a ?? b | c; a || b && c; (-a) ** b ** -c; a?.5:1; a?.[b]?.(c).d; (a?.b).c; new new a()().b; new a'],
    [
      'classes',
      'class A { static; get\na() {} static async\nb() {} static {} #c = #c in d; "constructor"() {} [e]\nf }',
    ],
    ['literals', '"use\\x20strict"; ("no"); [0x1_F, 017, 089.5, .5e1, 0b1n, "\\u{1f9ac}\\101\\8\\\r\n", \\u0061ż]'],
    ['comments', '#!/bin/node\n--> a\nb-->c <!-- d\n/**/ --> e'],
  ])('for %s', (_, text) => expectSameTree(text));

  test.each([
    'import from, { as as as, "a b" as c, default as d } from "e"; import * as f from "g"; import "h"',
    'export * from "a"; export * as b from "c"; export { if as d } from "e"; export let f; export { f as "g" }',
    'export default async function () {} (await import(import.meta.url))',
    'export default class {}',
    'export default { a: 1 }',
  ])('for the module %s', (text) => expectSameTree(text, 'module'));
});

test.each([
  'a b',
  'if (a)\nelse b',
  'for (a\nb\n);',
  'throw\na',
  'a\n=> b',
  'async\n(a) => b',
  'var if',
  '3in []',
  '`\\01`',
  'a ?? b || c',
  '-a ** b',
  'a?.b = c',
  'a?.b`c`',
  '({ a = 1 })',
  '([a]) = b',
  '[...a,] = b',
  '((a)) => b',
  '(a.b) => c',
  'const a',
  'while (a) function b() {}',
  'for (a in b;;);',
  'for await (a of b);',
  'import a from "b"',
])('rejects the script %j, as acorn does', (text) => {
  expect([ours(text, 'script'), theirs(text, 'script')]).toEqual(['rejected', 'rejected']);
});

test('builds the same tree for each damaged copy of the sample that acorn accepts, and rejects nearly all others', () => {
  const starts = [...tokenizer(sample, { ecmaVersion: 2024 })].map(({ start }) => start);
  const words = starts.map((start, index) => sample.slice(start, starts[index + 1]));
  const outcomes = damaged(words, 500).map((copy) => [copy.join(''), theirs(copy.join(''), 'script')]);
  const invalid = outcomes.filter(([, expected]) => expected === 'rejected');
  for (const [text, expected] of outcomes)
    if (expected !== 'rejected') expect(ours(text, 'script'), text).toEqual(expected);
  expect(invalid.filter(([text]) => ours(text, 'script') !== 'rejected').length).toBeLessThan(invalid.length / 20);
  expect(outcomes.length - invalid.length).toBeGreaterThan(50);
});

test('completion looks past inserted tokens, and offers yield in a generator only', () => {
  const offered = (text) => complete(text).suggestions.map(({ token }) => token);
  expect(offered('function* a() { return ')).toEqual(expect.arrayContaining(['REGEX', 'yield', ';']));
  expect(offered('function a() { return ')).not.toContain('yield');
});

test('after a repair, regexes and semicolons are read as in the repaired text', () => {
  const { value, errors } = recover('if (a; /b;c/.test(d)\ne');
  expect(errors).toHaveLength(1);
  expect(value.body.at(-1).expression.name).toBe('e');
  expect(comparable(value)).toContain('"pattern": "b;c"');
});
