// The bison dialect at run time. Recovery is compared with Bison itself in bison-recovery.test.ts.
import { afterEach, describe, expect, test, vi } from 'vitest';
import { compile } from '../../src/compile';
import { load, thrownBy } from '../support/parsers';
import { withLexer } from './support';

const bison = (...parts) => load(withLexer(...parts), { dialect: 'bison' });
const printed = vi.spyOn(console, 'error').mockImplementation(() => {});
afterEach(() => printed.mockClear());

/** The value, and the first line of each message that a handler on `yy` gets. */
function handled({ parser }, input) {
  const messages = [];
  parser.yy.parseError = (message) => messages.push(message.split('\n')[0]);
  return [parser.parse(input), messages];
}

const lines = (alternatives) => `s: %empty { $$ = [] } | s t { $$ = [...$1, $2] }; t: N ';' | ${alternatives};`;
const span = ({ first_line, first_column, last_line, last_column, range }) =>
  `${first_line}.${first_column}-${last_line}.${last_column} ${range}`;

test.each([
  ["the start symbol's value is the result", 's: N N { $$ = $2 };', '1 2', '2'],
  ['even if it is undefined', 's: %empty;', ' ', undefined],
  ['a rule may name the end of input', 's: N EOF { $$ = [$1] };', '1', ['1']],
  [
    'a mid-rule action has a value and sees those before it',
    's: N { $$ = $1 * 2 }[double] N { $$ = [$double, $3] };',
    '4 1',
    [8, '1'],
  ],
  ['and runs before the next token is read', 's: N { $$ = yy.lexer._input } N { $$ = $2 };', '4 1', ' 1'],
  ['$0 is the entry below', 's: W a { $$ = $a }; a: %empty { $$ = $0 };', 'x', 'x'],
  ['yytext is the last token shifted', "s: a | a '!'; a: N W { $$ = yytext } | N W '?';", '1 x!', 'x'],
  ['YYACCEPT', 's: a N; a: W { YYACCEPT; };', 'x', true],
  ['YYABORT', 's: N { YYABORT; };', '1', false],
  ['code is strict', 's: N { $$ = (function () { return this })() };', '1', undefined],
])('%s', (_, rules, input, expected) => {
  expect(bison(rules).parse(input)).toEqual(expected);
});

test('all of the input must be read', () => {
  expect(() => bison('s: N;').parse('1 2')).toThrow('1:3: unexpected N "2", expected end of input');
});

test('an empty rule is located where the symbol before it ends', () => {
  const { parse } = bison('s: e N e W { $$ = [@1, @3, @$] }; e: %empty;');
  expect(parse(' 12\r\n x').map(span)).toEqual(['1.0-1.0 0,0', '1.3-1.3 3,3', '1.0-2.2 0,7']);
});

describe('a syntax error', () => {
  const { parse, parser } = bison("s: e; e: t | e '+' t; t: N | '(' e ')';", '%token N "number" W "name"');

  test('has a place, the token, exactly what could follow, and the source line', () => {
    const error = thrownBy(() => parse('1 +\n\t(2 abc) + 3\n+ 4'));
    expect(error).toBeInstanceOf(SyntaxError);
    expect(error.message).toBe('2:5: unexpected name "abc", expected "+" or ")"\n\t(2 abc) + 3\n\t   ^');
    expect({ ...error, hash: undefined }).toEqual({
      line: 2,
      column: 5,
      token: 'name',
      expected: ['"+"', '")"'],
      state: expect.any(Number),
    });
    expect(parser.table[error.state][parser.symbols_.W]).toBeUndefined();
    expect(span(error.hash.loc)).toBe('2.4-2.7 8,11');
  });

  test.each([
    ['at the end', '1 +\n', '2:1: unexpected end of input, expected number or "("\n\n^'],
    ['in nothing', '', '1:1: unexpected end of input, expected number or "("\n\n^'],
    ['after CRLF and CR', '1\r\n+\r2)\r\n', '3:2: unexpected ")", expected end of input or "+"\n2)\n ^'],
    [
      'with control characters',
      '1 \x9b\x1b',
      '1:3: unexpected "<U+009B>", expected end of input or "+"\n1 <U+009B><U+001B>\n  ^',
    ],
  ])('%s', (_, input, message) => {
    expect(thrownBy(() => parse(input)).message).toBe(message);
  });

  test('shows part of a long line', () => {
    const [heading, source, caret] = thrownBy(() => parse(`${'1+'.repeat(500)})${'2'.repeat(500)}`)).message.split(
      '\n',
    );
    expect(heading).toMatch(/^1:1001: /);
    expect(source).toBe(`...${'1+'.repeat(40)})${'2'.repeat(39)}...`);
    expect(caret.indexOf('^')).toBe(source.indexOf(')'));
  });

  test('needs no locations from another lexer', () => {
    const other = Object.assign(new parser.Parser(), { lexer: { setInput() {}, lex: () => 'W' } });
    expect(thrownBy(() => other.parse(''))).toMatchObject({
      message: 'unexpected name, expected number or "("',
      line: undefined,
      column: undefined,
    });
  });

  test('is as precise in the jison dialect, on request', () => {
    const precise = load(withLexer("s: e; e: N | '(' e ')' | e '+' N;", '%options errors=precise'));
    expect(thrownBy(() => precise.parse('(1\n 2 +')).message).toBe(
      '2:2: unexpected N "2", expected ")" or "+"\n 2 +\n ^',
    );
    expect(thrownBy(() => precise.parse('(1'))).toMatchObject({ line: 1, column: 3, token: 'end of input' });
  });
});

describe('a character that no rule matches', () => {
  const grammar = (rules) =>
    load(`%lex\n%%\n[0-9] return 'N';\n";" return ';';\n/lex\n%%\n${rules}`, { dialect: 'bison' });

  test('is an error', () => {
    expect(thrownBy(() => grammar('s: N N;').parse('1😀'))).toMatchObject({
      message: '1:2: unexpected character "😀", expected N\n1😀\n ^',
      token: null,
    });
  });

  test('that error rules recover from', () => {
    expect(handled(grammar(lines("error ';' { $$ = $error.token }")), '1;😀?;2;')).toEqual([
      ['1', null, '2'],
      ['1:3: unexpected character "😀", expected end of input or N'],
    ]);
  });
});

describe('an error that is recovered from', () => {
  const rules = lines("error ';' { $$ = 'bad' }");

  test('is printed if there is no handler', () => {
    expect(bison(rules).parse('1; x; 2;')).toEqual(['1', 'bad', '2']);
    expect(printed.mock.calls).toEqual([[expect.stringMatching(/^1:4: unexpected W "x"/)]]);
  });

  test('goes to the handler of yy, else of the parser, else to a function yyerror', () => {
    const { parser } = bison(
      `${rules}\n%%\nfunction yyerror(message, hash) { parser.told.push('yyerror ' + hash.column) }`,
    );
    const told = Object.assign(Object.getPrototypeOf(parser), { told: [] }).told;
    parser.parse('x;');
    parser.parseError = (_, { recoverable }) => told.push(`parser ${recoverable}`);
    parser.parse('x;');
    parser.yy.parseError = function () {
      told.push(`yy ${this === parser}`);
    };
    parser.parse('x;');
    expect(told).toEqual(['yyerror 1', 'parser true', 'yy true']);
    expect(printed).not.toHaveBeenCalled();
  });

  test('is the value of `error`, which spans what was dropped', () => {
    const [[[error, at]]] = handled(bison(lines("error ';' { $$ = [$1, @1] }")), ' 1 x y;');
    expect(error).toMatchObject({ name: 'SyntaxError', column: 4, expected: ['";"'] });
    expect(span(at)).toBe('1.1-1.6 1,6');
  });

  test('is thrown if the input ends first', () => {
    expect(() => handled(bison(rules), '1; x y')).toThrow(/^1:4: /);
  });

  test.each([
    ['hides the next for three tokens', '', 1],
    ['unless the action says yyerrok', 'yyerrok;', 2],
  ])('%s', (_, action, count) => {
    const [values, messages] = handled(bison(lines(`error ';' { ${action} $$ = [YYRECOVERING(), yynerrs] }`)), 'x; y;');
    expect(messages).toHaveLength(count);
    expect(values[1]).toEqual([!action, count]);
  });
});

describe('yyerror', () => {
  const checked = "W N ';' { yyerror('no ' + $W, @N); $$ = 'went on' }";

  test('throws where no error rule could recover', () => {
    expect(thrownBy(() => bison(lines(checked)).parse('1;\n x 2\n;\n3;')).message).toBe('2:4: no x\n x 2\n   ^');
  });

  test('lets the action go on once a handler has returned', () => {
    expect(handled(bison(lines(checked)), 'x 2;')).toEqual([['went on'], ['1:3: no x']]);
  });

  test('works in a lexer action, which may return `error` to start recovery', () => {
    const lexerRules = `"!" yyerror('shouting');\n"?" yyerror('asking'); return 'error';`;
    expect(() => bison('s: N;', '', lexerRules).parse(' !1')).toThrow('1:2: shouting');
    expect(handled(bison(lines("error ';' { $$ = $1.column }"), '', lexerRules), '!1; 2 ? 3; 4;')).toEqual([
      ['1', 7, '4'],
      ['1:1: shouting', '1:7: asking'],
    ]);
  });
});

describe('YYERROR', () => {
  test("recovers without a report, with yyerror's error if the action made one", () => {
    const rules = lines(
      "W { yyerror('word'); YYERROR; } | '!' { YYERROR; } | error ';' { $$ = $1.message.split('\\n')[0] }",
    );
    expect(handled(bison(rules), 'x; 1; !;')).toEqual([['1:1: word', '1', '1:7: syntax error'], ['1:1: word']]);
  });

  test('throws where there is no error rule', () => {
    expect(() => bison('s: N W { YYERROR; };').parse(' 1 x')).toThrow('1:2: syntax error');
  });
});

test.each([
  ['yyerrok', 'error { yyerrok; }'],
  ['yyerrok and yyclearin', "error { yyerrok; yyclearin; } | '(' N ')'"],
  ['YYERROR', 'error { YYERROR; }'],
  ['YYERROR after yyclearin', 'error { yyclearin; YYERROR; }'],
])('recovery comes to an end in spite of %s', (_, alternative) => {
  const { parser } = load(withLexer(`top: s '.'; ${lines(alternative)}`), { dialect: 'bison' });
  expect(thrownBy(() => handled({ parser }, '1; x y 2;'))).toBeInstanceOf(SyntaxError);
});

test('a rule that shifts the end of input forever ends in an error', () => {
  expect(() => bison("s: l '!'; l: N | l EOF;").parse('1')).toThrow('the grammar has a cycle');
});

test("a trace shows each step in the grammar's names", () => {
  const { parser } = bison("s: l; l: %empty | l N | l error ';';", '%debug');
  const steps = [];
  parser.trace = (message) => steps.push(message.replace(/state \d+/, 'state n'));
  handled({ parser }, '1 x;');
  expect(steps.join('\n')).toMatchInlineSnapshot(`
    "reduce l: %empty
    token  N "1"
    shift  N (state n)
    reduce l: l N
    token  W "x"
    pop    to state n
    shift  error (state n)
    pop    to state n
    shift  error (state n)
    token  ; ";"
    shift  ; (state n)
    reduce l: l error ;
    token  $end ""
    reduce s: l"
  `);
});

describe('aliases in a message', () => {
  const lexer = `\\s+ ;\n"not" return 'NOT';\n"from" return 'FROM';\n("-x-")?"calc(" return 'CALC';\n[a-z]+ return 'NAME';`;
  const tokens = '%token NOT "not" CALC "calc(" NAME "a name"';
  const { parse } = load(`%lex\n%%\n${lexer}\n/lex\n${tokens}\n%%\ns: NOT FROM | CALC | NAME;`, { dialect: 'bison' });

  test('are in quotes where they are the text of the token, and bare in expected', () => {
    const { message, expected } = thrownBy(() => parse(''));
    expect(message).toContain('expected "not", "calc(" or a name\n');
    expect(expected).toEqual(['not', 'calc(', 'a name']);
  });

  test.each([
    ['from', '"from"'],
    ['not not', '"not"'],
    ['not -x-calc(', '"-x-calc("'],
    ['not x', 'name "x"'],
  ])('show a token by its text, after its kind if it has no spelling: %s', (input, found) => {
    expect(thrownBy(() => parse(input)).message).toContain(`unexpected ${found}, expected`);
  });
});

test.each([
  ["the left side's alias", 's[out]: N { $out = 1 } W;'],
  ["the left side's name", 's: N { $s = 1 } W;'],
  ['a later symbol', 's: N { $$ = $word } W[word];'],
  ['a name that an alias hides', 's: N[n] { $$ = $N } W;'],
])('a mid-rule action cannot refer to %s', (_, rules) => {
  const { diagnostics } = compile(withLexer(rules), { dialect: 'bison' });
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toMatchObject([{ code: 'unknown-reference' }]);
});
