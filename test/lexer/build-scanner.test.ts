import { describe, expect, test } from 'vitest';
import { buildScanner } from '../../src/lexer/build-scanner';
import { END_CLASS } from '../../src/lexer/scanner';
import { allTexts, classAt, dfaMatch, regexMatch, scannerOf, specOf } from './support';

function matcher(rules, matching) {
  const spec = specOf(rules, matching);
  const scanner = scannerOf(spec);
  expect(scanner.fallbacks).toEqual([]);
  return (input) => dfaMatch(spec, scanner, input);
}

const reasonsOf = (rules, matching) =>
  scannerOf(specOf(rules, matching)).fallbacks.map(({ rule, reason }) => [rule, reason]);

describe('patterns that stay in the DFA', () => {
  test.each([
    ['(|a)+', 'a'],
    ['(a*?)*b?', 'ab'],
    ['(a?b??){0,2}', 'ab'],
    ['(?:a|(?=b))*b?', 'ab'],
    ['(?!\\n|;)*[^\\n]*', 'a;\n'],
    ['[^b]*?(?=<<)', 'ab<'],
    ['[^b]{2,}?(?=<<|a<<|$)', 'ab<'],
    ['(?:(?!>>a)[^:])*', 'a:>'],
    ['.+(?!aa)', 'ab'],
    ['a(?=b(?!a))b?', 'ab'],
    ['a+(?= +)', 'a '],
    ['(?=.*b)a.*', 'ab\n'],
    ['#(?=[^\\n]*x)', '#x\n'],
    ['#(?!.*x)', '#x\n'],
    ['a{,2}|\\1|]', 'a{,2}\x01]'],
    ['a\\.\\\\b', 'a.\\b'],
  ])('%s', (pattern, chars) => {
    const rules = [pattern, '[^]{1,2}'];
    const match = matcher(rules);
    const inputs = allTexts([...chars], chars.length > 3 ? 4 : 6);
    expect(inputs.map(match)).toEqual(inputs.map((input) => regexMatch(specOf(rules), { fallbacks: [] }, input)));
  });
});

test.each([
  ['first', [0, 1]],
  ['longest-rule', [1, 2]],
  ['longest', [0, 3]],
])('%s matching picks its own winner', (matching, expected) => {
  expect(matcher(['=|===', '==', '=='], matching)('===')).toEqual(expected);
});

test('a match that gives way within its rule does not compete with other rules', () => {
  const match = matcher(['a(?=bcd)|abc', 'ab'], 'longest-rule');
  expect([match('abcd'), match('abce')]).toEqual([
    [1, 2],
    [0, 3],
  ]);
});

describe("flex's matching", () => {
  test('only a rule for the end of input is ever empty', () => {
    expect(['b', '', 'aa'].map(matcher(['a*?', '$'], 'longest'))).toEqual([null, [1, 0], [0, 2]]);
  });

  test('trailing context counts in the length, and stays unread', () => {
    const match = matcher(['ab', { pattern: 'a', trailingContext: 'bc|bdd' }], 'longest');
    expect(['abc', 'abdd', 'abd'].map(match).join(' ')).toBe('1,1 1,1 0,2');
  });

  test('trailing context of no fixed length is cut off by a head', () => {
    const rules = [{ pattern: '[ab]+', trailingContext: 'b+c' }];
    expect(scannerOf(specOf(rules, 'longest')).heads.map(({ rule }) => rule)).toEqual([0]);
    expect(matcher(rules, 'longest')('aabc')).toEqual([0, 2]);
  });

  test('a line end is left unread whole, and needs no head', () => {
    const rules = [{ pattern: '[^\\n]+', trailingContext: '\\r?\\n' }];
    expect(scannerOf(specOf(rules, 'longest')).heads).toEqual([]);
    expect(['ab\n', 'ab\r\n', 'ab'].map(matcher(rules, 'longest'))).toEqual([[0, 2], [0, 2], null]);
  });

  test('trailing context of one code point can be two units', () => {
    const match = matcher([{ pattern: 'a', trailingContext: '.', flags: 'u' }], 'longest');
    expect(['ab', 'a😀', 'a'].map(match)).toEqual([[0, 1], [0, 1], null]);
  });

  test('a rule for the start of a line is only in that start state', () => {
    const spec = specOf([{ pattern: '#', atLineStart: true }, '.'], 'longest');
    const scanner = scannerOf(spec);
    const { lineStart, midLine } = scanner.starts[0];
    expect([lineStart, midLine].map((start) => dfaMatch(spec, scanner, '#', start)[0])).toEqual([0, 1]);
  });
});

test('each start condition has its own rules', () => {
  const spec = specOf(['a', 'a+']);
  spec.conditions.push({ ...spec.conditions[0], rules: [1] }, { ...spec.conditions[0], rules: [] });
  const scanner = scannerOf(spec);
  expect(scanner.starts.map(({ midLine }) => dfaMatch(spec, scanner, 'aa', midLine))).toEqual([[0, 1], [1, 2], null]);
});

describe('fallbacks', () => {
  test.each([
    ['(a)\\1', 'a backreference'],
    ['a(?<!ba)', 'a lookbehind'],
    ['a+(?= *b)', 'a lookahead of unbounded length'],
    [/a$/m, 'the m flag'],
    [{ pattern: '[\\w--a]', flags: 'v' }, 'the v flag'],
    [{ pattern: 'a', unanchored: true }, 'a RegExp that is not anchored'],
    ['(a{1000}){1000}', 'an automaton that is too large'],
    ['[ab]*a[ab]{30}', 'an automaton that is too large'],
    ['a(?=.{5000})', 'an automaton that is too large'],
  ])('%s leaves the other rules in the DFA', (rule, reason) => {
    expect(reasonsOf(['if', rule, '[a-z]+'])).toEqual([[1, reason]]);
  });

  test('rules that fit one by one but not together leave, and keywords stay', () => {
    const rules = ['if', ...[...'abcdefghijklmn'].map((char) => `.*${char}.*${char.toUpperCase()}`), 'else'];
    const evicted = reasonsOf(rules, 'longest').map(([rule]) => rules[rule]);
    expect(evicted.length).toBeGreaterThan(0);
    expect(evicted.length).toBeLessThan(14);
    expect(evicted.filter((pattern) => !pattern.startsWith('.*'))).toEqual([]);
  });

  test('a fallback lists the classes that it can start with', () => {
    const scanner = scannerOf(specOf(['-?(["\'])\\1', '(a?)\\1']));
    const [quoted, maybeEmpty] = scanner.fallbacks;
    const chars = [...'-"\'ab'].filter((char) => quoted.firstClasses.includes(classAt(scanner, char, 0)));
    expect(chars.join('')).toBe('-"\'');
    expect(quoted.firstClasses).not.toContain(END_CLASS);
    expect(maybeEmpty.firstClasses).toHaveLength(scanner.classCount);
  });
});

describe('bad patterns', () => {
  test.each([
    ['a(', 'unterminated group'],
    ['[z-a]', 'range out of order in character class'],
    [{ pattern: '\\p{Nonsense}', flags: 'u' }, 'invalid property name'],
    [{ pattern: 'a', trailingContext: '*' }, 'nothing to repeat'],
    ['('.repeat(50_000) + ')'.repeat(50_000), 'its groups nest more than 250 deep'],
  ])('case %# is a located error', (rule, reason) => {
    const spec = specOf([rule, 'b']);
    const problems = [];
    const scanner = buildScanner(spec, (problem) => problems.push(problem));
    const message = `this pattern is not a valid regex: ${reason}`;
    expect(problems).toEqual([{ code: 'invalid-pattern', severity: 'error', span: spec.rules[0].span, message }]);
    expect(dfaMatch(spec, scanner, 'b')).toEqual([1, 1]);
  });

  test('thousands of different broad classes are refused', () => {
    const rules = Array.from({ length: 3000 }, (_, index) => `[^${String.fromCharCode(0x4e00 + index)}]`);
    expect(() => scannerOf(specOf(rules))).toThrow('too many different character classes');
  });
});
