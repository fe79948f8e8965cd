import { describe, expect, test } from 'vitest';
import { compile } from '../../src/compile';

const DIALECTS = ['jison', 'gho', 'bison'];

/** Line 13 has a misspelt name, which no mistake before it may hide. */
const GRAMMAR = String.raw`%lex
DIGIT [0-9]
%%
\s+ /* skip */
{DIGIT}+ return 'NUMBER';
"+" { return 'PLUS'; }
"(" return 'OPEN';
/lex
%ebnf
%%
start: total { $$ = $1; }
  | OPEN total { $$ = $2; };
total: term | total PLUS trem;
term: NUMBER;
`;

const found = (text, options) =>
  compile(text, options)
    .diagnostics.map(({ line, code }) => `${line} ${code}`)
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));

describe.each(DIALECTS)('in the %s dialect', (dialect) => {
  test.each([
    ['an open parenthesis', 'start: total', 'start: total (', '12 grammar-syntax'],
    ['a closing parenthesis', 'start: total', 'start: ) ) total', '11 grammar-syntax'],
    ['a colon', 'start: total', "start: total '+':", '11 grammar-syntax'],
    ['%prec without a name', 'OPEN total', 'OPEN %prec { } total', '12 grammar-syntax'],
    ['an open brace', '{ $$ = $1; }', '{ if ($1) { $$ = $1; }', '11 unclosed-code'],
    ['an open brace in the last alternative', '$$ = $2; };', '$$ = $2; ;', '12 unclosed-code'],
    ['an open block', '%ebnf', '%{ var a;', '9 unclosed-code'],
    ['an open comment', '%ebnf', '/* to do', '9 unclosed-comment'],
    ['a declaration without names', '%ebnf', '%left', '10 grammar-syntax'],
    ['a lexer without an end', '/lex', '', '1 unclosed-lexer'],
    ['a broken pattern', '{DIGIT}+', '({DIGIT}+', '5 invalid-pattern'],
    ['a broken macro', '[0-9]', '([0-9]', '2 invalid-pattern'],
    ['an open brace in the lexer', "'PLUS'; }", "'PLUS';", '6 unclosed-code'],
  ])('%s is one error, and hides no other', (name, sound, broken, error) => {
    // jison-gho takes a string before a colon for the description of a rule.
    const text = GRAMMAR.replace(sound, () => (name === 'a colon' && dialect === 'gho' ? 'start: : total' : broken));
    expect(found(text, { dialect })).toEqual([error, '13 undefined-symbol']);
    expect(compile(text, { dialect }).code).toBeUndefined();
  });

  test('the lexer reports each of its broken rules', () => {
    const text = GRAMMAR.replace('{DIGIT}+', '({DIGIT}+').replace('"("', 'a)');
    expect(found(text, { dialect })).toEqual(['5 invalid-pattern', '7 invalid-pattern', '13 undefined-symbol']);
  });

  test('a misspelt name shows beside the mistake in its own alternative', () => {
    const text = GRAMMAR.replace('total PLUS', 'total ) PLUS');
    expect(found(text, { dialect })).toEqual(['13 grammar-syntax', '13 undefined-symbol']);
  });

  test('actions are checked, except in the alternative that has the mistake', () => {
    const text = GRAMMAR.replace('trem', 'term')
      .replaceAll(/\$[12]/g, '$$7')
      .replace('OPEN total', 'OPEN ) total');
    expect(found(text, { dialect })).toEqual(['11 reference-out-of-range', '12 grammar-syntax']);
  });

  test('a rule without its colon does not make its uses look undefined', () => {
    const text = GRAMMAR.replace('trem', 'term').replace('term: NUMBER', 'term NUMBER');
    expect(found(text, { dialect })).toEqual(['14 grammar-syntax']);
  });
});

test('a group that is never closed leaves the next rule its name', () => {
  expect(found('%token A\n%%\ns: t ((A\nt: A', { dialect: 'bison' })).toEqual(['4 grammar-syntax']);
});

test('a missing file hides no syntax error, and makes no name look undefined', () => {
  const text = '%include "tokens.y"\n%%\ns: A );';
  expect(found(text, { dialect: 'bison' })).toEqual(['1 include-failed', '3 grammar-syntax']);
});

test('a line that jison drops may leave a brace open', () => {
  expect(compile('%token A {\n%%\ns: A;').code).toBeDefined();
});

test("a broken last rule of a start condition's block leaves the block its closing brace", () => {
  const rules = `<C>{\n  (a return 'A';\n}\n"b" { this.begin('C'); return 'B'; }`;
  expect(found(`%lex\n%x C\n%%\n${rules}\n/lex\n%%\ns: A B;`, { dialect: 'bison' })).toEqual(['5 invalid-pattern']);
});
