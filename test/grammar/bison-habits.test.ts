// What GNU Bison and flex complain of or pass over, and grammars whose code is in their languages.
import { expect, test } from 'vitest';
import { compileWith } from '../../src/compile';
import { load } from '../support/parsers';
import { grammarOf } from './loading';

const check = (text, options = {}) => compileWith(text, { dialect: 'bison', thorough: true, ...options });
const messages = (text, options) => check(text, options).diagnostics.map(({ message }) => message);
const found = (code, text, options) => check(text, options).diagnostics.filter((each) => each.code === code);
const withLexer = (definitions, rules, declarations = '', grammar = 's: A;') =>
  `%dialect bison\n%lex\n${definitions}\n%%\n${rules}\n/lex\n${declarations}\n%%\n${grammar}`;

const NOT_LALR = '%token A B C D E\n%%\ns: A x C | A y D | B y C | B x D;\nx: E;\ny: E;';

test.each([
  '%union { int i; }',
  '%{\n#include <stdio.h>\n%}',
  '%language "D"',
  '%code imports { import java.util.List; }',
  '%{\npackage main\n%}',
])('after %j a grammar is checked as LALR', (sign) => {
  expect(check(`${sign}\n${NOT_LALR}`).diagnostics.map(({ code }) => code)).toEqual(['reduce-reduce-conflict']);
  expect(messages(`${sign}\n%define lr.type ielr\n${NOT_LALR}`)).toEqual([]);
});

test("JavaScript's imports are no sign of another language", () => {
  expect(check(`%code imports { import a, { b } from 'c'; import.meta; }\n${NOT_LALR}`).built.type).toBe('ielr');
});

test('a grammar in C has its own EOF, but a parser that is built from one keeps the end of input', () => {
  const text = '%union { int i; }\n%token EOF A\n%%\ns: A | A EOF;';
  expect(messages(text)).toEqual([]);
  expect(check(text).built.grammar.synonyms.has('EOF')).toBe(false);
  expect(check(text, { thorough: false }).built.grammar.synonyms.has('EOF')).toBe(true);
});

test.each([
  // Declarations, rules, and the text of each dead alternative.
  ['%left A\n%left B', 's: x B | A B A;\nx: A;', ['A']],
  ['%left B\n%left A', 's: x B | A B A;\nx: A;', ['A B A']],
  ['%nonassoc A B', 's: x B | A B A;\nx: A;', ['A B A', 'A']],
  ['%token A B\n%expect 1', 's: x B | A B A;\nx: A;', ['A']],
  ['%token A B', 's: x B | A B A;\nx: A;', []],
  ['%left A\n%left B', 's: x B | x | A B A;\nx: A;', []],
  ['%token N\n%left A', 'e: e A e | N;\nunreached: N;', []],
])('the dead rules of %j %j', (declarations, rules, dead) => {
  const texts = found('dead-rule', `${declarations}\n%%\n${rules}`).map(({ sourceLine, column, endColumn }) =>
    sourceLine.slice(column - 1, endColumn - 1),
  );
  expect(texts).toEqual(dead);
});

test.each([
  ['%left X\n%right X\n%%\ne: e X e | N;', [[3, 2]]],
  ['%token X "x"\n%left X\n%right "x"\n%%\ne: e X e | N;', [[4, 3]]],
  ['%left X X\n%%\ne: e X e | N;', []],
  ['%left X\n%left Y\n%%\ne: e X e %prec X\n%prec Y | N;', [[6, 5]]],
])('a second precedence in %j', (text, lines) => {
  const doubled = found('duplicate-precedence', `%token N\n${text}`);
  expect(doubled.map(({ line, related }) => [line, related[0].line])).toEqual(lines);
});

test.each([
  ['bison', '%define lr.tpye lalr', '%define has no variable lr.tpye; did you mean lr.type?'],
  ['bison', '%define lr.type lalr2', '"lalr2" is not a value of lr.type'],
  ['bison', '%define parse.error', 'parse.error needs a value'],
  ['bison', '%define parse.trace\n%define api.pure full\n%define parse.error "verbose"', undefined],
  ['bison', '%options editr', 'there is no option editr; did you mean editor?'],
  ['bison', '%options mine', 'there is no option mine'],
  ['bison', '%options case-insensitiv', 'there is no option case-insensitiv; did you mean case-insensitive?'],
  ['bison', '%options type=lalar', '"lalar" is not a value of type, so the option has no effect'],
  ['bison', '%options caseless token-stack locations=tight', undefined],
  ['jison', '%options token-stak', 'there is no option token-stak; did you mean token-stack?'],
  ['jison', '%options mine flex', undefined],
  ['jison', '%lex\n%options rnages\n%%\n/lex', 'a lexer has no option rnages; did you mean ranges?'],
  ['jison', '%lex\n%options case-sensitive easy_keyword_rules mine\n%%\n/lex', undefined],
])('in %s, the setting %j', (dialect, setting, message) => {
  const complaints = found('unknown-option', `${setting}\n%token A\n%%\ns: A;`, { dialect });
  expect(complaints.map((each) => each.message)).toEqual(message ? [message] : []);
});

test("flex's directives for C are passed over", () => {
  const definitions = '%option c++ C++ yyclass="L"\n%pointer\n%array\n%e 2000\n%p3000\n%Start S\n%X T';
  const { built, diagnostics } = check(withLexer(definitions, "<S,T,INITIAL>a return 'A';"));
  expect(diagnostics).toEqual([]);
  expect(built.lexer.spec.conditions.map(({ inclusive }) => inclusive)).toEqual([true, true, false]);
});

test.each([
  [String.raw`[\xC2-\xDF][\x80-\xBF]`, 1],
  [String.raw`[a-z\200-\377]+`, 1],
  [String.raw`"\xEF\xBB\xBF"`, 1],
  [String.raw`[\xC0-\xD6\xD8-\xF6]`, 0],
  [String.raw`[\x80-\xFF\u0100-\uFFFF]`, 0],
])('the pattern %s has %i warnings of bytes', (pattern, count) => {
  expect(found('misleading-pattern', withLexer('', `${pattern} return 'A';`))).toHaveLength(count);
});

test.each([
  ['%parse-param {a} {b}\n%lex-param {b}', ['a', 'b in the lexer']],
  ['%lex-param {c}\n%param {a: number}', ['a in the lexer', 'c in the lexer']],
  ['%{ let c; %}\n%lex-param {c}', []],
])('%j gives its parameters', (declarations, expected) => {
  const { parameters } = grammarOf(withLexer('', "a return 'A';", declarations));
  expect(parameters.map(({ name, inLexer }) => name + (inLexer ? ' in the lexer' : ''))).toEqual(expected);
});

const bracketed = (brackets) =>
  withLexer(
    `%indent INDENT DEDENT NEWLINE\n%brackets ${brackets}`,
    `\\s+ /* skip */\n[a-z] return 'NAME';\n"(" return yytext;\n")" return 'RP';`,
    '%token LP "(" RP ")"',
    'b: e+;\ne: NAME "(" NAME* ")" NEWLINE | NAME NEWLINE INDENT b DEDENT;',
  );

test.each(['LP RP', '"(" ")"'])('%%brackets %s counts under both names', (brackets) => {
  expect(messages(bracketed(brackets))).toEqual([]);
  expect(load(bracketed(brackets)).parse('f(a\n  b)\ng()\n')).toEqual(['f', 'g']);
});

test('a bracket that is no token gets a warning', () => {
  expect(messages(bracketed('LP RPAREN'))).toEqual(['%brackets names RPAREN, which is not a token']);
});

test('only an unused token or level that changes nothing is harmless', () => {
  const text = `%lex\n%%\n"a" return 'A';\n"b" return 'B';\n<<EOF>> return 'EOF';\n/lex\n%left A\n%%\ns: A;`;
  expect(check(text, { dialect: 'jison' }).diagnostics.map(({ code, harmless }) => [code, harmless])).toEqual([
    ['unused-token', true],
    ['unused-token', undefined],
    ['useless-precedence', true],
  ]);
});
