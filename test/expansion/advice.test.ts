// Advice is followed to the letter, and must then give the parser that the grammar's author meant.
import { expect, test } from 'vitest';
import { load } from '../support/parsers';
import { built } from './support';

const adviceFor = (...grammar) =>
  built(...grammar)
    .diagnostics.map(({ notes }) => notes.at(-1))
    .join('\n');
const LEVELS = "%ebnf\n%left '-'\n%left '/'";
const DIALECTS = ['jison', 'gho', 'bison'];

test.each(
  DIALECTS.flatMap((dialect) =>
    [
      "e: N | e ('-' | '/') e;",
      "e: N | e op e; op: '-' | '/';",
      "e: N | e op e; op: '-' | other; other: '/';",
      "e: N | e op NL e; op: '-' | '/';",
      "e: N | e tail; tail: op e; op: '-' | '/';",
      "e: N | e op e; op: '-' | '/' '/';",
    ].map((rules) => [dialect, rules]),
  ),
)('%s: `%s` never gets one level for both operators', (dialect, rules) => {
  for (const declarations of [LEVELS, '%ebnf']) {
    const advice = adviceFor(rules, declarations, { dialect });
    expect(advice).not.toMatch(/with `%prec|Add `%left[^`]*NL`/);
    if (dialect !== 'bison') expect(advice).toMatch(/an alternative for each operator/);
  }
});

test.each([
  ["e: N | e op e; op: '-' | '/';", /^Put `%inline` before the rule for op,/],
  [
    "e: N | e '-' NL e | e '/' NL e;",
    /^End `e: e '-' NL e` with `%prec '-'`.\nEnd `e: e '\/' NL e` with `%prec '\/'`.$/,
  ],
  ["e: N | e op e; %inline op: '-' NL | '/';", /^End `op: '-' NL` with `%prec '-'`.$/],
  ["e: N | e '-' e | e '/' e | sign e; sign: '-' | '!';", /a level of its own: end it with `%prec UNARY`/],
  ["e: N | e '-' e | e '/' e | e e;", /Add `%left N`.*\n.*`%prec APPLY`/],
  ['s: A | IF s (ELSE s)?;', /add `%right ELSE` .*end `s: IF s \(ELSE s\)\?` with `%prec ELSE`/],
  ['s: A? A?;', /count this conflict in `%expect`/],
  ["e: N | e NL? op e; op: '-' | '/';", /Operators that come after NL all bind at its level/],
  ['e: N | e X? Y e;', /Add `%left X Y`/],
  ['e: N | e X? Y e;', /`X\?` is expanded, and this conflict ends/],
  ['s: a X Y | b X C; a: c; c: A; b: A;', /`%inline` before the rules for b, c and a lets it choose later/],
  ['s: a X | b X C; a: A a | A; b: A b | A;', /Accept both forms in one rule/],
  ["s: (e ';'?)*; e: N | '(' e ')' | e '(' ')';", /`%insert ';' { … }`/],
])('the advice for `%s`', (rules, advice) => {
  expect(adviceFor(rules, LEVELS)).toMatch(advice);
});

test.each([
  ['s: A | IF s (ELSE s)? %prec ELSE;', '%right ELSE'],
  ['e: N | e X? Y e;', '%left X Y'],
  ['s: a X Y | b X C; %inline a: c; %inline c: A; %inline b: A;', ''],
  ["e: N | e '-' e | e '/' e | e e %prec APPLY;", `${LEVELS}\n%left N\n%left APPLY`],
])('`%s`, which follows advice, has no conflict', (rules, declarations) => {
  expect(built(rules, declarations).codes).toEqual([]);
});

test('operators of one level may share a %prec', () => {
  const advice = adviceFor("e: N | e op e; op: '-' | '+';", "%left '-' '+'", { dialect: 'jison' });
  expect(advice).toBe("End `e: e op e` with `%prec '-'`.");
});

test.each(DIALECTS)(
  '%s: the alternative that is suggested, written for each operator, divides from the left',
  (dialect) => {
    const [, alternative] = adviceFor("e: N | e ('-' | '/') NL e;", LEVELS, { dialect }).match(/such as `e: (.*?)`/);
    const rules = [...'-/'].map((sign) => `${alternative.replaceAll('-', sign)} { $$ = $1 ${sign} $4; }`);
    const lexer = "%lex\n%%\n[0-9] return 'N';\n[_] return 'NL';\n[!] return '!';\n. return yytext;\n/lex";
    const text = `${lexer}\n${LEVELS}\n%%\ns: e '!' { return $1; }; e: N | ${rules.join(' | ')};`;
    expect(load(text, { dialect }).parse('9-_8/_4/_2!')).toBe(8);
  },
);

test('jison has a rule for each use of a repetition, and the report says so in its terms', () => {
  const [{ message, notes }] = built('s: A* B | A* C;', '%ebnf', { dialect: 'jison' }).diagnostics;
  expect(message).toBe('reduce/reduce conflict on A at `A*: %empty`');
  expect(notes.at(-1)).toMatch(/Each `A\*` is a rule of its own/);
});

test('a keyword that is listed as a name gets %contextual', () => {
  const lexer = "%lex\n%%\n\"x\" return 'X';\n[a-z]+ return 'N';\n/lex";
  expect(adviceFor('s: name name | X N N; name: N | X;', lexer)).toMatch(/`%contextual X`/);
  expect(adviceFor('s: name name | N X X; name: N | X;', lexer)).not.toMatch(/%contextual/);
});

test('a report shows an expanded alternative as it was written', () => {
  const [{ related, readings }] = built("e: N | e op e; %inline op: '-';").diagnostics;
  const [e, dot, minus] = ['e', '•', "'-'"].map((symbol) => ({ symbol }));
  const [node, op] = ['e', 'op'].map((symbol) => (...children) => ({ symbol, children }));
  expect(related[0].message).toBe("the shift is in `e: e op e` with `op: • '-'`");
  expect(readings).toEqual([
    { label: "shift '-'", derivation: node(e, op(minus), node(e, op(dot, minus), e)) },
    { label: "reduce by `e: e op e` with `op: '-'`", derivation: node(node(e, op(minus), e, dot), op(minus), e) },
  ]);
});
