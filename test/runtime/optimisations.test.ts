import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { packNumbers, packRows } from '../../src/emit/pack';
import Lexer from '../../src/lex';
import { MAIN_REDUCTION } from '../../src/runtime/core/format';
import { unpackNumbers, unpackRows } from '../../src/runtime/core/unpack';
import { randomSource } from '../lr/grammars';
import { load } from '../support/parsers';
import { cases, likeJison, picker, withLexer } from './support';

const SEEDED = { seed: 1, numRuns: 200 };

describe('packing', () => {
  test('numbers come back', () => {
    fc.assert(
      fc.property(fc.array(fc.nat(2 ** 29)), (numbers) => {
        expect([...unpackNumbers(packNumbers(numbers))]).toEqual(numbers);
      }),
      SEEDED,
    );
  });

  test('rows come back, in whatever order they are asked for', () => {
    for (const seed of cases(100)) {
      const random = randomSource(seed);
      const width = 1 + random(50);
      const cell = () => picker(random)([0, 0, MAIN_REDUCTION, MAIN_REDUCTION, random(9) - 6, random(100_000)]);
      const rows = [];
      for (let left = 1 + random(80); left > 0; left--) {
        const row = rows.length && random(5) ? [...picker(random)(rows)] : Array(width).fill(0);
        for (let edits = random(5); edits > 0; edits--) row.fill(cell(), random(width), random(width + 1));
        rows.push(row);
      }
      const sparse = (row) => ({
        columns: Int32Array.from([...row.keys()].filter((column) => row[column])),
        cells: Int32Array.from(row.filter(Boolean)),
      });
      const rowAt = unpackRows(packRows(rows.map(sparse)), width);
      const lastFirst = [...rows.keys()].reverse().map((row) => [...rowAt(row)]);
      expect(lastFirst.reverse(), `seed ${seed}`).toEqual(rows);
    }
  });
});

describe("a token's value is kept", () => {
  test.each([
    ['as the default result', 'W N', 'a'],
    ['when $$ is assigned only sometimes', 'W N { if ($2 > 5) $$ = 0 }', 'a'],
    ['when $$ is read on the right', 'W N { $$ = [$$] }', ['a']],
    ['or past a semicolon in a method', 'W N { $$ = { f() { ; }, x: $$ }.x }', 'a'],
    ['or through `this`', 'W N { $$ = this.$ + 1 }', 'a1'],
    ['in a template', 'W N { $$ = `${$1}${$2}` }', 'a1'],
    ['for a rule above it', 'W b { $$ = $2 }; b: N { $$ = $0 }', 'a'],
    ['for an empty rule above it', 'W b N { $$ = $2 }; b: { $$ = $1 }', 'a'],
    ['by an action that only copies', 'W N { $$ = $2 }', '1'],
    ['or seems to', 'W N { $1 = $2 }', 'a'],
  ])('%s', (_, alternative, expected) => {
    expect(likeJison(withLexer(`s: a { return $1 }; a: ${alternative};`), 'a 1')).toEqual(expected);
  });
});

test('actions that are spread over several functions still share what they declare', () => {
  const filler = (id) => `'k${id}' N { $$ = ${Array(20).fill('+$2').join(' + ')} + ${id} + yyleng + extra }`;
  const fillers = (from) => Array.from({ length: 30 }, (_, id) => filler(from + id));
  const alternatives = [
    "'!' { var shadow; function helper() { return 'helped' } }",
    ...fillers(0),
    "'#' { var { pattern } = {} }",
    ...fillers(30),
    "'?' { $$ = [helper(), typeof shadow] }",
    ...fillers(60),
    "'%' { $$ = typeof pattern }",
  ];
  const declarations = '%{ var shadow = 1, pattern = 1 %}\n%parse-param extra';
  const grammar = withLexer(
    `s: a { return $1 }; a: ${alternatives.join('\n| ')};`,
    declarations,
    '[k][0-9]+ return yytext;',
  );
  expect(compile(grammar).code.match(/switch \(yy\$action\)/g).length).toBeGreaterThan(3);
  const results = likeJison(grammar, ({ parse }) => ['?', '%', 'k0 1', 'k89 1'].map((input) => parse(input, 1000)));
  expect(results).toEqual([['helped', 'undefined'], 'undefined', 1021, 1110]);
});

test('remembering dead ends changes no match, whatever is put back', () => {
  const patterns = ['a[^c]*c', 'b[ab]*d', '(ab)+e', 'a[ab]*bbbbbbbb', '[^]'];
  const regexes = patterns.map((pattern) => new RegExp(pattern, 'y'));
  const rules = patterns.map((pattern, rule) => [pattern, `return 'r${rule}'`]);
  const lexer = new Lexer({ rules, options: { flex: true } });
  expect(lexer.generate()).toContain('isDeadEnd');
  for (const seed of cases(25)) {
    const random = randomSource(seed);
    const pick = picker(random);
    const stretch = () =>
      Array.from({ length: random(400) }, () => pick(['ab', 'ab', 'a', 'b'].slice(0, 2 + (seed % 3)))).join('');
    let rest = Array.from({ length: 3 }, () => stretch() + pick(['', 'x', 'd', 'e', 'c'])).join('');
    lexer.setInput(rest);
    const [expected, actual] = [[], []];
    for (let rewinds = 0; rest; ) {
      const lengths = regexes.map((regex) => Object.assign(regex, { lastIndex: 0 }).exec(rest)?.[0].length ?? 0);
      const length = Math.max(...lengths);
      expected.push(`r${lengths.indexOf(length)} ${length}`);
      actual.push(`${lexer.lex()} ${lexer.yyleng}`);
      const rewinding = (length > 1 || !random(100)) && rewinds++ < 40;
      const back = !rewinding ? '' : random(6) ? rest.slice(random(length), length) : pick(['a', 'b']);
      if (back) lexer.unput(back);
      rest = back + rest.slice(length);
    }
    expect(actual.join(), `seed ${seed}`).toBe(expected.join());
  }
});

describe.each(['jison', 'bison'])('large input in the %s dialect', (dialect) => {
  const MILLION = 1_000_000;

  test('a million levels of nesting, and of right recursion', () => {
    const rules = "s: e { return $1 }; e: N { $$ = 0 } | '(' e ')' { $$ = $2 + 1 } | '-' e { $$ = $2 + @1.last_line };";
    const { parse } = load(withLexer(rules), { dialect });
    expect(parse(`${'('.repeat(MILLION)}1${')'.repeat(MILLION)}`)).toBe(MILLION);
    expect(parse(`${'-'.repeat(MILLION)}1`)).toBe(MILLION);
  });

  // Rescanning would take 10^11 steps, far past the test's time limit.
  test('a megabyte of comments that never close', () => {
    const rules = "s: l { return $1 }; l: { $$ = 0 } | l '/' '*' { $$ = $1 + 1 };";
    const { parse } = load(withLexer(rules, '', '"/*"([^*]|"*"+[^*/])*"*"+"/" ;'), { dialect });
    expect(parse('/* '.repeat(350_000))).toBe(350_000);
  });

  test.each(['\n', ' '])('a hundred thousand errors, with %j between them', (between) => {
    const { parser } = load(withLexer("s: | s N ';' | s error ';';"), { dialect });
    let count = 0;
    parser.yy.parseError = () => count++;
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = 0;
    try {
      parser.parse(`1; oops;${between}1;`.repeat(100_000));
    } finally {
      Error.stackTraceLimit = limit;
    }
    expect(count).toBe(100_000);
  });
});
