// Lexers of the jison dialect at run time. How patterns are read is tested in test/lexfile.
import { describe, expect, test } from 'vitest';
import Lexer from '../../src/lex';
import { thrownBy } from '../support/parsers';
import { JisonLexer } from './support';

function tokens(lexer, input, view = (token, { yytext }) => `${token}:${yytext}`) {
  const seen = [];
  lexer.setInput(input);
  for (let token = lexer.lex(); token !== 1; token = lexer.lex()) seen.push(view(token, lexer));
  return seen;
}

const place = (_, { yylloc: at }) => `${at.first_line}.${at.first_column}-${at.last_line}.${at.last_column}`;

test.each([
  ['the first rule wins', '%%\n"=" return "A"\n"==" return "B"', '==', ['A:=', 'A:=']],
  [
    'with flex the longest does, or the first of them',
    '%options flex\n%%\n"=" return "A"\n"==" return "B"\n"="+ return "C"',
    '==',
    ['B:=='],
  ],
  ['a word gets a boundary', '%%\n"if" return "IF"\n\\w+ return "W"', 'iffy', ['W:iffy']],
  ['a rule sees only the remaining input', '%%\n\\b"b" return "B"\n^[a] return "A"', 'aab', ['A:a', 'A:a', 'B:b']],
  ['units are UTF-16', '%%\n. return yyleng + 1', '😀', ['2:\ud83d', '2:\ude00']],
  ['case-insensitive', '%options case-insensitive\n%%\n"if" return "IF"', 'iF', ['IF:iF']],
  ['a falsy result skips', '%%\n[a] return 0\n[b] return ""\n[c] return "C"', 'abc', ['C:c']],
  ['yytext may be any value', '%%\n\\d+ yytext = [1, 2]; return "N"', '7', ['N:1,2']],
  ['the rules are tried once at the end', '%%\n[a] return "A"\n<<EOF>> return "EOF"', 'a', ['A:a', 'EOF:']],
  [
    'unless unput refills the input',
    '%%\n[a] return "A"\n<<EOF>> if (!this.again) { this.again = 1; this.unput("a") }',
    '',
    ['A:a'],
  ],
  [
    'an empty match does not advance',
    '%x b\n%%\n[x]* this.begin("b"); return "E"\n<b>. return YY_START + YYSTATE',
    'a',
    ['E:', 'bb:a'],
  ],
  [
    'unprefixed rules apply in inclusive conditions',
    '%s b\n%%\n"<" this.begin("b")\n. return YY_START',
    'a<a',
    ['INITIAL:a', 'b:a'],
  ],
  [
    'the bottom condition never pops',
    '%%\n. this.popState(); return this.popState() + this.stateStackSize()',
    'a',
    ['INITIAL1:a'],
  ],
  [
    'definition code runs before every action',
    '%{ this.count = (this.count || 1) + 1 %}\n%%\n" " ;\n[a] return this.count',
    ' a',
    ['3:a'],
  ],
  ['more', '%%\n[a] this.more()\n[b] return "B"', 'aab', ['B:aab']],
  ['less', '%%\n[a][b]+ this.less(1); return "A"\n[b]+ return "B"', 'abb', ['A:a', 'B:bb']],
  [
    'reject',
    '%options backtrack_lexer\n%%\n[a]+ if (yyleng > 1) this.reject(); else return "A"\n. return "X"',
    'aa',
    ['X:a', 'A:a'],
  ],
  ['an action may call lex', '%%\n"-" return "-" + this.lex()\n\\d return "N"', '-1', ['-N:1']],
  ['or start on other input', '%%\n"@" this.setInput("12")\n\\d+ return "N"', '@3', ['N:12']],
  ['a macro captures', 'D [0-9]\n%%\n[a]{D} return "D" + this.matches[1]', 'a7', ['D7:a7']],
  ['a condition may have only rules that run as a regex', '%%\n(.)\\1+ return "PAIR"', 'aabb', ['PAIR:aa', 'PAIR:bb']],
  ['a CRLF in one match is one line', '%%\n\\s+ ;\n. return "X"', '\r\na', ['2.0-2.1'], place],
  ['split, it is two', '%%\n\\s ;\n. return "X"', '\r\na', ['3.0-3.1'], place],
  ['input() keeps the column at a line break', '%%\n"#" this.input()\n. return "X"', '#\na', ['2.1-2.2'], place],
  [
    'after more() the location is that of the last piece',
    '%%\n[a] this.more()\n. return "X"',
    'ab',
    ['1.1-1.2'],
    place,
  ],
])('%s', (_, source, input, expected, view = undefined) => {
  expect(tokens(new JisonLexer(source), input, view)).toEqual(expected);
  expect(tokens(new Lexer(source), input, view)).toEqual(expected);
});

describe('what jison gets wrong', () => {
  test.each([
    ['input() at the end', '%%\n[a] return `${this.input()}`', 'a', ['undefined:a']],
    ['input() over a CRLF', '%%\n"#" this.input(); this.input()\n. return "X"', '#\r\na', ['2.1-2.2'], place],
    ['unput of more lines than were matched', '%%\n[a] this.unput("\\n\\n")\n\\n+ return "NL"', 'a', ['NL:\n\n']],
    [
      'the location after reject()',
      '%options backtrack_lexer\n%%\n[a] this.reject()\n. return "X"',
      'a',
      ['1.0-1.1'],
      place,
    ],
    [
      'two option lines',
      '%options case-insensitive\n%options ranges\n%%\n[a] return "A"',
      'A',
      [[0, 1]],
      (_, { yylloc }) => yylloc.range,
    ],
    [
      'field names in strings and after a dot',
      '%%\n. return "yytext" + this.yytext + ({ yyleng }).yyleng',
      'a',
      ['yytexta1:a'],
    ],
    ['a hex escape in lower case', '%%\n\\x4a return "J"', 'J', ['J:J']],
    ['comments', '%% // rules\n/* one */\n. return "X"', 'a', ['X:a']],
    ['bare characters', 'UNIT (k|m)\n%%\n-?[0-9]{UNIT} return "SIZE"', '-1k', ['SIZE:-1k']],
    ['nested repetition', '%%\n([a]+"."?)+":" return "L"\n[a]+ return yyleng', 'a'.repeat(80), [80], (token) => token],
    ['a long run of skipped matches', '%%\n" " ;\n. return "X"', `${' '.repeat(100_000)}a`, ['X:a']],
  ])('%s', (_, source, input, expected, view = undefined) => {
    expect(tokens(new Lexer(source), input, view)).toEqual(expected);
  });

  test("a token's name in a string stays as it is", () => {
    const lexer = new Lexer(`%%\n. yytext = "return 'N'"; return 'N'`, null, { 7: 'N' });
    expect(tokens(lexer, 'a')).toEqual(["7:return 'N'"]);
  });

  test.each([
    ['skips', '%%\n[a]* /* skip */', /\[a\]\*/],
    ['gives tokens', '%%\n[a]* return "A"', /\[a\]\*/],
    ['runs as a regex', '%%\n([a]?)\\1 ;', /\\1/],
    ['takes turns with another', '%x b\n%%\n(?=[b]) this.begin("b")\n<b>(?=[b]) this.popState()', /\(\?=\[b\]\)/],
  ])('a rule that matches nothing forever is named, if it %s', (_, source, name) => {
    const { message } = thrownBy(() => tokens(new Lexer(source), 'b'));
    expect(message).toMatch(/matches nothing forever/);
    expect(message).toMatch(name);
  });

  test.each(['missing', 'constructor', '__proto__'])('the unknown start condition %s is named', (name) => {
    expect(() => tokens(new Lexer(`%%\n. this.begin("${name}")`), 'ab')).toThrow(`Unknown start condition "${name}"`);
  });

  test.each([
    ['an undeclared condition', '%%\n<missing>. ;', /missing/],
    ['macros that use each other', 'A {B}\nB {A}\n%%\n{A} ;', /\bA\b/],
  ])('%s is refused', (_, source, message) => {
    expect(() => new Lexer(source)).toThrow(message);
  });
});

test.each([
  ['no rules', {}],
  ['an exclusive condition without rules', '%x empty\n%%\n. this.begin("empty")'],
])('with %s, text is unrecognized', (_, source) => {
  expect(() => tokens(new Lexer(source), 'ab')).toThrow('Unrecognized text');
});

test('reject() needs backtrack_lexer', () => {
  expect(() => tokens(new Lexer('%%\n. this.reject()'), 'a')).toThrow(/reject\(\).*backtrack_lexer/);
});

describe("a host's own lexer object", () => {
  const source = '%%\n\\s+ ;\n\\w+ yytext = yytext.toUpperCase() + yyleng; return "W"';
  const copyAll = (lexer) => {
    const copy = {};
    for (const name in lexer) copy[name] = lexer[name];
    return copy;
  };

  test.each([
    ['derived', (lexer) => Object.create(lexer)],
    ['spread', (lexer) => ({ ...lexer })],
    ['copied with for-in', (lexer) => copyAll(Object.create(lexer))],
    ['behind a proxy', (lexer) => new Proxy(Object.create(lexer), {})],
  ])('%s, has a place of its own', (_, make) => {
    const original = new Lexer(source, 'x y');
    original.lex();
    const other = make(original);
    expect(tokens(other, 'a\nbc', (_, { yytext, yylineno }) => [yytext, yylineno])).toEqual([
      ['A1', 0],
      ['BC2', 1],
    ]);
    expect([original.lex(), original.yytext]).toEqual(['W', 'Y1']);
  });

  test('sees every match if it replaces next', () => {
    const lexer = new Lexer(source);
    const { next } = lexer;
    const matches = [];
    lexer.next = function () {
      const token = next.call(this);
      matches.push(this.match);
      return token;
    };
    tokens(lexer, 'a b');
    expect(matches).toEqual(['a', ' ', 'b', '']);
  });

  test('may turn ranges on', () => {
    const source = '%%\n[a][b] this.less(1); return "A"\n[b] this.input(); return "B"\n. return "X"';
    for (const lexer of [new JisonLexer(source), new Lexer(source)]) {
      lexer.options.ranges = true;
      expect(tokens(lexer, 'abcd', (_, { yylloc }) => yylloc.range)).toEqual([
        [0, 1],
        [1, 3],
        [3, 4],
      ]);
    }
  });
});
