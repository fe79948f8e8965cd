import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lexerConstructor } from '../../src/compat/lexer';
import { DIALECTS } from '../../src/dialect';
import { expectLikeGho, grammarOf, handling, jisonGho, outcomeOf, snapshot } from './support';

const Lexer = lexerConstructor(DIALECTS.gho);
const FIELDS = 'yytext yyleng yylineno yylloc match matched offset _input conditionStack'.split(' ');
const fieldsOf = (lexer) => snapshot(FIELDS.map((name) => lexer[name]));
const SETTINGS = { seed: 1, numRuns: Number(process.env.RUNS ?? 300) };

const RULES = `%x Q\n%%\n[a-z]+ return 'W';\n\\s+ return 'S';\n[0-9] /* skip */\n"#" this.more();\n"!" return yyerror('bang', 1);\n<Q>[^] return 'C';\n`;
const [theirs, ours] = [jisonGho.Lexer, Lexer].map((each) => new each(RULES));

function expectAlike(input, use, lexers = [theirs, ours]) {
  const [expected, actual] = lexers.map((lexer) => outcomeOf(() => use(lexer.setInput(input, {}))));
  expect(actual).toEqual(expected);
  return expected;
}

const text = (parts, maxLength) =>
  fc.array(fc.constantFrom(...parts), { maxLength, size: 'max' }).map((list) => list.join(''));
const PARTS = ['ab', 'c', ' ', '\t', '\n', '\r\n', '1', 'abcdefghijklmnopqrstuvwxyz'];

test('random calls leave the same fields', () => {
  const limit = fc.constantFrom(undefined, -1, 1, 2, 5, 30);
  const call = fc.oneof(
    { weight: 6, arbitrary: fc.constantFrom(['lex'], ['next'], ['fastLex']) },
    fc.constantFrom(
      ['input'],
      ['clear'],
      ['more'],
      ['begin', 'Q'],
      ['pushState', 'INITIAL'],
      ['popState'],
      ['topState', 1],
      ['stateStackSize'],
      ['canIUse'],
    ),
    fc.tuple(fc.constant('less'), fc.nat(2)),
    fc.tuple(
      fc.constantFrom('pastInput', 'upcomingInput', 'showPosition'),
      limit,
      fc.constantFrom(undefined, 1, 2, 99),
    ),
    fc
      .constantFrom('', 'z\nz', 0, 12)
      .map((added) => ['editRemainingInput', (rest, more) => more && more + rest, added]),
  );
  fc.assert(
    fc.property(text([...PARTS, '#a'], 12), fc.array(call, { maxLength: 14, size: 'max' }), (input, calls) => {
      expectAlike(input, (lexer) =>
        calls.map(([name, ...given]) => {
          const result = lexer[name](...given);
          return [name, result === lexer || result, fieldsOf(lexer)];
        }),
      );
    }),
    SETTINGS,
  );
});

describe('locations in words and pictures', () => {
  const location = (line, column) =>
    fc.record({
      first_line: line,
      first_column: column,
      last_line: line,
      last_column: column,
      range: fc.tuple(fc.nat(9), fc.nat(9)),
    });
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });

  test('prettyPrintRange and describeYYLLOC', () => {
    const whole = location(fc.integer({ min: 1, max: 12 }), fc.nat(5)).filter(
      (each) => each.first_line <= each.last_line,
    );
    fc.assert(
      fc.property(
        text([...PARTS, '\n', 'x\n', 'y\n'], 40),
        maybe(whole),
        maybe(whole),
        maybe(whole),
        (input, marked, from, to) => {
          expectAlike(input, (lexer) => [
            lexer.prettyPrintRange(marked, from, to),
            marked && [lexer.describeYYLLOC(marked), lexer.describeYYLLOC(marked, true)],
          ]);
        },
      ),
      SETTINGS,
    );
  });

  test('deriveLocationInfo', () => {
    const partial = location(fc.integer({ min: -1, max: 3 }), fc.integer({ min: -1, max: 3 }));
    const other = maybe(location(fc.integer({ min: 1, max: 4 }), fc.nat(3)));
    fc.assert(
      fc.property(maybe(partial), other, other, other, (...given) => {
        expectAlike('\n ab', (lexer) => {
          lexer.lex();
          const { range, ...place } = lexer.deriveLocationInfo(...given);
          // For an end that it takes from a neighbour, jison-gho gives the wrong offset.
          return [place, (given[0]?.first_line ?? 1) > 0 && !given[2] && range];
        });
      }),
      SETTINGS,
    );
  });
});

describe('errors', () => {
  const allTokens = (lexer) => Array.from({ length: 6 }, () => [lexer.lex(), fieldsOf(lexer)]);

  test('without a handler', () => {
    expect(expectAlike('a\nb ?c\nd', allTokens).thrown.name).toBe('JisonLexerError');
    expect(expectAlike('a !', allTokens).thrown.hash.extra_error_attributes).toEqual([1]);
  });

  test.each([
    ['returns nothing', () => {}],
    ['returns a token', () => 'T'],
    [
      'reads on',
      function () {
        this.input();
        this.input();
      },
    ],
    [
      'changes the condition',
      function () {
        this.begin('Q');
      },
    ],
  ])('with a handler that %s', (_, parseError) => {
    expectAlike('a?bc!d', (lexer) => allTokens(Object.assign(lexer, { yy: { parseError } })));
  });

  test('constructLexErrorInfo, ERROR and cleanupAfterLex', () => {
    expectAlike('ab c', (lexer) => {
      lexer.lex();
      const given = [['plain'], ['ends\n', 1], ['has\na ^'], ['has\na ^', false, true], ['plain', true, false]];
      const hashes = given.map((each) => lexer.constructLexErrorInfo(...each));
      return [snapshot(hashes), Object.keys(hashes[0]), lexer.ERROR, lexer.EOF, fieldsOf(lexer.cleanupAfterLex())];
    });
  });

  test.each([false, true])('in a parser, with lexerErrorsAreRecoverable %s', (lexerErrorsAreRecoverable) => {
    const grammar = grammarOf(
      `s: l { $$ = [$1, @1]; }; l: { $$ = []; } | l N { $$.push($2); } | l error { $$.push($2, @2); };`,
    );
    expectLikeGho(grammar, ['1 ? 2', '??', handling('1 ? x ? 2'), handling('x?1'), handling('1 ?', 'x')], {
      lexerErrorsAreRecoverable,
    });
  });
});

test('reject, and functions as actions', () => {
  const spec = () => ({
    options: { backtrack_lexer: true },
    rules: [
      ['[a-z]+', new Function('if (yytext.length > 2) this.reject(); else return "SHORT";')],
      ['[a-z]', new Function('return () => { return "LETTER"; }')()],
      ['\\s', new Function('return () => "SPACE"')()],
    ],
  });
  const lexers = [jisonGho.Lexer, Lexer].map((each) => new each(spec()));
  const { value } = expectAlike(
    'abc d',
    (lexer) => Array.from({ length: 5 }, () => [lexer.lex(), fieldsOf(lexer)]),
    lexers,
  );
  expect(value.map(([token]) => token)).toEqual(['LETTER', 'SHORT', 'SPACE', 'SHORT', 1]);
});
