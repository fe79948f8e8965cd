import { parse as reference, TomlDate, TomlError } from 'smol-toml';
import { expect, test } from 'vitest';
import { compileExample, damaged, outcome, readExample } from '../../test/support/examples';
import { evaluate } from '../../test/support/parsers';
import { typeErrors } from '../../test/support/typescript';

const { code, diagnostics } = compileExample('toml');
const { parse, DateTime } = evaluate(code);
const sample = readExample('toml', 'sample.txt');

function comparable(value) {
  if (value instanceof DateTime) return comparable(new TomlDate(value.text));
  if (value instanceof TomlDate) return value.toISOString();
  if (typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map(comparable);
  return new Map(Object.entries(value).map(([key, item]) => [key, comparable(item)]));
}

const ours = (text) => outcome(() => comparable(parse(text)), text);
const theirs = (text) =>
  outcome(
    () => comparable(reference(text, { integersAsBigInt: 'asNeeded' })),
    text,
    (error) => error instanceof TomlError,
  );

test('the grammar has no warnings, and its code passes tsc', () => {
  expect(diagnostics).toEqual([]);
  expect(typeErrors({ 'toml.ts': compileExample('toml', { moduleType: 'ts' }).code })).toEqual([]);
});

test.each([
  sample,
  '',
  '\ufeff# only a comment',
  'a = [+1, -0, 1_000, 0o17, 0b11, 9007199254740993, -0.0, 1e-2, -inf, nan]',
  'a = ["\\e\\x41\\U0001F9AC\\\\n", """\n""a"""", \'\'\'\'a\\\'\'\'\'\']',
  'a = [1979-05-27T07:32:00Z, 1979-05-27 07:32-07:00, 1979-05-27t07:32:00.5]\r\n1979-05-27 = 1',
  'inf.nan = 1\n"" = 2\n[ a . "b.c" ]\n[a]\nd.e = 1\n[a.d.f]',
  '[[a.b]]\n[a.b.c]\n[[a.b]]\n[a.b.c]',
])('builds the value of smol-toml for %j', (text) => {
  expect(ours(text)).toEqual(theirs(text));
  expect(ours(text)).not.toBe('rejected');
});

test.each([
  'a = 01',
  'a =\n1',
  'a = 1 b = 2',
  'a = "\\ud800"',
  'a = [,]',
  '"""a""" = 1',
  '[[a] ]',
  'a = 1\na = 2',
  '[a]\n[a]',
  'a.b = 1\n[a]',
  '[a.b]\n[a]\nb.c = 1',
  'a = {}\n[a.b]',
  'a = { b = {}, b.c = 1 }',
  'a = []\n[[a]]',
  '[[a]]\n[a]',
])('rejects %j, as smol-toml does', (text) => expect([ours(text), theirs(text)]).toEqual(['rejected', 'rejected']));

test('agrees with smol-toml on damaged copies of the sample', () => {
  const words = sample.match(/""".*?"""|"[^"]*"|'[^']*'|#[^\n]*|[\w:-]+|./gs);
  const texts = damaged(words, 400).map((copy) => copy.join(''));
  for (const text of texts) expect(ours(text), text).toEqual(theirs(text));
  expect(new Set(texts.map((text) => typeof ours(text))).size).toBe(2);
});

test('__proto__ is an ordinary key', () => {
  const table = parse('toString = 1\n[__proto__]\nadmin = true');
  expect(Object.keys(table)).toEqual(['toString', '__proto__']);
  expect([table.admin, {}.admin]).toEqual([undefined, undefined]);
});

test('a mistake of meaning has its place too', () => {
  expect(() => parse('[a]\nb = 1\n  b."c d" = 2')).toThrow(/^3:3: b\."c d" conflicts with an earlier definition/);
  expect(() => parse('a = 2023-02-29')).toThrow(/^1:5: that month has no such day/);
});
