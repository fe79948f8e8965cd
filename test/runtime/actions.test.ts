// What actions see and do in the jison dialect. `likeJison` also runs each grammar in jison.
import { describe, expect, test } from 'vitest';
import { load } from '../support/parsers';
import { likeJison, withLexer } from './support';

const at = (first_line, first_column, last_line, last_column) => ({ first_line, first_column, last_line, last_column });

test.each([
  ['accepting gives true', 's: N { $$ = 5 };', '1', true],
  ['$$ starts as $1', "s: a { return $1 }; a: N W { $$ += '!' };", '1 a', '1!'],
  ['$$ of an empty rule is undefined', 's: N a { return [$2] }; a: ;', '1', [undefined]],
  ['$0 and $-1 lie below the rule', 's: W W a; a: N { return [$0, $-1] };', 'a b 1', ['b', 'a']],
  ['@0 is @$', 's: W a; a: N N { return @0 };', 'a 1 2', at(1, 2, 1, 5)],
  ['a repeated name is the first', 's: N N { return [$N, $N1, $N2, @N2] };', '1 2', ['1', '1', '2', at(1, 2, 1, 3)]],
  ['an alias names a symbol', 's: a[x] a[y] { return $y + $x }; a: N;', '1 2', '21'],
  ['return ends the parse, and hides what follows', 's: N { return 0 };', '1 )', 0],
  ['returning undefined does not', 's: a N { return $2 }; a: W { return };', 'a 1', '1'],
  ['YYACCEPT', 's: a N; a: W { YYACCEPT };', 'a', true],
  ['YYABORT', 's: N { YYABORT };', '1', false],
  [
    'yytext and its like are of the last token shifted',
    's: a N | a W; a: W { return [yytext, yyleng, yylineno] };',
    '\nabc\n1',
    ['abc', 3, 1],
  ],
  ['yystate numbers productions by left side', 's: a; a: N; s: W { return yystate };', 'a', 2],
  ['this is one object for the parse', 's: a { return this.kept }; a: N { this.kept = $1 };', '1', '1'],
  ['sloppy mode', 's: N { with ({ x: 010 }) return x };', '1', 8],
  ['break ends an action', 's: a { return $1 }; a: N { $$ = 1; break; $$ = 2 };', '7', 1],
  ['a var is shared', 's: a { hidden = 1; return typeof globalThis.hidden }; a: N { var hidden };', '1', 'undefined'],
  [
    'so is a function',
    's: a { return twice($1) }; a: N { $$ = $1; function twice(x) { let y = x; return x + y } };',
    '1',
    '11',
  ],
  [
    'every form of action',
    's: a b c {{ return [$1, $2, $3] }}; a: N -> +$1\n; b: N %{ $$ = 2 %}; c: N { $$ = { a: {} } };',
    '1 0 0',
    [1, 2, { a: {} }],
  ],
  ['an empty rule has the span below it', 's: N a { return @2 }; a: ;', ' 12', at(1, 1, 1, 3)],
  [
    'a function keeps the values it was made with',
    's: a a { return $1() + $2() }; a: N { $$ = () => $1 };',
    '1 2',
    '12',
  ],
  ['the first item wins between reductions', "s: b { return 'b' } | a { return 'a' }; a: N; b: N;", '1', 'b'],
])('%s', (_, rules, input, expected) => {
  expect(likeJison(withLexer(rules), input)).toEqual(expected);
});

test('EBNF gives arrays, and only the first symbol of a group', () => {
  const rules = "s: N* W+ '?'? ('(' ')') (',' N)* { return [$1, $2, $3, $5, $6] };";
  expect(likeJison(withLexer(rules, '%ebnf'), '1 2 a () ,1 ,2')).toEqual([
    ['1', '2'],
    ['a'],
    undefined,
    ')',
    [',', ','],
  ]);
});

test('a rule takes the precedence of its leftmost operator', () => {
  const rules = "s: e { return $1 }; e: N | e '+' '*' e -> [$1, $4]\n| e '-' e -> { left: $1, right: $3 }\n;";
  const grammar = withLexer(rules, "%left '+'\n%left '-'\n%left '*'");
  expect(likeJison(grammar, '1 +* 2 - 3')).toEqual(['1', { left: '2', right: '3' }]);
});

test('%nonassoc empties a cell, and its token is not expected', () => {
  const grammar = withLexer("e: N | e '<' e | e '+' e;", "%nonassoc '<'\n%left '+'");
  expect(likeJison(grammar, '1 < 2 < 3').hash.expected).toEqual(["'+'"]);
});

test.each([
  ['a row with one entry reduces before reading', 's: a N; a: W', '1'],
  ['one with two followers reads first', "s: a N | a '!'; a: W", ''],
  ['and so does an empty rule', 's: W a N; a:', ''],
])('%s', (_, rules, unread) => {
  expect(likeJison(withLexer(`${rules} { return yy.lexer._input };`), 'a1')).toBe(unread);
});

test('%parse-param names further arguments', () => {
  const grammar = withLexer('s: N { return [first, second] };', '%parse-param first second');
  expect(likeJison(grammar, ({ parse }) => parse('1', 'x', 2))).toEqual(['x', 2]);
});

test('actionInclude runs before each reduction', () => {
  const grammar = {
    lex: { rules: [['a', "return 'A'"]] },
    actionInclude: 'yy.seen.push(yystate);',
    bnf: { s: [['a', 'return yy.seen']], a: ['b'], b: [['A', '$$ = $1']] },
  };
  expect(likeJison(grammar, ({ parser }) => Object.assign(parser, { yy: { seen: [] } }).parse('a'))).toEqual([3, 2, 1]);
});

test('the prologue and then the epilogue run once, after `parser` and before `lexer`', () => {
  const prologue = '%{ var order = [typeof parser, typeof lexer]; %}';
  const grammar = withLexer("s: N { return order };\n%%\norder.push('epilogue');", prologue);
  expect(likeJison(grammar, ({ parse }) => parse('1') && parse('2'))).toEqual(['object', 'undefined', 'epilogue']);
});

describe('what jison gets wrong', () => {
  test.each([
    ['equal right sides keep their own lookaheads', "s: a '!' | b '?' { return $1 }; a: N; b: N -> 'b'\n;", '1?', 'b'],
    ['so do empty rules', "s: a '!' | b '?' { return $1 }; a: ; b: -> 'b'\n;", '?', 'b'],
    [
      'literals are left alone',
      's: N { return [" $1", \' $$ @1 YYABORT\', `$1 ${$1}`, /$1/.source] /* $9 */ };',
      '7',
      [' $1', ' $$ @1 YYABORT', '$1 7', '$1'],
    ],
    ['and so are longer names', 's: N { var a$1 = { $1: 2 }; return a$1.$1 };', '7', 2],
    ['a token may appear only with an alias', 's: N[x] { return $x };', '7', '7'],
    ['%empty keeps the rest of its line', "s: a N { return $1 }; a: %empty { $$ = 0 } | '!';", '!1', '!'],
    ["'' is empty", "s: a '!' { return $2 }; a: '' | '?';", '!', '!'],
    ['a division is no regex', "s: N { var x = 4/2; if (x) { x = x/2 } return x } | W { return '/' };", '1', 1],
    ['a quote in a template or regex opens no string', "s: N { return `it's` + /\"/.source } | '\"';", '1', 'it\'s"'],
    ['two actions may declare one name', 's: a { let x = $1; return x }; a: N { const x = 2; $$ = x };', '1', 2],
    ['a mid-rule action runs in its place', 's: N { $$ = +$1 + 1 } W { return [$2, $3] };', '1 a', [2, 'a']],
  ])('%s', (_, rules, input, expected) => {
    expect(load(withLexer(rules)).parse(input)).toEqual(expected);
  });

  test('%nonassoc may meet a second reduction, and %prec may follow the action', () => {
    const rules = "s: e '<' '!' | e { return $1 }; e: N | e '<' e | '-' e { $$ = -$2 } %prec '<';";
    expect(load(withLexer(rules, "%nonassoc '<'")).parse('-1')).toBe(-1);
  });

  test('a line comment ends with its block', () => {
    expect(load(withLexer('s: N { return kept };', '%{ // note %}\n%{ var kept = 1 %}')).parse('1')).toBe(1);
  });

  test.each(Object.getOwnPropertyNames(Object.prototype).filter((name) => /^\w/.test(name)))(
    'a token may be named %s',
    (name) => {
      const { parse } = load(
        withLexer(`s: '${name}' N { return $2 };`, '', `"!" return '${name}';\n"?" return ['${name}'][0];`),
      );
      expect([parse('!1'), parse('?2')]).toEqual(['1', '2']);
      expect(() => parse('1')).toThrow(`Expecting '${name}', got 'N'`);
      const stranger = load(withLexer('s: N;', '', `"!" return '${name}';`));
      expect(() => stranger.parse('!')).toThrow(`got '${name}'`);
    },
  );
});
