// Grammars that jison and jison-gho read differently. Each dialect must follow its own tool.
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { grammarOf as g, observe, tools } from './support';

const valueOn = (input) => (parser) => {
  try {
    return parser.parse(input);
  } catch {
    return 'rejected';
  }
};
const logging = (pattern, code) =>
  `${pattern} %{ ${code}; yy.log(yytext, yyleng, this.match, this.matched, yylloc.last_line); return 'N'; %}`;
const silently = (input) => (parser) => {
  parser.yy.parseError = () => {};
  return parser.parse(input);
};

/** A name, a grammar, and what to do with its parser. */
const CASES = [
  ['a keyword before letters', g(`s: IF 'f' 'y' { return 1; };`, { own: `"if" return 'IF';` }), valueOn('iffy')],
  [
    'easy_keyword_rules after \\d',
    g(`s: D 'x' { return 1; };`, { definitions: '%options easy_keyword_rules', own: `\\d return 'D';` }),
    valueOn('1x'),
  ],
  ['accepting without return', g('s: N;'), valueOn('7')],
  ['EOF in the grammar alone', g('s: N EOF { return 1; };'), valueOn('7')],
  ['EOF in the lexer alone', g('s: N;', { own: `<<EOF>> return 'EOF';` }), valueOn('7')],
  [
    "a production's level",
    g(`s: e { return $1; }; e: N | e '*' '+' e { $$ = [$1, $4]; } | e '-' e { $$ = [$1, '-', $3]; };`, {
      declarations: `%left '+'\n%left '-'\n%left '*'`,
    }),
    valueOn('1*+2-3'),
  ],
  [
    'reducing without a lookahead',
    g(`s: a 'x' | a 'y'; a: N { yy.log(yy.lexer.matched); };`),
    (parser) => void parser.parse('1x'),
  ],
  ['a repeated group', g(`s: N (',' N)* ';' { return $2; };`, { declarations: '%ebnf' }), valueOn('1,2,3;')],
  ['an optional group', g(`s: N (',' N)? ';' { return $2; };`, { declarations: '%ebnf' }), valueOn('1,2;')],
  ['a group of alternatives', g(`s: ('a' N | 'b') ';' { return $1; };`, { declarations: '%ebnf' }), valueOn('a1;')],
  ['$$ that is not assigned after all', g(`s: a { return $1; }; a: 'x' b { if (0) $$ = 1; }; b: N;`), valueOn('x2')],
  ['$$ read in its own assignment', g(`s: a { return $1; }; a: 'x' b { $$ = $$ + '!'; }; b: N;`), valueOn('x2')],
  ["an empty rule's location", g(`s: N e ';' { return @2 && @2.last_column; }; e: ;`), valueOn('12;')],
  ['@0', g(`s: 'x' a { return $2; } | N N; a: N { $$ = @0.first_column; };`), valueOn('x 1')],
  ['range', g('s: N { return [@1.range]; };'), valueOn(' 12')],
  [
    'the location of the end',
    g(`s: a { return $1; }; a: N { $$ = yy.lexer.yylloc.first_column; } | N N;`),
    valueOn('123'),
  ],
  ['input', g('s: N { return 1; };', { own: `"a" yy.log(this.input()); return 'N';` }), valueOn('a\r\n')],
  ['unput', g(`s: N 'b' 'c' { return 1; };`, { own: logging('"abc"', `this.unput('bc')`) }), valueOn('abc')],
  ['more', g('s: N { return @1.first_column; };', { own: `"#" this.more();` }), valueOn('#12')],
  ['%parse-param', g('s: N { return [yy.a]; };', { declarations: '%parse-param a' }), (parser) => parser.parse('1', 5)],
  ['an exception in an action', g(`s: N { throw new RangeError('no'); };`), (parser) => parser.parse('1')],
  [
    'a handler that returns a value',
    g(`s: N | error { return 'recovered'; };`),
    (parser) => {
      parser.yy.parseError = () => 'handled';
      return parser.parse('x');
    },
  ],
  [
    'a silent handler of a fatal error',
    g(`s: 'a' error ';' | N;`),
    (parser) => {
      parser.yy.parseError = () => {};
      return valueOn('x')(parser);
    },
  ],
  ['the value of error', g(`s: error ';' { return typeof $1; };`), silently('x;')],
  [
    'how often error is reduced',
    g(`s: l 'e' { return 1; }; l: st | l st; st: N ';' | error { yy.log('error'); };`),
    silently('x 1;e'),
  ],
  [
    'parser.parseError in the epilogue',
    `${g('s: N;')}%%\nparser.parseError = function () { throw new Error('mine'); };`,
    (parser) => {
      try {
        parser.parse('x');
      } catch (error) {
        return error.message === 'mine';
      }
    },
  ],
  [
    'the lexer object',
    g('s: N { return yy.lexer.count = (yy.lexer.count || 0) + 1; };'),
    (parser) => [parser.parse('1'), parser.parse('1')],
  ],
  [
    'when the prologue runs',
    g('s: N { return seen; };', { declarations: '%{ var seen = typeof lexer; %}' }),
    valueOn('1'),
  ],
  ['ids', g(`s: N t '+'; t: 'ab' | '-';`), (parser) => [parser.terminals_, parser.symbols_.t, parser.productions_]],
  ['a repeated $e', g('s: e e { return $e; }; e: N;'), valueOn('1 2')],
  ['an aliased $e', g('s: e[x] { return $e; }; e: N;'), valueOn('1')],
  ['a stray +', g('s: N + { return 1; };'), valueOn('1')],
  ['a name with a leading _', g('s: _a; _a: N;'), (parser) => '_a' in parser.symbols_],
  ['a token with a space', g(`s: 'a b';`), (parser) => 'a b' in parser.symbols_],
  ['bare punctuation in a pattern', g('s: T { return $1; };', { own: `a#-@é return 'T';` }), valueOn('a#-@é')],
  [
    "code after a lexer action's brace",
    g('s: N { return 1; };', { own: `"a" { yy.log(1); } yy.log(2);` }),
    valueOn('a1'),
  ],
  [
    'a lexer action that goes on below',
    g('s: N { return $1; };', { own: `"a" yy.log(1);\n  return 'N';` }),
    valueOn('a'),
  ],
  ['a syntax error', g(`s: N e; e: '+' | 'ab';`), (parser) => parser.parse('1\n 2')],
  ['a lexical error', g('s: N;'), (parser) => parser.parse('\n ?')],
  [
    "a grammar's case-insensitive",
    g('s: T { return 1; };', { declarations: '%options case-insensitive', own: `"a" return 'T';` }),
    valueOn('A'),
  ],
];

function resultOf(tool, grammar, use) {
  try {
    return observe(tool(grammar), use);
  } catch {
    return 'no parser';
  }
}

describe('the same grammar with a different result', () => {
  test.each(CASES)('%s', (_, grammar, use) => {
    const [ofJison, ofGho] = [tools.jison, tools.jisonGho].map((tool) => resultOf(tool, grammar, use));
    expect(ofJison).not.toEqual(ofGho);
    expect(resultOf(tools.jisonDialect, grammar, use)).toEqual(ofJison);
    expect(resultOf(tools.ghoDialect, grammar, use)).toEqual(ofGho);
  });

  test('reductions with equal right sides have lookaheads of their own, as they do only in jison-gho', () => {
    const grammar = g(`s: a 'x' { return 'a'; } | b 'y' { return 'b'; }; a: N; b: N;`);
    const results = Object.entries(tools).map(([name, tool]) => [name, valueOn('1y')(tool(grammar))]);
    expect(Object.fromEntries(results)).toEqual({
      jison: 'rejected',
      jisonGho: 'b',
      jisonDialect: 'b',
      ghoDialect: 'b',
    });
  });

  test('of two reductions, the item that is first in the state wins in both tools', () => {
    const grammar = g(`s: b { return 'b'; } | a { return 'a'; }; a: N; b: N;`);
    for (const tool of Object.values(tools)) expect(tool(grammar).parse('1')).toBe('b');
  });

  test("jison-gho's second pass leaves the conflicts of true LALR", () => {
    const grammar = g(`s: 'a' e 'x' | 'a' f 'y' | 'b' e 'y' | 'b' f 'x'; e: N; f: N;`);
    const accepted = (parser) => ['a1x', 'a1y', 'b1x', 'b1y'].filter((input) => valueOn(input)(parser) !== 'rejected');
    expect(accepted(tools.jisonGho(grammar))).toEqual(['a1x', 'b1y']);
    expect(accepted(tools.ghoDialect(grammar))).toEqual(['a1x', 'b1y']);
    expect(accepted(tools.ghoDialect(grammar, { type: 'ielr' }))).toHaveLength(4);
  });

  test.each([
    ['a name with a dash', g('s: a-b { return 1; }; a-b: N;')],
    ['a semicolon after an arrow', g('s: a { return $1; }; a: N -> 1;\n;')],
    ['a type on a precedence line', g('s: N { return 1; };', { declarations: `%left <t> '+'` })],
    ['%prec on an empty rule', g(`s: a N { return 1; }; a: %prec '+';`, { declarations: `%left '+'` })],
    ['optional chaining', g('s: N { return $1?.length; };')],
    ['class fields', g('s: N { return new (class { a = 1; })().a; };')],
  ])('only jison-gho refuses %s', (_, grammar) => {
    expect(() => tools.jisonGho(grammar)).toThrow();
    for (const tool of [tools.jison, tools.jisonDialect, tools.ghoDialect]) expect(tool(grammar).parse('1')).toBe(1);
  });
});

test("parsers of other dialects carry nothing of jison-gho's", () => {
  const grammar = g(`s: l { return @1; }; l: | l N ';' | l error ';' { yyerrok; };`, {
    declarations: '%parse-param a\n%token N',
  });
  const own =
    /Jison(Parser|Lexer)Error|(pre|post)_(parse|lex)|describeSymbol|quoteName|prettyPrintRange|fastLex|yyMergeLocationInfo|constructParseErrorInfo|[a-z]Gho|lastValue|isInserted/;
  for (const editor of [false, true]) {
    const codeIn = (dialect) => compile(grammar, { dialect, editor }).code;
    expect(codeIn('gho')).toMatch(own);
    expect(codeIn('jison')).not.toMatch(own);
    expect(codeIn('bison')).not.toMatch(own);
  }
});
