import { describe, expect, test } from 'vitest';
import { completionAt } from '../../src/analysis/completion';
import { BUILT_IN_TEMPLATES, DIRECTIVES, OPTIONS } from '../../src/analysis/vocabulary';
import { compile } from '../../src/compile';
import { ownersOf } from '../../src/syntax/directives';
import { camelCase, GRAMMAR_OPTIONS } from '../../src/syntax/grammar-options';
import { DIALECTS, surveyOf } from './support';

function complete(text, dialect) {
  const { survey, point } = surveyOf(text, dialect);
  const { span, suggestions } = completionAt(survey, point);
  return { typed: span.source.text.slice(span.start, span.end), texts: suggestions.map((each) => each.text) };
}

const lexing = (definitions, rules) => `%lex\n%x NOTE\nDIGIT [0-9]\n${definitions}\n%%\n${rules}\n/lex\n%%\ns: A '+';`;

describe.each(DIALECTS)('in the %s dialect', (dialect) => {
  test.each([
    // The text, what is replaced, some of what is offered, and some of what is not.
    ["%%\nsum: A '+' | te‸\nterm: B;", 'te', ['sum', 'term', 'A', "'+'", 'error'], ['te', '%left']],
    ["%left ‸\n%%\ns: A '+';", '', ['A', "'+'"], ['s']],
    ['%start ‸\n%%\ns: A;', '', ['s'], ['A']],
    ['%%\ns: A %prec ‸;', '', ['A'], ['s']],
    ['%%\ns: A %prec A | ‸;', '', ['A', 's'], []],
    ['%le‸\n%%\ns: A;', '%le', ['%left', '%contextual'], ['A', '%x']],
    ['%options ty‸\n%%\ns: A;', 'ty', ['type', 'typescript'], ['A']],
    ['%options type=l‸\n%%\ns: A;', 'l', ['lalr'], ['typescript']],
    ['%%\ns: e[left] A { $‸ } B;\ne: E;', '$', ['$left', '$A', '$$', '$1', '$2'], ['$3', '$B', '$A1', 'A']],
    ['%%\ns: e[left] A { f(@le‸\nt: B;', '@le', ['@left', '@2'], ['$left']],
    [lexing('', '{DI‸'), 'DI', ['DIGIT'], ['NOTE']],
    [lexing('', '<N‸'), 'N', ['NOTE', 'INITIAL'], ['DIGIT']],
    [lexing('', `"a" return '‸';`), '', ['A', '+'], ['s']],
    [lexing('', `"a" this.begin('‸');`), '', ['NOTE'], ['A']],
    [lexing('%options ca‸', ''), 'ca', ['case-insensitive'], ['typescript']],
    [lexing('%‸', ''), '%', ['%x', '%indent'], ['%left']],
  ])('completes %j', (text, typed, offered, withheld) => {
    const found = complete(text, dialect);
    expect(found).toEqual({ typed, texts: expect.arrayContaining(offered) });
    expect(found.texts.filter((each) => withheld.includes(each))).toEqual([]);
  });

  test.each(['%%\ns: A; // ‸', '%%\ns: A { x‸ };', '%{ ‸ %}\n%%\ns: A;', '%%\ns: A;\n%%\n‸', '%%\ns: A[‸];'])(
    'offers nothing in %j',
    (text) => expect(complete(text, dialect).texts).toEqual([]),
  );
});

test('each dialect offers its own words', () => {
  const offers = (text, word) => DIALECTS.filter((dialect) => complete(text, dialect).texts.includes(word));
  expect(offers('%‸\n%%\ns: A;', '%insert')).toEqual(['bison']);
  expect(offers('%%\ns: ‸;', 'separated')).toEqual(['bison']);
  expect(offers('%%\ns: e e { $‸ };', '$e2')).toEqual(['jison', 'gho']);
  expect(complete('%%\ns: pair(A);\npair(item): ‸;', 'bison').texts).toEqual(expect.arrayContaining(['item', 'pair']));
  expect(complete('%dialect bi‸\n%%\ns: A;').texts).toEqual(DIALECTS);
});

test('every word that is explained exists', () => {
  expect([...DIRECTIVES.keys()].filter((name) => ownersOf(name.slice(1)).length === 0)).toEqual([]);
  expect(OPTIONS.filter(({ name }) => !GRAMMAR_OPTIONS.includes(camelCase(name)))).toEqual([]);
  for (const [name, meaning] of BUILT_IN_TEMPLATES) {
    const call = meaning.startsWith(`${name}(x)`) ? `${name}(e)` : `${name}(A, e)`;
    const { diagnostics } = compile(`%token A B\n%%\ns: ${call};\ne: B | A B;`, { dialect: 'bison' });
    expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  }
});
