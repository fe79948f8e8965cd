// The declarations of several start symbols, %contextual, %insert and labels, and what is said of their misuse.
import { expect, test } from 'vitest';
import { examine, grammarOf, symbolOf } from './loading';

const LEXER = '%lex\n%%\n"a" return \'A\';\n[;b] return yytext;\n/lex';
const text = (declarations, rules = "s: A t ';'; t: 'b';") => `${LEXER}\n${declarations}\n%%\n${rules}`;
const namesOf = (grammar, ids) => ids.map((id) => grammar.symbols[id].name);

test.each(['jison', 'gho', 'bison'])('%s has several start symbols and contextual tokens', (dialect) => {
  const { grammar, codes } = examine(text("%start t s\n%contextual A 'b'"), { dialect });
  expect([namesOf(grammar, grammar.entries), namesOf(grammar, grammar.contextual), codes]).toEqual([
    ['t', 's'],
    ['A', 'b'],
    [],
  ]);
  expect(grammar.start).toBe(grammar.entries[0]);
});

test('so has a JSON grammar', () => {
  const grammar = grammarOf({
    lex: { rules: [['a', "return 'A'"]] },
    bnf: { s: ['A'], t: ['s'] },
    start: ['t', 's'],
    contextual: ['A'],
  });
  expect([namesOf(grammar, grammar.entries), namesOf(grammar, grammar.contextual)]).toEqual([['t', 's'], ['A']]);
});

test.each(["%start t\ns: A ';'; t: s 'b'", "%start t s: A ';'; t: s 'b'"])(
  'among the rules, %j names one start',
  (rules) => {
    const grammar = grammarOf(text('', rules), { dialect: 'bison' });
    expect(namesOf(grammar, grammar.entries)).toEqual(['t']);
  },
);

test('rules and templates have labels, also where semicolons are left out', () => {
  const grammar = grammarOf(text('', 's "all": A t(A)\nt(x)[result] "a pair": x x'), { dialect: 'bison' });
  expect([symbolOf(grammar, 's').label, symbolOf(grammar, 't(A)')]).toMatchObject([
    'all',
    { label: 'a pair', template: 't' },
  ]);
});

const ALWAYS = (token) => `%insert ${token} { return true; }`;

test.each([
  ['%start s s', undefined, 'bad-start-symbol', /named twice/],
  ['%start s u', undefined, 'bad-start-symbol', /u has no rule/],
  ['%start s u', "s: A u('b') ';'; u(x): x;", 'bad-start-symbol', /is a template/],
  ['%contextual t', undefined, 'not-a-token', /t is none: it is a rule/],
  ['%contextual AA', undefined, 'not-a-token', /no rule uses it/],
  ['%contextual error', undefined, 'not-a-token', /syntax error/],
  ['%contextual C', "s: A 'b' ';' C;", 'contextual-without-rule', /C is %contextual, but no lexer rule/],
  [ALWAYS('EOF'), undefined, 'not-a-token', /end of input/],
  ["%insert ';'", undefined, 'grammar-syntax', /expected code in braces/],
  ["%insert ';' { yytext === '' }", undefined, 'bad-insert', /has no return/],
  ["%insert ';' { return yytext === ; }", undefined, 'code-syntax', /syntax error/],
  [ALWAYS("';'"), "s: (A? ';')* 'b';", 'bad-insert', /would never end/],
  [ALWAYS("';'"), "s: A t; t: 'b' | ';' t;", 'bad-insert', /would never end/],
  [`${ALWAYS("';'")}\n${ALWAYS('A')}`, "s: (A ';')* 'b';", 'bad-insert', /after A another/],
  ['%inline t', undefined, 'grammar-syntax', /belongs before the name of a rule/],
])('%j is a located error', (declarations, rules, code, message) => {
  const [first] = examine(text(declarations, rules), { dialect: 'bison' }).diagnostics;
  expect(first).toMatchObject({ code, severity: 'error', message: expect.stringMatching(message) });
  expect(first.line).toBeGreaterThan(5);
  expect(first.line).toBeLessThan(8);
});

test.each([
  [ALWAYS("';'"), "s: (A ';')* 'b';"],
  [ALWAYS("';'"), "s: A s ';' | 'b';"],
  [ALWAYS('END'), "s: (A END)* 'b' ';';"],
  ["%insert ';' { return yyskipped !== ''; }", "s: (A? ';')* 'b';"],
])('%j is sound for %j', (declarations, rules) => {
  expect(examine(text(declarations, rules), { dialect: 'bison' }).codes).toEqual([]);
});
