// Grammars that are only right by accident, with jison as the oracle.
import jison from 'jison';
import gho from 'jison-gho';
import { expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { load } from '../support/parsers';

const LEXER = `%lex\n%%\n\\s+ /* skip */\n"a" return 'A';\n"b" return 'B';\n[:)] return yytext;\n<<EOF>> return 'EOF';\n/lex`;
const INPUTS = ['a', 'b', 'a b', 'a:b', 'a)', 'a:a:a'];
const severities = (grammar, options) =>
  compile(grammar, options).diagnostics.map((each) => `${each.severity} ${each.code}`);

function outcomes(parser) {
  return INPUTS.map((input) => {
    try {
      return parser.parse(input);
    } catch {
      return 'refused';
    }
  });
}

function expectAsJison(makeGrammar, warning) {
  const expected = outcomes(new jison.Parser(makeGrammar()));
  expect(expected.some((outcome) => outcome !== 'refused')).toBe(true);
  expect(outcomes(load(makeGrammar()))).toEqual(expected);
  expect(severities(makeGrammar())).toContain(`warning ${warning}`);
}

test.each([
  's: A EOF %{ return 1; }%\n | B EOF %{ return { b: "}" }; }\n ;',
  "s: A '':' B EOF { return $2; };",
  "s: A '')' EOF { return $2; };",
  "s: A EOF { return 1; } | 'never\n | B EOF' | A B EOF { return 2; };",
  's: A EOF { return 1; } /* | B EOF { return 2; };',
  "s: A EOF %{ return /[{']/.source; };\n%type x\n",
  's: A EOF { return 1; }; /*\n%%\nvar unused;',
])('the rules %j are read as jison reads them', (rules) => {
  expectAsJison(() => `${LEXER}\n%%\n${rules}\n`, 'lenient-reading');
});

test.each([
  ['/lex', ';\n/lex'],
  ['<<EOF>>', '[<<EOF>>'],
])('a lexer with %j as %j is read as jison reads it', (sound, slip) => {
  expectAsJison(() => `${LEXER.replace(sound, slip)}\n%%\ns: A B EOF;`, 'dropped-character');
});

test('a dropped sign does not hide the "%%" of a lexer', () => {
  expect(load(`${LEXER.replace('%%', ';%%')}\n%%\ns: A EOF;`).parse('a')).toBe(true);
});

test.each([
  ['what jison refuses too', '%%\ns: A %{ return 1; ;'],
  ['an action before a symbol', '%%\ns: A %{ a(); } B;'],
  ['a grammar that was written for zubr', '%dialect jison\n%%\ns: A %{ return 1; };'],
])('%s stays an error', (_, text) => {
  expect(severities(text)).toContain('error unclosed-code');
});

const RULES = [
  ['\\s+', ''],
  ['a', "return 'A';"],
  [':', "return ':';"],
  ['$', "return 'EOF';"],
];
const SUM = ['e : e', '$$ = [$1, $3];'];
const json =
  (changes, sum = SUM) =>
  () =>
    structuredClone({
      lex: { rules: RULES },
      operators: [['left', ':']],
      bnf: { s: [['e EOF', 'return $1;']], e: [sum, 'A'] },
      ...changes,
    });

test.each([
  { operators: [['left', [':']]] },
  { operators: [['left', null, true, ':']] },
  { operators: [['left', ':'], null, ['right', ':']] },
  { operators: [{}, ['left', ':']] },
  { operators: { left: ':' } },
  { actionInclude: ['var a = 1', 'b = 2;'] },
  { moduleInclude: ['var a = 1;'] },
])('the values of %j are converted as in jison', (changes) => {
  expectAsJison(json(changes), 'json-shape');
});

test.each([[[...SUM, '$$ = 0;']], [[...SUM, { prec: ['HIGH'] }]]])('the alternative %j is read as in jison', (sum) => {
  expectAsJison(
    json(
      {
        operators: [
          ['right', ':'],
          ['left', 'HIGH'],
        ],
      },
      sum,
    ),
    'json-shape',
  );
});

test.each([
  { rules: [['{B}', "return 'A';"], ...RULES], macros: { B: ['b'] } },
  { rules: [[[1], 'b', ''], ...RULES], startConditions: { 1: 1 } },
  { rules: RULES, options: 'flex' },
  { rules: RULES, actionInclude: ['var a;'] },
])('the lexer %j is read as in jison', (lex) => {
  expectAsJison(json({ lex }), 'invalid-json-lexer');
});

test('in the bison dialect a value of the wrong type is an error', () => {
  expect(severities(json({ moduleInclude: ['var a;'] })(), { dialect: 'bison' })).toEqual(['error json-shape']);
});

test.each(['none', 'ast', 'skip'])('groups keep their values under default-action-mode=%s', (mode) => {
  const rules = `s: (item ':')*[all] item?[last] (B | ')')[end] { $$ = [$all, $last, $end]; };\nitem: A { $$ = 1; };`;
  const { parse } = load(`${LEXER}\n%ebnf\n%options default-action-mode=${mode},merge\n%%\n${rules}`, {
    dialect: 'gho',
  });
  expect(parse('a:a:a b')).toEqual([
    [
      [1, ':'],
      [1, ':'],
    ],
    1,
    'b',
  ]);
});

test.each(['', '%%'])('in gho, code that %j follows and no rule is a custom lexer', (separator) => {
  const code = `let rest; lexer = { setInput(text) { rest = [...text]; }, lex() { return (this.yytext = rest.shift()); } };`;
  const text = `%lex\n%{\n${code}\n%}\n${separator}\n/lex\n%%\ns: a b { $$ = $2 + $1; };`;
  expect(load(text, { dialect: 'gho' }).parse('ab')).toBe('ba');
});

test('%import symbols reads a parser that jison-gho has generated', () => {
  const first = `${LEXER}\n%%\ns: ')' B ':' A;`;
  const generator = new gho.Generator(first);
  const options = { dialect: 'gho', readFile: () => generator.generate() };
  const { A, B } = load('%import symbols "first.js"\n%%\ns: A B;', options).parser.symbols_;
  expect({ A, B }).toEqual({ A: generator.symbols_.A, B: generator.symbols_.B });
});

test.each([
  ['%include "other.jison"\n%%\ns: A;', '%{ var a;\n%%\nt: B;'],
  ['%include "other.jison"\n%%\ns: A | t;', '%%\nt: B | C { oops ;'],
  ['%%\ns: A | t;\n%include "other.jison"', 't: B | C /* oops ;'],
])('in jison, %j builds although the included %j is never closed', (text, included) => {
  expect(severities(text, { readFile: () => included })).toEqual([expect.stringMatching(/^warning unclosed-/)]);
});

test.each([
  ['commonjs', "')' B ':' A"],
  ['ts', "' ' '~' B '\\n' A"],
])('%%import symbols reads a %s parser that zubr has generated', (moduleType, symbols) => {
  const first = `%options compressTables=1\n%%\ns: ${symbols};`;
  const { code } = compile(first, { dialect: 'gho', moduleType });
  const { parser } = load('%import symbols "first.js"\n%%\ns: A B;', { dialect: 'gho', readFile: () => code });
  expect(parser.symbols_).toEqual(load(first, { dialect: 'gho' }).parser.symbols_);
});

test('a pattern that only an escaped quote closes matches as in jison', () => {
  const text = `%lex\n%%\n"a\\" return 'A';\n/lex\n%%\ns: A { return $1; };`;
  expect([load(text).parse('a'), new jison.Parser(text).parse('a')]).toEqual(['a', 'a']);
});
