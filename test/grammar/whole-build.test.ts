import { expect, test } from 'vitest';
import { compile, compileWith } from '../../src/compile';
import { load } from '../support/parsers';

const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

test('a grammar with C code can be checked, but gives no parser', () => {
  const grammar = '%{\n#include <stdio.h>\n%}\n%token N\n%%\ns: N { printf("%d", $1); };';
  expect(codesOf(compileWith(grammar, { dialect: 'bison', thorough: true }))).toEqual([]);
  const { code, diagnostics } = compile(grammar, { dialect: 'bison' });
  expect(code).toBeUndefined();
  expect(diagnostics).toMatchObject([{ code: 'foreign-code', line: 2 }]);
});

test("Bison's own directives do not stop a grammar whose code is JavaScript", () => {
  const grammar = `%union { int n; }\n%lex\n%%\n[0-9] return 'N';\n/lex\n%token N\n%%\ns: N { $$ = [$1]; };`;
  expect(load(grammar, { dialect: 'bison' }).parse('7')).toEqual(['7']);
});

test('a type for a misspelt name is reported', () => {
  const { diagnostics } = compile('%type <number> totl\n%token N\n%%\ntotal: N { $$ = +$1; };', { dialect: 'bison' });
  expect(diagnostics).toMatchObject([{ code: 'unused-type', message: expect.stringContaining('did you mean total?') }]);
});

test('a stray character outside the BMP is named whole', () => {
  const { diagnostics } = compile('%token N\n%%\ns: N 😀;', { dialect: 'bison' });
  expect(diagnostics[0].message).toContain('"😀"');
});

test('no-default-resolve means nothing to jison in that spelling', () => {
  const grammar = `%options no-default-resolve\n%lex\n%%\n. return yytext;\n/lex\n%%\ne: e '+' e | 'x';`;
  expect(load(grammar).parse('x+x+x')).toBe(true);
  expect(() => load(grammar.replace('no-default-resolve', 'noDefaultResolve')).parse('x+x+x')).toThrow(
    'multiple actions',
  );
});
