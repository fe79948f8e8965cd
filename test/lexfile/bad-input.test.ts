import { describe, expect, test } from 'vitest';
import { Refusal } from '../../src/diagnostics';
import { findLexerEnd } from '../../src/syntax/lex';
import { DIALECT_NAMES, fixtureCases, readFile } from './fixtures';
import { chooser, read, SEED, tryRead } from './support';

const DEBRIS = [
  ...'%% %{ %} { } ( ) [ ] < > " \' ` \\ / /* */ // | * ? $ ^ = {A} {-} (?i: (?x: \\p{ \\u{ <<EOF>> <*> ${'.split(' '),
  ...['%include', '%options', '%code', '%x', '/lex', ' ', '\n', '\r', '\n  ', '\0', '\u2028', '\ud83d', 'é'],
];

function damaged(random, text) {
  let result = text;
  for (let edits = 1 + random.below(4); edits > 0; edits--) {
    const start = random.below(result.length + 1);
    const end = start + random.pick([0, 0, 1, 5, 1000]);
    result = result.slice(0, start) + (random.chance(70) ? random.pick(DEBRIS) : '') + result.slice(end);
  }
  return result;
}

const isWithin = ({ source, start, end }) => start >= 0 && start <= end && end <= source.text.length;
const lexers = DIALECT_NAMES.flatMap(fixtureCases).map(({ lexer }) => lexer);

describe.each(DIALECT_NAMES)('the %s dialect', (dialect) => {
  test('gives a spec or a located problem for a damaged lexer', () => {
    const random = chooser(SEED);
    for (let round = 0; round < 3000; round++) {
      const text = damaged(random, random.pick(lexers));
      const { spec, problems } = tryRead(text, dialect, { readFile });
      const rules = spec?.rules ?? [];
      const spans = [...problems, ...rules, ...rules.map(({ action }) => action)].map(({ span }) => span);
      expect(spans.every(isWithin), JSON.stringify(text)).toBe(true);
      for (const { pattern, trailingContext = '', flags } of rules) {
        for (const source of [pattern, trailingContext]) new RegExp(source, flags);
      }
    }
  });

  const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
  const doubling = (count) => `M0 [a]\n${lines(count, (index) => `M${index + 1} {M${index}}{M${index}}`)}%%\n`;

  test.each([
    ['nested groups', `%%\n${'('.repeat(50_000)}a${')'.repeat(50_000)} ;`],
    ['a chain of macros', `M0 [a]\n${lines(5000, (index) => `M${index + 1} {M${index}}`)}%%\n{M5000} ;`],
    ['groups nested through macros', `M0 [a]\n${lines(90, (index) => `M${index + 1} (({M${index}}))`)}%%\n{M90} ;`],
    ['macros that double', `${doubling(60)}{M60} ;`],
    ['many large patterns', doubling(14) + lines(100, () => '{M14} ;')],
    ['many rules in many conditions', `${lines(4000, (index) => `%s C${index}`)}%%\n${lines(4000, () => 'a ;')}`],
    ['nested scopes', `%x A\n%%\n${lines(5000, () => '<A>{')}`],
  ])('refuses %s', (_, text) => {
    expect(tryRead(text, dialect).problems).toMatchObject([{ code: 'limit-exceeded' }]);
  });

  test('reads what is within the limits', () => {
    expect(read(`%%\n${'('.repeat(200)}a${')'.repeat(200)} ;`, dialect).rules).toHaveLength(1);
    expect(read(`%%\n${lines(10_000, (index) => `"word${index}" return ${index};`)}`, dialect).rules).toHaveLength(
      10_000,
    );
  });
});

test('findLexerEnd gives a /lex or a refusal for a damaged block', () => {
  const random = chooser(SEED);
  for (let round = 0; round < 3000; round++) {
    const text = `%lex\n${damaged(random, `${random.pick(lexers)}/lex\n%%\n// /lex`)}`;
    let outcome: unknown;
    try {
      outcome = text.startsWith('/lex', findLexerEnd({ name: 'g', text }, 4));
    } catch (error) {
      outcome = error instanceof Refusal || error;
    }
    expect(outcome, JSON.stringify(text)).toBe(true);
  }
});
