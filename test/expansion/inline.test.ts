import { expect, test } from 'vitest';
import { load } from '../support/parsers';
import { alternativesOf, built } from './support';

const LEVELS = "%left '+'\n%left '*'\n%right HIGH";

test.each([
  ["e: e op e | N; %inline op: '+' | '*';", ["e '+' e #1", "e '*' e #2", 'N']],
  ["e: e op e %prec HIGH | N; %inline op: '+' | '*' %prec '+';", ["e '+' e #3", "e '*' e #3", 'N']],
  ["e: e op NL e | N; %inline op: '+' %prec HIGH | '*';", ["e '+' NL e #3", "e '*' NL e", 'N']],
  ["e: e a b e | N; %inline a: A %prec HIGH; %inline b: B %prec '+';", ['e A B e #1', 'N']],
  ["e: e '*' op e | N; %inline op: %empty | '+';", ["e '*' e #2", "e '*' '+' e #1", 'N']],
  ["e: binary('+' | '*') | N; %inline binary(op): e op e;", ["e '+' e #1", "e '*' e #2", 'N']],
  ['e: a X a; %inline a: b | %empty; %inline b: A B;', ['A B X A B', 'A B X', 'X A B', 'X']],
  ['%inline a: A | B\ne: a\n%inline a: C', ['A', 'B', 'C']],
  ["e: a; %inline a: '(' a* ')';", ["'(' a* ')'"]],
])('%s', (rules, expected) => {
  expect(alternativesOf(built(rules, LEVELS), 'e')).toEqual(expected);
});

test('an expansion holds the productions as they were written', () => {
  const { grammar } = built('s: X a { $$ = $2; }; %inline a: b Y { $$ = 1; }; %inline b: A;');
  const [, s, a, b] = grammar.written.productions;
  expect(grammar.productions).toHaveLength(2);
  expect(grammar.productions[1].action).toBeUndefined();
  expect(grammar.productions[1].expansion).toEqual({
    production: s,
    parts: [undefined, { production: a, parts: [{ production: b, parts: [undefined] }, undefined] }],
  });
});

test('the productions of further start symbols stay last', () => {
  const { grammar, table } = built('s: a; t: a X? X; %inline a: A | B;', '%start s t');
  expect(grammar.symbols[0].productions).toEqual([0, grammar.productions.length - 1]);
  expect(table.entryStates).toHaveLength(2);
});

const chain = (length, rhs) =>
  `s: r0; ${Array.from({ length }, (_, at) => `%inline r${at}: ${rhs(`r${at + 1}`)};`).join('\n')} r${length}: A;`;

test.each([
  ['s: a; %inline a: X a | X;', 'bad-inline', 'a |', /a uses itself$/],
  ['s: a; %inline a: b | X; %inline b: Y a;', 'bad-inline', 'a;', /a uses itself, through b/],
  ['s: t(A); %inline t(x): x t(x) | x;', 'bad-inline', 't(x) |', /t\(A\) uses itself/],
  ['s: a { $$ = $1; } X; %inline a: A;', 'bad-inline', 'a {', /because of \$1/],
  ['s: Y a { $$ = @1; } X; %inline a: A;', 'bad-inline', 'a {', /because of @1/],
  ['s: Y a; %inline a: A { $$ = $0; };', 'bad-inline', 'a;', /because of \$0/],
  ['s: a X b; b: c; c: C { $$ = $-1; }; %inline a: A;', 'bad-inline', 'a X', /because of \$-1/],
  ['%inline s: A;', 'bad-start-symbol', 's:', /cannot be %inline/],
  [`s: ${'a '.repeat(13)}; %inline a: A | B;`, 'limit-exceeded', 'a a', /more than 5000/],
  [chain(60, (next) => `${next} ${next}`), 'limit-exceeded', 'r', /symbols in all/],
  [chain(3000, (next) => next), 'limit-exceeded', 'r', /nest more than 200 deep/],
])('misuse %#', (rules, code, at, message) => {
  const { diagnostics } = built(rules);
  expect(diagnostics).toMatchObject([{ code, severity: 'error', message: expect.stringMatching(message) }]);
  expect(diagnostics[0].sourceLine.startsWith(at, diagnostics[0].column - 1)).toBe(true);
});

test.each([
  's: a X { $$ = $2; } Y; %inline a: A;',
  's: X { $$ = $1; } a; %inline a: A | B;',
  's: a; %inline a: A { $$ = $1; } B;',
  's: a X b; b: C { $$ = $0; }; %inline a: A;',
  's: X b; b: a { $$ = $0; }; %inline a: A;',
])('%s looks at no inlined symbol', (rules) => {
  expect(built(rules).codes).toEqual([]);
});

test.each([
  ['$$ = yytext;', ['late-action']],
  ['this.$ = 1;', ['late-action']],
  ['var kept = $1; $$ = () => kept;', ['late-action']],
  ['var used = $1; $$ = [used, yy.yytext, yy.$];', []],
])('the inlined action %j gets %j', (action, codes) => {
  expect(built(`s: a X; %inline a: A { ${action} };`).codes).toEqual(codes);
});

test.each([
  [
    "s: 'a' i 'b' { $$ = [$1, $2]; }; %inline i: '1' { $$ = $1 + '!'; } '2' { $$ = [$2, $3]; };",
    'a12b',
    ['a', ['1!', '2']],
  ],
  ["s: 'a' t { $$ = $2; }; t: i { $$ = [$0, $1]; }; %inline i: %empty { $$ = 0; } | '1' '2';", 'a', ['a', 0]],
  ["s: i i { $$ = [$1(), $2()]; }; %inline i: ('1' | '2') { const kept = $1; $$ = () => kept; };", '12', ['1', '2']],
  ["s: i 'b' { $$ += '!'; }; %inline i: '1' { $$ = 'one'; break; };", '1b', 'one!'],
  ["s: i 'b' { $$ = 1; }; %inline i: '1' { return 5; };", '1b', 5],
])('%s', (rules, text, value) => {
  expect(load(`%dialect bison\n%options literals\n%%\n${rules}`).parse(text)).toEqual(value);
});
