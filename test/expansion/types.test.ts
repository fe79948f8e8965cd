// The grammar features under TypeScript: what is right passes the strictest settings, and what is wrong is found.
import { expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { typeErrors } from '../support/typescript';

const GRAMMAR = String.raw`%dialect bison
%options literals typescript locations=tight
%start script sum
%contextual 'let'
%insert ';' { return yytext === '' || yyskipped.includes('\n'); }
%lex
%%
\s+     /* skip */
[0-9]+  return 'NUMBER';
[a-z]+  return 'NAME';
/lex
%type <Line[]> script
%type <Line> line
%type <number> sum
%type <(a: number, b: number) => number> operator
%type <[key, value]> pair
%left '-' '+'
%left '/' '*'
%{
interface Line { names: string[]; values: number[]; end: number }
const BY_SIGN = { '+': (a: number, b: number) => a + b, '*': (a: number, b: number) => a * b };
%}
%%
script: line*;
line
  : (NAME ':')?[label] NAME* '=' trailing1(',', sum) ';'
    { $$ = { names: $label ? [$label[0], ...$2] : $2, values: $trailing1, end: @label.range[1] }; }
  | 'let' pair(NAME, sum) ';'  { $$ = { names: [$pair[0]], values: [$pair[1]], end: @pair.range[1] }; }
  ;
sum "a sum"
  : NUMBER  { $$ = Number($1); }
  | sum operator sum  { $$ = $operator($1, $3); }
  | sum ('+' | '*') sum  { $$ = BY_SIGN[$2]($1, $3); }
  ;
%inline operator: '-' { $$ = (a, b) => a - b; } | '/' { $$ = (a, b) => a / b; };
%inline pair(key, value): key '=' value  { $$ = [$key, $value]; };
`;

const USE = `import { entry, parse } from './parser';
export const names: string[] = parse('')[0].names;
export const sum: number = entry('sum').parse('1');
// @ts-expect-error
export const text: string = entry('sum').parse('1');
// @ts-expect-error
entry('line');
`;

test('the module and its declarations have the types of the start symbols', () => {
  const typed = compile(GRAMMAR, { moduleType: 'ts' });
  expect(typed.diagnostics).toEqual([]);
  expect(typeErrors({ 'parser.ts': typed.code, 'use.ts': USE })).toEqual([]);
  const { dts } = compile(GRAMMAR, { moduleType: 'es', dts: true });
  expect(typeErrors({ 'parser.d.ts': dts, 'use.ts': USE })).toEqual([]);
});

test('wrong types are found in inlined actions, in those that use them, and in %insert', () => {
  const wrong = GRAMMAR.replace('(a, b) => a - b', "'minus'")
    .replace('$pair[1]', '$pair[0]')
    .replace("('+' | '*')", "('+' | '^')")
    .replace("'/' '*'", "'/' '^'")
    .replace("includes('\\n')", 'toFixed()');
  const messages = typeErrors({ 'parser.ts': compile(wrong, { moduleType: 'ts' }).code }).map(({ message }) => message);
  for (const part of [/'string' is not .* '\(a: number/, /'string' is not .* 'number'/, /"\^"/, /toFixed/]) {
    expect(messages).toContainEqual(expect.stringMatching(part));
  }
});
