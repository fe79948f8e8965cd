import { describe, expect, test } from 'vitest';
import { load } from '../support/parsers';
import { typeErrors } from '../support/typescript';
import { compiled, grammarWith, loadTyped } from './support';

const TYPES = `%{ export type Tree = { kind: 'leaf'; value: number } | { kind: 'pair'; left: Tree; right: Tree }; %}
%type <number> start count
%type <string> name
%type <Tree> tree
%type <number | undefined> maybe`;
const OTHER_RULES = `count: NUMBER { $$ = Number($1); } ;
name: WORD ;
tree: count { $$ = { kind: 'leaf', value: $1 }; } ;
maybe: %empty | count ;`;

/** Alternatives of `start`, and for a wrong one the compiler's complaint. */
const ACTIONS = [
  [`count '+' count { $$ = $1 + $3; }`],
  [`name { $$ = $name.length; }`],
  [`tree { $$ = $1.kind === 'leaf' ? $1.value : 0; }`],
  [`tree { switch ($tree.kind) { case 'leaf': $$ = $1.value; break; default: $$ = 0; } }`],
  [`maybe { $$ = $1 === undefined ? 0 : $1; }`],
  [`list(count) { $$ = $1.reduce((sum, one) => sum + one + @1.range[0], 0); }`],
  [`(name count)+ { $$ = $1[0][1]; }`],
  [`name <number>{ $$ = $1.length; } count { $$ = $2 + $3; }`],
  [`name { throw new Error($1); }`],
  [`'(' count ')' { $$ = $2; }`],
  ['count'],
  [`count { $$ = String($1); }`, "'string' is not assignable to type 'number'"],
  [`name { $$ = $1 * 2; }`, 'left-hand side of an arithmetic operation'],
  [`tree { $$ = $1.value; }`, "'value' does not exist on type 'Tree'"],
  [`maybe { $$ = $1 + 1; }`, "'$1' is possibly 'undefined'"],
  [`separated(',', name) { $$ = $1[0]; }`, "'string' is not assignable to type 'number'"],
  [`count { $$ = @1.line; }`, "'line' does not exist on type 'YYLocation'"],
  [`count { return 'early'; }`, "'string' is not assignable"],
  ['name', "'string' is not assignable to type 'number'"],
  ['%empty', "'undefined' is not assignable to type 'number'"],
  [`'(' count ')'`, "'string' is not assignable to type 'number'"],
  [`'(' name ')' { $$ = $2; }`, "'string' is not assignable to type 'number'"],
  [`name { void $1.length; }`, "'string' is not assignable to type 'number'"],
].map(([alternative, complaint]) => ({
  title: alternative,
  parts: { declarations: TYPES, rules: `start: ${alternative} ;\n${OTHER_RULES}` },
  complaint,
}));

const lexing = (lexerRules, complaint?) => ({
  title: lexerRules,
  parts: { declarations: '%token <number> HEX\n%type <number> start', lexerRules, rules: 'start: HEX ;' },
  complaint,
});
const LEXER_ACTIONS = [
  lexing(`"#"[0-9a-f]+ { yytext = parseInt(yytext.slice(1), 16); this.begin('INITIAL'); return 'HEX'; }`),
  lexing(`"#"[0-9a-f]+ { yytext = yytext.slice(1); return 'HEX'; }`, "'string' is not assignable to type 'number'"),
  lexing(`"#" { yylval = 1; return HEX; }`),
  lexing(`"#" { let yylval = 'own'; yylval = 'still'; yytext = yylval.length; return HEX; }`),
  lexing(`"#" { yylval = 'oops'; return HEX; }`, "'string' is not assignable to type 'number'"),
  lexing(`"#" { this.yytext = 'oops'; return HEX; }`, "'string' is not assignable to type 'number'"),
  lexing(`"#" { yytext = yytext.size; return 'HEX'; }`, "'size' does not exist on type 'string'"),
  lexing(`"#" { this.begin(1); return 'HEX'; }`, "'number' is not assignable to parameter of type 'string'"),
];

const using = (parts, usage, complaint?) => ({ title: `${parts.rules} ${usage}`, parts, usage, complaint });
const counted = (dialect, action) => ({
  dialect,
  declarations: '%type <number> start',
  rules: `start: NUMBER { ${action} } ;`,
});
const hosted = (action) => ({
  declarations: '%type <number> start\n%parse-param {scale: number}\n%type <{ seen: string[] }> yy',
  rules: `start: NUMBER { ${action} } ;`,
});
const SCALING = hosted('yy.seen.push($1); $$ = scale * yy.lexer.yyleng;');
const USES = [
  using(counted('bison', '$$ = +$1;'), "parse('1') satisfies number"),
  using(counted('bison', '$$ = +$1;'), "parse('1') satisfies string", "'number' does not satisfy"),
  using(counted('bison', '$$ = +$1;'), 'parse(1)', "'number' is not assignable to parameter of type 'string'"),
  using(counted('bison', 'if (!$1) YYABORT; $$ = +$1;'), "parse('1') satisfies number", "'boolean' is not assignable"),
  using(counted('gho', '$$ = +$1;'), "parser.parser.parse('1') satisfies number"),
  using(counted('jison', 'return +$1;'), "new Parser().parse('1') satisfies number"),
  using(counted('jison', 'return $1;'), '', "'string' is not assignable"),
  using(counted('jison', '$$ = +$1;'), "parse('1') satisfies true"),
  using({ rules: 'start: NUMBER { $$ = $1 * 2; } ;' }, "parse('1').anything"),
  using(SCALING, "parser.yy = { seen: [], parseError() {} }, parse('1', 2) satisfies number"),
  using(counted('jison', 'return Parser.base;'), 'Parser.base = 1'),
  using(SCALING, "parse('1')", 'Expected 2 arguments'),
  using(SCALING, 'parser.yy = { seen: [1] }', "'number' is not assignable to type 'string'"),
  using(hosted('$$ = scale.length;'), '', "'length' does not exist on type 'number'"),
  using(hosted('$$ = yy.unseen;'), '', "'unseen' does not exist"),
];

describe('the compiler', () => {
  const cases = [...ACTIONS, ...LEXER_ACTIONS, ...USES].map((one, index) => ({ ...one, index }));
  const files = {};
  for (const { parts, usage = '', index } of cases) {
    files[`${index}.ts`] = compiled(grammarWith(parts), { moduleType: 'ts' }).code;
    files[`${index}.use.ts`] =
      `import { parse, parser, Parser } from './${index}';\nvoid [parse, parser, Parser];\n${usage};`;
  }
  const errors = typeErrors(files);
  const messagesOf = (index) => errors.filter(({ file }) => file.startsWith(`${index}.`)).map(({ message }) => message);

  test.each(cases.filter(({ complaint }) => !complaint))('accepts $title', ({ index }) => {
    expect(messagesOf(index)).toEqual([]);
  });

  test.each(cases.filter(({ complaint }) => complaint))('rejects $title', ({ index, complaint }) => {
    expect(messagesOf(index)).toEqual([expect.stringContaining(complaint)]);
  });
});

test.each([
  ['a value that a mid-rule action assigns', `start: WORD { $1 += '!'; } NUMBER { $$ = $1 + $3; } ;`, 'a!1'],
  ['a value from below the rule', 'start: WORD tail { $$ = $2; } ;\ntail: NUMBER { $$ = $0 + $1; } ;', 'a1'],
  ['a value that a closure keeps', 'start: one NUMBER { $$ = $1(); } ;\none: WORD { $$ = () => $1; } ;', 'a'],
  ['an action that breaks early', `start: WORD NUMBER { $$ = $2; if ($1) break; $$ = 'late'; } ;`, '1'],
])('typed and plain output agree on %s', (_, rules, value) => {
  const grammar = grammarWith({ rules });
  expect(load(grammar).parse('a 1')).toBe(value);
  expect(loadTyped(compiled(grammar, { moduleType: 'ts' }).code).parse('a 1')).toBe(value);
});
