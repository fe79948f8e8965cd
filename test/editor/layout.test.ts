import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lexerConstructor } from '../../src/compat/lexer';
import { compile } from '../../src/compile';
import { DIALECTS as SWITCHES } from '../../src/dialect';
import { load, thrownBy } from '../support/parsers';
import { completeAt, DIALECTS, fixture, repairsOf } from './support';

const MARKS = { INDENT: '>', DEDENT: '<', NEWLINE: ';', STRING: 'S', EOF: '' };

describe.each(DIALECTS)('in the %s dialect', (dialect) => {
  const plain = load(fixture('blocks').replace('%options editor', ''), { dialect });
  const editor = load(fixture('blocks'), { dialect });

  function tokensOf(text) {
    const lexer = Object.create(plain.parser.lexer);
    lexer.setInput(text, {});
    const shown = [];
    for (let token = lexer.lex(); token !== 1; token = lexer.lex()) {
      shown.push(MARKS[plain.parser.terminals_[token] ?? token] ?? lexer.yytext);
    }
    return shown.join(' ').trim();
  }

  test.each([
    ['', ''],
    ['\n # a\n', ''],
    ['a', 'a ;'],
    ['a b\nc\n', 'a b ; c ;'],
    ['a\n  b\n    c\nd', 'a ; > b ; > c ; < < d ;'],
    ['a\n  b\n    c', 'a ; > b ; > c ; < <'],
    ['a\r\n\tb\r\n\t  c\r\n\td', 'a ; > b ; > c ; < d ; <'],
    ['a\n\n      \n # b\n  c # d\n#e\n  f', 'a ; > c ; f ; <'],
    ['\n  a\n    b\n  c', 'a ; > b ; < c ;'],
    ['a (\n b (c\nd)\n     ) e\nf', 'a ( b ( c d ) ) e ; f ;'],
    ['a)\nb', 'a ) ; b ;'],
    ['a\n  b\n\fc\n \f  d', 'a ; > b ; < c ; > d ; <'],
    ['a \\\n   b\nc', 'a b ; c ;'],
    ['a \\\r\n \\\nb\n  c', 'a b ; > c ; <'],
    ['a \\\n\nb', 'a ; b ;'],
    ['a\n  \\\nb', 'a ; > b ; <'],
    ['a (b:\n  c\n  d\n) e', 'a ( b : ; > c ; d ; < ) e ;'],
    ['a (b:\n  c:\n    d)\ne', 'a ( b : ; > c : ; > d ; < < ) ; e ;'],
    ['a\n  b (\n    c:\n      d (e\nf)\n    ,g\n h)\n  i', 'a ; > b ( c : ; > d ( e f ) ; < , g h ) ; i ; <'],
    ['a (b:\n  c (d:\n    e))', 'a ( b : ; > c ( d : ; > e ; < ) ; < ) ;'],
    ['a (b: c\n  d:\n  e:\n    )', 'a ( b : c d : e : ) ;'],
    ['a (b:\n  c', 'a ( b : ; > c ; < ;'],
    ['a\n  "b\nc" d\n  e', 'a ; > S d ; e ; <'],
    ['a\n  `b\nc` d\n  e', 'a ; > S d ; e ; <'],
  ])('lays out %j', (text, tokens) => {
    expect(tokensOf(text)).toBe(tokens);
  });

  test.each([
    ['a = b(c d\ne = f\n', ['bad', 'e']],
    ['a = b(c\ne = f\n', ['bad', 'e']],
    ['a = b(c d\n    e)\nf = g', ['bad', 'f']],
    ['if a:\n  b b:\n    c = d\n  e = f\ng = h', [{ body: expect.arrayContaining(['bad', 'e']) }, 'g']],
  ])('an error rule takes the faulty line of %j', (text, value) => {
    const { parser } = load(
      fixture('blocks').replace('  | IF value block  ', "  | error NEWLINE { $$$$ = 'bad'; }\n$&"),
      { dialect },
    );
    parser.yy.parseError = () => {};
    expect(parser.parse(text)).toEqual(value);
  });

  test('reads back any outline', () => {
    const { node } = fc.letrec((tie) => ({
      node: fc.record({
        step: fc.constantFrom(' ', '   ', '\t'),
        end: fc.constantFrom('\n', '\r\n', ' # c\n', '\n\n \n', '\n#c\n'),
        children: fc.oneof({ maxDepth: 4 }, fc.constant([]), fc.array(tie('node'), { maxLength: 3 })),
      }),
    }));
    const write = ({ step, end, children }, indentation) =>
      `${indentation}a${end}${children.map((child) => write(child, indentation + step)).join('')}`;
    const marks = ({ children }) => (children.length ? `a ; > ${children.map(marks).join(' ')} <` : 'a ;');
    fc.assert(
      fc.property(node, (tree) => tokensOf(write(tree, '')) === marks(tree)),
      { seed: 1 },
    );
  });

  test.each([
    ['if a:\n    b = c\n  d = e', /matches no open level/],
    ['if a:\n\tb = c\n        d = e', /tabs and spaces/],
  ])('locates the mistake in %j', (text, message) => {
    const error = thrownBy(() => plain.parse(text));
    expect(error.message).toMatch(message);
    expect(error.message).toMatch(/^3:\d|on line 3/);
    expect(editor.recover(text)).toMatchObject({
      value: [{ body: ['b', 'd'] }],
      errors: [{ message: expect.stringMatching(message), line: 3, column: text.split('\n')[2].indexOf('d') + 1 }],
    });
  });

  test('a block ends with its last token', () => {
    const parser = new plain.Parser();
    parser.yy.log = [];
    expect(parser.parse('if a:\n  b = cc\n\n# d\ne = f')).toEqual([{ body: ['b'] }, 'e']);
    expect(parser.yy.log).toMatchObject([{ first_line: 1, first_column: 0, last_line: 2, last_column: 8 }]);
  });

  test('indent-width demands its step', () => {
    const { parse, recover } = load(fixture('blocks').replace('%x TEXT', '%x TEXT\n%options indent-width=2'), {
      dialect,
    });
    expect(parse('if a:\n  b = c')).toHaveLength(1);
    for (const step of [' ', '   ']) expect(recover(`if a:\n${step}b = c\n  d = e`).errors).toHaveLength(1);
    for (const step of [' ', '    ', '\t\t']) expect(() => parse(`if a:\n${step}b = c`)).toThrow(/must be 2 spaces/);
  });

  test.each([
    ['if a:\n  b = c\n|', ['ELSE', 'IF', 'NAME']],
    ['if a:\n  b = c\nel|', ['ELSE', 'IF', 'NAME']],
    ['if a:\n  b = c\n  |', ['IF', 'NAME']],
    ['if a:\n  b = c\n  el|\nd = e', ['IF', 'NAME']],
    ['if a:\n  |\n  b = c', ['IF', 'NAME']],
    ['if a:|', ['NEWLINE']],
    ['a = b(c,\n|', ['NAME', 'STRING']],
    ['if a:\n  b = c(d\n  e = f\n|', ['ELSE', 'IF', 'NAME']],
  ])('completes %j by its column', (marked, tokens) => {
    expect(completeAt(editor, marked).tokens).toEqual(tokens);
  });

  test.each([
    ['if a\n  b = c\nd = e', ['+:'], [{ body: ['b'] }, 'd']],
    ['if a:\n  b = c\n    d = e\n  f = g\nh = i', ['-INDENT -DEDENT'], [{ body: ['b', 'd', 'f'] }, 'h']],
    ['if a:\nb = c', ['+INDENT +DEDENT'], [{ body: ['b'] }]],
    ['if a:\n  b = c(d\n  e = f\ng = h', ['+)'], [{ body: ['b', 'e'] }, 'g']],
    ['a = b(c\n      d)\ne = f', ['+,'], ['a', 'e']],
    ['a = b(c', ['+)'], ['a']],
    ['a = (b\nc = d\ne = f', ['-('], ['a', 'c', 'e']],
    ['  a = b\nif c:\n  d = e\nf = g', [''], ['a', { body: ['d'] }, 'f']],
    ['  a = b\nc = d\n  e = f\n  g = h', ['-INDENT -DEDENT'], ['a', 'c', 'e', 'g']],
    ['if a:\n    b = c\n  if d:\n    e = f\ng = h', [''], [{ body: ['b', { body: ['e'] }] }, 'g']],
    ['if a:\n    b = c\n   d = e\n    f = g\nh = i', ['-INDENT -DEDENT'], [{ body: ['b', 'd', 'f'] }, 'h']],
    ['if a:\n    b = c\n d = e\nf = g', [''], [{ body: ['b'] }, 'd', 'f']],
    ['if a:\n  if b:\n    c = d\n\te = f\n  g = h', [''], [{ body: [{ body: ['c', 'e'] }, 'g'] }]],
  ])('repairs %j', (text, repairs, value) => {
    const result = editor.recover(text);
    expect(repairsOf(result)).toEqual(repairs);
    expect(result.value).toEqual(value);
  });
});

test('a lexer without a parser gives layout tokens', () => {
  const Lexer = lexerConstructor(SWITCHES.jison);
  const lexer = new Lexer("%indent IN OUT NL\n%%\n\\s+  ;\n[a-z]+  return 'W';\n", 'a\n b\nc');
  const tokens = [];
  for (let token = lexer.lex(); token !== 1; token = lexer.lex()) tokens.push(`${token}:${lexer.yytext}`);
  expect(tokens.join(' ')).toBe('W:a NL: IN: W:b NL: OUT: W:c NL:');
});

test('the methods of %indent are warned of without it', () => {
  const codes = (text) => compile(text).diagnostics.flatMap(({ code }) => (code === 'no-layout' ? code : []));
  expect(codes(fixture('blocks'))).toEqual([]);
  expect(codes(fixture('blocks').replace(/^%(?:indent|brackets).*\n/gm, ''))).toHaveLength(2);
});

test('the example of a block between brackets parses, and takes repairs', () => {
  const { parser } = load(`%dialect bison\n%options editor\n%lex\n%indent IN OUT NL\n%brackets '(' ')'\n%%\n\\s+ ;
"=>" this.allowBlock(); return 'ARROW';\n[a-z]+ return 'NAME';\n[(),] return yytext;\n/lex\n%%
    block: (value NL { $$ = $1; })+;
    value: NAME | NAME '(' separated(',', argument) ')' { $$ = { [$1]: $3 }; };
    argument: value | NAME ARROW NL IN block OUT { $$ = $block; };`);
  const text = 'each(list, x =>\n  print(x)\n  count(x)\n, done)\nend';
  const value = [{ each: ['list', [{ print: ['x'] }, { count: ['x'] }], 'done'] }, 'end'];
  expect(parser.parse(text)).toEqual(value);
  expect(parser.recover(text.replace('print(x)', 'print(x'))).toMatchObject({ value, errors: [{ line: 3 }] });
  expect(completeAt(parser, 'each(x =>\n  a\n|').tokens).toEqual([')', ',']);
});
