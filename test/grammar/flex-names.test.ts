import { expect, test } from 'vitest';
import { tokensOfRule } from '../../src/checks/returned-tokens';
import { bindingsOf } from '../../src/syntax/bindings';
import { codeFor } from '../../src/syntax/javascript';
import { examine } from './loading';

const withAction = (action, declarations = '', rules = 's: A | Number | BEGIN;') =>
  examine(
    `%dialect bison\n%lex\n%x S\n%%\na ${action}\n<*>. return yytext + '';\n/lex\n%token A Number BEGIN\n${declarations}\n%%\n${rules}`,
  );
const listed = ({ words, symbols, parameters }) => [...words, ...symbols, ...parameters.keys()].join(' ');

test.each([
  ['var a = f(b, c), { d, e: [g] } = h\ni, j', 'a d g', ''],
  ['const a: B = 1; function f(c, { d }) { let e; }', 'a f', 'c d e'],
  ['for (const a of b) c((d) => e, f => g); if (h) {}', '', 'a d f'],
  ["import a, { b as c } from 'd'; e; try {} catch (f) {}", 'a c', 'f'],
  ['class A {} const enum B { C } a.var\nb', 'A B', ''],
])('%j declares its names', (text, outer, inner) => {
  const found = bindingsOf(codeFor(text, undefined));
  expect([...found.outer].join(' ')).toBe(outer);
  expect([...found.all].filter((name) => !found.outer.has(name)).join(' ')).toBe(inner);
});

test.each([
  ['BEGIN INITIAL;', 'BEGIN(INITIAL);'],
  ['BEGIN 0', 'BEGIN(0)'],
  ['{ BEGIN S; return A; }', ' BEGIN(S);return A; '],
  ['{ if (yy.a) BEGIN yy.a;\n else BEGIN  S }', ' if (yy.a) BEGIN(yy.a);\nelse BEGIN( S)'],
  ['{BEGIN S;return A}', 'BEGIN(S);return A'],
  ['return "BEGIN S;" && A;', 'return "BEGIN S;" && A;'],
])('%j is read as %j', (action, text) => {
  const { lexer, codes } = withAction(action);
  expect([lexer.rules[0].action.text, codes]).toEqual([text, []]);
});

test('what follows a bare BEGIN keeps its place', () => {
  const [{ code, column }] = withAction('BEGIN S; BEGIN 0; yyoops();').diagnostics;
  expect([code, column]).toEqual(['unknown-name', 21]);
});

test.each([
  // An action, a prologue, the names that the lexer must provide, and the tokens that the action is seen to return.
  ['BEGIN(S); return A;', '', 'BEGIN S A', ['A']],
  ['return input() ? A : BEGIN;', 'function f(input, A) {}', 'input BEGIN A', ['A']],
  ['return BEGIN;', '', '', ['BEGIN']],
  ['yylval = Number(yytext); return Number;', '', 'yylval', ['Number']],
  ['input(); return A;', "const { A } = yy, input = () => 'A';", '', []],
  ['const A = this.input(); return A;', '', 'A', []],
])('%j after %j', (action, prologue, provided, returned) => {
  const { lexer } = withAction(action, `%{ ${prologue} %}`);
  expect(listed(lexer.flexNames)).toBe(provided);
  expect(tokensOfRule(lexer.rules[0]).names).toEqual(returned);
});

test('a bare name counts as returning its token', () => {
  const grammar = (action) => `%dialect bison\n%lex\n%%\na ${action}\n/lex\n%token A B\n%%\ns: A | B;`;
  expect(examine(grammar('return yy.a ? A : B;')).codes).toEqual([]);
  expect(examine(grammar('return A;')).diagnostics[0].message).toBe('the lexer never returns the token B');
});

test.each([
  ['yyrestart(yyin);', '', '', ['yyrestart', 'yyin']],
  ['yyles(1);', '', '', ['yyles']],
  ['yyless(1); yy.yyin = { yyout: YY_START };', '', 'yyerrok; YYERROR;', []],
  ['yyextra.a = typeof yyin;', '%{ let yyextra; %}', '', []],
  ['', '', '$$ = yylval + yychar;', ['yylval', 'yychar']],
  ['', '%insert A { const yyat = yylloc; return yyat && yytext + yyskipped; }', '', ['yylloc']],
  ['', '%missing A { return yytext + yyskipped; }', '', ['yyskipped']],
  ['', '%param {lax}\n%insert A { return lax; }', '$$ = lax;', ['lax']],
  ['yyextra.a = 1;', '%param {yyextra}', '$$ = yyextra;', []],
])('the yy names in %j %j %j', (action, declarations, parserAction, names) => {
  const { diagnostics } = withAction(action, declarations, `s: A Number BEGIN { ${parserAction} };`);
  expect(diagnostics.map(({ message }) => message.split(' ')[0])).toEqual(names);
});

test("flex's names in a jison lexer lead to the bison dialect", () => {
  const { diagnostics } = examine(`%lex\n%%\n"a" yyless(0); yyown = 1; return 'A';\n/lex\n%%\ns: A;`);
  expect(diagnostics).toMatchObject([{ code: 'unknown-name', notes: [expect.stringContaining('%dialect bison')] }]);
});
