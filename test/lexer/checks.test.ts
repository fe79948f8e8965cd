import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { checkBacktracking } from '../../src/checks/backtracking';
import { checkEmptyMatches } from '../../src/checks/empty-match';
import { checkHiddenRules } from '../../src/checks/hidden-rules';
import { toDiagnostic } from '../../src/diagnostics';
import { DIALECTS } from '../../src/dialect';
import { readLexer } from '../../src/syntax/lex';
import { scannerOf, specOf } from './support';

function problemsOf(spec, checks) {
  const scanner = scannerOf(spec);
  const problems = [];
  for (const check of checks) check({ spec, scanner }, (problem) => problems.push(problem));
  return problems;
}

function diagnosticsOf(name) {
  const text = readFileSync(join(__dirname, 'fixtures', `${name}.jisonlex`), 'utf8');
  const span = { source: { name, text }, start: 0, end: text.length };
  const spec = readLexer(span, { dialect: DIALECTS.jison, span }, () => {});
  return problemsOf(spec, [checkHiddenRules, checkEmptyMatches, checkBacktracking])
    .map(toDiagnostic)
    .flatMap(({ line, column, severity, code, message, related, notes }) => [
      `${line}:${column} ${severity} ${code}: ${message}\n`,
      ...related.map((other) => `  ${other.line}:${other.column} ${other.message}\n`),
      ...notes.map((note) => `  ${note}\n`),
    ])
    .join('');
}

test.each(['hidden', 'hidden-longest', 'empty', 'exponential'])('the diagnostics of %s are as stored', async (name) => {
  await expect(diagnosticsOf(name)).toMatchFileSnapshot(`fixtures/${name}.txt`);
});

test.each(['sound', 'reject'])('%s gets no warning', (name) => {
  expect(diagnosticsOf(name)).toBe('');
});

test('a rule that the dialect adds is never called hidden', () => {
  expect(problemsOf(specOf(['.', 'a']), [checkHiddenRules])).toHaveLength(1);
  expect(problemsOf(specOf(['.', { pattern: 'a', implicit: true }]), [checkHiddenRules])).toEqual([]);
});

test('an empty match that a fallback may come before gets no warning', () => {
  expect(problemsOf(specOf([' *', '([^])\\1?']), [checkEmptyMatches])).toHaveLength(1);
  expect(problemsOf(specOf(['([^])\\1?', ' *']), [checkEmptyMatches])).toEqual([]);
});

describe('a rule that runs as a regex', () => {
  const warningsOf = (pattern) => problemsOf(specOf([{ pattern, unanchored: true }]), [checkBacktracking]);

  test.each([
    '(a|a)*b',
    '(a*)*b',
    '(a+)+$',
    '(ab|a|b)*c',
    '(a|aa)+b',
    '(a{1,2})*b',
    '((|)a)*b',
    '(a|a)*b|a',
    '(\\w|\\d)+\\b!',
  ])('can take exponential time: %s', (pattern) => {
    expect(warningsOf(pattern)).toHaveLength(1);
  });

  test.each([
    '(a+b)*c',
    '(a*b+c)+d',
    'a*a*a*a*b',
    '(a?)*b',
    '(a{2})*b',
    '(a|a)*',
    '(a+)+(?!a)',
    '((?!a).|a)*b',
    '(\\w+\\b ?)*!',
    '((?=(a+))\\2)*b',
  ])('cannot: %s', (pattern) => {
    expect(warningsOf(pattern)).toEqual([]);
  });
});
