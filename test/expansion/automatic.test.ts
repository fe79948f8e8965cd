import { expect, test } from 'vitest';
import { alternativesOf, built } from './support';

test.each([
  ['s: A? A;', ['A', 'A A']],
  ['s: B? A? A C?;', ['B? A C?', 'B? A A C?']],
  ['s: optional(A) A;', ['A', 'A A']],
  ['s: (A | B) X Y | A X C;', ['A X Y', 'B X Y', 'A X C']],
  ['s: (A | (B | X X?))? X Y;', ['X Y', 'A X Y', 'B X Y', 'X X Y', 'X X X Y']],
  ['s: A* B | A C;', ['B', 'A+ B', 'A C']],
  ['s: A* B | A+ C | list(A) X;', ['B', 'A+ B', 'A+ C', 'X', 'A+ X']],
  ["s: separated(',', A) ',' B;", ["',' B", "separated1(',', A) ',' B"]],
  ["s: trailing1(',', A) ',' B;", ["separated1(',', A) ',' B", "separated1(',', A) ',' ',' B"]],
  ['s: A? A X | B A? X;', ['A X', 'A A X', 'B A? X']],
])('%s', (rules, expected) => {
  const result = built(rules);
  expect(alternativesOf(result, 's')).toEqual(expected);
  expect(result.codes).toEqual([]);
});

test('each operator of a group brings its level', () => {
  const result = built("e: N | e ('-' | ('/' | '*')) e;", "%left '-'\n%left '/' '*'");
  expect([alternativesOf(result, 'e'), result.codes]).toEqual([['N', "e '-' e #1", "e '/' e #2", "e '*' e #2"], []]);
});

test('an alternative that has a level keeps it', () => {
  const result = built("e: N | e '-' N? e;", "%left '-'");
  expect([alternativesOf(result, 'e'), result.codes]).toEqual([['N', "e '-' e #1", "e '-' N e #1"], []]);
});

test('what does not help is taken back, and its conflict is reported as written', () => {
  const result = built('s: t | X? X; t: A | IF t (ELSE t)?;');
  expect(alternativesOf(result, 's')).toEqual(['t', 'X', 'X X']);
  expect(alternativesOf(result, 't')).toEqual(['A', 'IF t (ELSE t)?']);
  expect(result.diagnostics).toMatchObject([{ message: 'shift/reduce conflict on ELSE at `(ELSE t)?: %empty`' }]);
  expect(built('s: t | X? X; t: A | IF t (ELSE t)?;', '%expect 1').codes).toEqual([]);
});

test.each([
  ['it has no conflict', 's: A? B;', ''],
  ['its %expect holds', 's: A? A;', '%expect 1'],
  ['it is ambiguous either way', 's: A? A?;', ''],
  ['a mid-rule action reads the option', 's: A? A { $$ = $1; } B;', ''],
  ['it matters when the action runs', 's: (A { $$ = yytext; }) X Y | A X C;', ''],
  ['an action changes the location', 's: (A { @$.first_line = 1; }) X Y | A X C;', ''],
  ['the template is its own', 's: maybe(A) A; maybe(x): %empty | x;', ''],
  ['it is in the jison dialect', 's: A? A;', '%ebnf', { dialect: 'jison' }],
])('a grammar is left alone if %s', (_, rules, declarations, options) => {
  expect(built(rules, declarations, options).grammar.written).toBeUndefined();
});

test('a conflict in a template is reported once, however many instances have it', () => {
  expect(built('s: X t(A) | Y t(B) | C t(N); t(x): x | IF t(x) | IF t(x) ELSE t(x);').codes).toEqual([
    'shift-reduce-conflict',
  ]);
});

test('more options than can be expanded leave a report, not an error', () => {
  const options = Array.from({ length: 11 }, (_, at) => `(A 'x${at}')?`).join(' ');
  expect(new Set(built(`s: ${options} A;`).diagnostics.map(({ severity }) => severity))).toEqual(new Set(['warning']));
});
