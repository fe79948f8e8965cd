import { expect, test } from 'vitest';
import { compile, compileWith } from '../../src/compile';

const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

test('a grammar with C code can be checked, but gives no parser', () => {
  const grammar = '%{\n#include <stdio.h>\n%}\n%token N\n%%\ns: N { printf("%d", $1); };';
  expect(codesOf(compileWith(grammar, { dialect: 'bison', thorough: true }))).toEqual([]);
  const { code, diagnostics } = compile(grammar, { dialect: 'bison' });
  expect(code).toBeUndefined();
  expect(diagnostics).toMatchObject([{ code: 'foreign-code', line: 2 }]);
});

test("Bison's own directives do not stop a grammar whose code is JavaScript", () => {
  const grammar = '%union { int n; }\n%token N\n%%\ns: N { $$ = [$1]; };';
  expect(compile(grammar, { dialect: 'bison' }).code).toContain('createParser');
});

test('a type for a misspelt name is reported', () => {
  const { diagnostics } = compile('%type <number> totl\n%token N\n%%\ntotal: N { $$ = +$1; };', { dialect: 'bison' });
  expect(diagnostics).toMatchObject([{ code: 'unused-type', message: expect.stringContaining('did you mean total?') }]);
});

test('a stray character outside the BMP is named whole', () => {
  const { diagnostics } = compile('%token N\n%%\ns: N 😀;', { dialect: 'bison' });
  expect(diagnostics[0].message).toContain('"😀"');
});
