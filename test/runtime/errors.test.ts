// Errors and recovery in the jison dialect. `likeJison` also runs each grammar in jison.
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { load, thrownBy } from '../support/parsers';
import { likeJison, withLexer } from './support';

const STATEMENTS = withLexer(
  "top: s { return $1 }; s: -> []\n| s t -> [...$1, $2]\n; t: N ';' | error ';' -> 'bad' + $1\n;",
);
const ONLY_A = "%lex\n%%\n\\s+ ;\n[a] return 'A';\n/lex\n%%\ns: A A { return 'done' } | error;";

/** Parses with a handler that notes its messages and returns. */
const quietly =
  (input) =>
  ({ parser }) => {
    const messages = [];
    parser.yy.parseError = (message) => messages.push(message.split('\n').at(-1));
    return [parser.parse(input), messages];
  };

test('a syntax error names the line of the last token shifted', () => {
  expect(likeJison(withLexer("s: N W | N '!';"), '1\n\n2 x')).toEqual({
    error: "Parse error on line 1:\n12 x\n-^\nExpecting 'W', '!', got 'N'",
    hash: {
      text: '2',
      token: 'N',
      line: 2,
      loc: { first_line: 1, last_line: 1, first_column: 0, last_column: 1 },
      expected: ["'W'", "'!'"],
    },
  });
});

test.each([
  ['the end of input is 1', '1', "Expecting 'W', got '1'"],
  ['the end is never expected', '1 a a', "Expecting , got 'W'"],
  ['an unknown token has its name', '1 ?', "got '?'"],
  [
    '20 characters show on each side',
    `${'1'.repeat(30)}!${'x'.repeat(30)}`,
    `\n...${'1'.repeat(20)}!${'x'.repeat(19)}\n`,
  ],
  ['a longer match is cut', 'x'.repeat(30), `\n${'x'.repeat(20)}...\n^`],
])('%s', (_, input, text) => {
  expect(likeJison(withLexer('s: N W;'), input).error).toContain(text);
});

test('the hash also has the state and the place of the token, unenumerated', () => {
  const { parse, parser } = load(withLexer('s: N W;'));
  const { hash } = thrownBy(() => parse('1\n 22'));
  expect(hash.token_loc).toEqual({ first_line: 2, last_line: 2, first_column: 1, last_column: 3 });
  expect(Object.keys(parser.table[hash.state])).toEqual([`${parser.symbols_.W}`]);
  expect(Object.keys(hash)).toEqual(['text', 'token', 'line', 'loc', 'expected']);
});

test('at the end of input, the lexer still has the place of a last token of several lines', () => {
  const grammar = withLexer('s: T N;', '', `"<"[^>]*">" return 'T';`);
  const { hash } = thrownBy(() => load(grammar).parse(' <\n>'));
  expect(hash.token_loc).toEqual({ first_line: 1, last_line: 2, first_column: 1, last_column: 1 });
});

test('a lexical error passes by error rules', () => {
  expect(likeJison(ONLY_A, 'a\n?')).toEqual({
    error: 'Lexical error on line 2. Unrecognized text.\na?\n-^',
    hash: { text: '', token: null, line: 1 },
  });
});

describe('recovery', () => {
  test('drops tokens, and `error` has the text of the last', () => {
    expect(likeJison(STATEMENTS, '1; a b; 2;')).toEqual(['1', 'bad;', '2']);
  });

  test('reports again only after three tokens', () => {
    expect(likeJison(STATEMENTS, quietly('a; b; 1; c;'))[1]).toHaveLength(2);
  });

  test.each([
    ['at the end of input', STATEMENTS, '1 a', 'Parsing halted while starting to recover from another error.'],
    [
      'with no state to go back to',
      withLexer("s: t N; t: '(' error ')';"),
      '( a ) a',
      'No suitable error recovery rule available.',
    ],
  ])('halts %s', (_, grammar, input, message) => {
    expect(likeJison(grammar, input).error).toMatch(message);
  });
});

describe('the handler', () => {
  const thrower = (name) =>
    function () {
      throw new Error(`${name} ${typeof this.parse}`);
    };

  test.each([
    ['of yy comes first', (parser) => Object.assign(parser.yy, { parseError: thrower('yy') }), 'yy function'],
    ["is else the prototype's", () => {}, 'prototype function'],
    [
      'of an instance is overwritten',
      (parser) => Object.assign(parser, { parseError: thrower('own') }),
      'prototype function',
    ],
  ])('%s', (_, install, message) => {
    const { error } = likeJison(withLexer('s: N;'), ({ parser, Parser }) => {
      Parser.prototype.parseError = thrower('prototype');
      install(parser);
      parser.parse('a');
    });
    expect(error).toBe(message);
  });

  test('may skip what the lexer rejects', () => {
    const skipping = ({ parser }) => {
      parser.yy = { parseError: () => lexers[0].input() };
      const lexers = [];
      const { setInput } = parser.lexer;
      parser.lexer.setInput = function (...input) {
        lexers.push(this);
        return setInput.apply(this, input);
      };
      return parser.parse('a??a');
    };
    expect(likeJison(ONLY_A, skipping)).toBe('done');
  });

  test.each([
    ['a syntax error', withLexer('s: N;'), /^Parse error/],
    ['a lexical error', ONLY_A, /^Lexical error/],
  ])('that returns from %s with no way on does not stop it being thrown', (_, grammar, message) => {
    expect(() => quietly('?')(load(grammar))).toThrow(message);
  });
});

describe('a cycle', () => {
  test.each([
    ['of unit rules', "s: a '!'; a: b | N; b: a %prec X;", "%left '!'\n%left X", '1!'],
    ['of an empty rule in a list', 's: l N; l: | l e; e: %prec X;', '%left N\n%left X', '1'],
    ['that grows the stack', 's: e s W | N; e: %prec X;', '%left N\n%left X', '1 a'],
  ])('%s ends in an error', (_, rules, levels, input) => {
    const grammar = withLexer(rules, levels);
    for (const dialect of ['jison', 'gho', 'bison']) {
      expect(() => load(grammar, { dialect }).parse(input), dialect).toThrow(
        /on line 1: the grammar has a cycle that repeats '\w'/,
      );
    }
  });

  test('leaves other input alone, however deep', () => {
    const grammar = withLexer(
      "s: l { return $1 } | '!' a '!'; l: -> 0\n| N l -> $2 + 1\n; a: b | W; b: a %prec X;",
      "%left '!'\n%left X",
    );
    expect(load(grammar).parse('1 '.repeat(50_000))).toBe(50_000);
    expect(() => load(grammar).parse('! a !')).toThrow('cycle');
  });

  test('that the table settles harmlessly needs no guard', () => {
    const guarded = (rules, levels) => /has a cycle/.test(compile(withLexer(rules, levels)).code);
    expect(guarded('s: l N; l: | l e; e: %prec X;', '%left X\n%left N')).toBe(false);
    expect(guarded('s: l N; l: | l e; e: %prec X;', '%left N\n%left X')).toBe(true);
  });
});

test('a string of digits from a lexer is a token id, except in the bison dialect', () => {
  const grammar = `%lex\n%%\n. return yytext;\n/lex\n%%\ns: 'x' 'y';`;
  const { parser } = load(grammar);
  expect(parser.parse(`x${parser.symbols_.y}`)).toBe(true);
  const strict = load(grammar, { dialect: 'bison' }).parser;
  expect(() => strict.parse(`x${strict.symbols_.y}`)).toThrow('unexpected');
});
