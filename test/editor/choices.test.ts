// Which repair `recover` chooses, and what the inserted tokens are.
import { describe, expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { load } from '../support/parsers';
import { completeAt, repairsOf } from './support';

const LEXER = String.raw`%dialect bison
%options editor literals
%lex
%%
\s+       ;
[a-z]+    return 'NAME';
[0-9]+    { yytext = Number(yytext); return 'NUMBER'; }
/lex
`;
const grammar = (rules, declarations = '') => `${LEXER}${declarations}\n%%\n${rules}`;
const repairs = (rules, text, declarations = '') => repairsOf(load(grammar(rules, declarations)).recover(text));

describe('of two repairs with one edit each', () => {
  // From the best to the worst: each edit, its token in the grammar, and the text of one that is deleted.
  const ORDER = [
    ['+?', "'?'"],
    ['-!', "'!'", '!'],
    ['+off', "'off'"],
    ['-on', "'on'", 'on'],
    ['+NUMBER', 'NUMBER'],
    ['-NAME', 'NAME', 'x'],
  ];
  const pairs = ORDER.flatMap((better, at) => ORDER.slice(at + 1).map((worse) => [better, worse]));

  test.each(pairs.filter(([a, b]) => !a[2] || !b[2]))('%s comes before %s', (better, worse) => {
    const [, surplus = '', written = ''] = [better, worse].find(([, , text]) => text) ?? [];
    // Either edit makes a sentence. The worse one has the first rule, and so the lower token id.
    const ways = [worse, better].map(([, token, text]) => (text ? "'<' '>'" : `'<' ${token} ${surplus} '>'`));
    expect(repairs(`s: ${ways.join(' | ')};`, `< ${written} >`)).toEqual([better[0]]);
  });

  test('the one that parses further wins, whatever its tokens are', () => {
    const rules = "s: '<' '!' '=' '=' '=' '=' '.' | '<' NAME '=' '=' '=' '=' '>';";
    expect(repairs(rules, '< = = = = >')).toEqual(['+NAME']);
    expect(repairs(rules, '< = = = = .')).toEqual(['+!']);
  });
});

test.each([
  ['one insertion', "s: '<' '>' | '<' NAME '!' '!' '>';", '< ! ! >', '+NAME'],
  ['one deletion', "s: '<' '>' | '<' '!' '!' NAME '>';", '< x >', '-NAME'],
])('%s is cheaper than two edits of the other kind', (_, rules, text, repair) => {
  expect(repairs(rules, text)).toEqual([repair]);
});

test('a repair has worked when three tokens follow it', () => {
  const rules = "s: ('(' '=' '=' ')')*;";
  expect(repairs(rules, '( = = ( = = ( = = )')).toEqual(['+)', '+)']);
  expect(repairs(rules, '( = = ( = ( = = )')).toEqual(['+) += +)']);
});

test('a further edit is made only if it saves another error', () => {
  const rules = "s: '<' '!' '=' '=' '=' '=' '.' | '<' '(' '(' '=' '=' '=' '=' '>';";
  expect(repairs(rules, '< = = = = >')).toEqual(['+( +(']);
  expect(repairs(rules, '< = = = = .')).toEqual(['+!']);
  expect(repairs(rules, '< = = = = !')).toEqual(['+!', '+. -!']);
});

test('a token that the lexer never gives is neither inserted nor suggested', () => {
  const { parser } = load(grammar("s: 'let' '=' NUMBER | MODE NUMBER;", '%token MODE'));
  expect([repairsOf(parser.recover('1')), repairsOf(parser.recover(''))]).toEqual([['+let +='], ['+let += +NUMBER']]);
  expect(completeAt(parser, '|').tokens).toEqual(['let']);
});

describe('keywords that can be names', () => {
  const { recover, complete } = load(
    grammar(`s: 'drop' name ';' | 'drop' 'if' 'exists' name ';' | 'abort' ';';
      name: NAME | soft;\nsoft: 'abort' | 'if';`),
  );

  test.each([
    ['drop ;', '+NAME'],
    ['drop', '+NAME +;'],
    ['drop if exists ;', '+NAME'],
    ['drop exists a ;', '+if'],
    [';', '+abort'],
  ])('are inserted into %j only as keywords', (text, repair) => {
    expect(repairsOf(recover(text))).toEqual([repair]);
  });

  test('are marked where they are only names', () => {
    const marked = (text) => complete(text).suggestions.flatMap(({ token, asName }) => (asName ? token : []));
    expect(['', 'drop ', 'drop if exists '].map((text) => marked(text).sort())).toEqual([
      [],
      ['abort'],
      ['abort', 'if'],
    ]);
  });
});

test('a suggestion has all the spellings of its token', () => {
  const { complete } =
    load(`%options editor\n%lex\n%%\n"true"|"false" return 'BOOLEAN';\n"<>" return 'NE';\n"!=" return 'NE';
"is"[\\t ]+"null" return 'NULL';\n/lex\n%%\ns: BOOLEAN | NE | NULL;`);
  expect(complete('').suggestions.map(({ text, texts }) => [text, texts])).toEqual([
    ['true', ['true', 'false']],
    ['<>', ['<>', '!=']],
    ['is null', undefined],
  ]);
});

describe('the value of an inserted token', () => {
  const inserted = (declarations, options = {}) =>
    load(grammar("s: '<' NUMBER '>' { $$ = [$2]; };", declarations), options).recover('<>').value[0];

  test.each([
    ['number', 0],
    ['bigint', 0n],
    ['boolean', false],
    ['readonly string[]', []],
    ['Date | null', null],
    ['Date | undefined', undefined],
    ['string | null', ''],
    ['string', ''],
  ])('is the empty one of the type %s', (type, value) => {
    expect(inserted(`%token <${type}> NUMBER`)).toEqual(value);
  });

  test.each([{}, { lean: true }])('is what %%missing returns, with %j', (options) => {
    const declarations = "%{ const UNKNOWN = NaN; %}\n%token <number> NUMBER\n%missing '<' NUMBER { return UNKNOWN; }";
    expect(inserted(declarations, options)).toBeNaN();
  });

  test('is made from its spelling and yy, and only where a repair inserts it', () => {
    const { parser } = load(grammar("s: '<' '>' { $$ = [$1, $2]; };", "%missing '<' '>' { return yy.mark + yytext; }"));
    parser.yy.mark = 'no ';
    expect(parser.recover('<').value).toEqual(['<', 'no >']);
  });

  test.each([
    ['%missing s { return 1; }', /%missing needs a token/],
    ['%missing NUMBER { 1 }', /must return/],
    ['%missing NUMBER { return 1 +; }', /./],
    ['%missing NUMBER', /code in braces/],
  ])('is refused in %s', (declaration, message) => {
    const { code, diagnostics } = compile(grammar('s: NUMBER;', declaration));
    expect([code, diagnostics.find(({ severity }) => severity === 'error')?.message]).toEqual([
      undefined,
      expect.stringMatching(message),
    ]);
  });
});

describe('an error that an action reports', () => {
  const { recover } = load(
    grammar(`s: item*;\nitem: pair ';' | '[' NAME ']' { yy.parser.parse(' '.repeat(40) + $2); };
      pair: NUMBER '=' NUMBER { if (!$3) yyerror('not zero'); };`),
  );
  const places = (text) => recover(text).errors.map(({ from, repair }) => [from, repair.length]);

  test('is dropped if it is about a repair', () => {
    expect(places('1 = 0; 2 = ; 3 = 0;')).toEqual([
      [0, 0],
      [11, 1],
      [13, 0],
    ]);
  });

  test('is placed at the last token if it comes from a parse of another text', () => {
    expect(places('1 = 2; [a] 3 = 4;')).toEqual([[9, 0]]);
  });
});

test.each([
  ["separated(',', e)", '+,'],
  ["separated('|', e)", '+|'],
  ["e (',' e)*", '+,'],
])('in %s, a forgotten separator wins over an operator', (list, repair) => {
  expect(repairs(`list: '[' ${list} ']';\ne: NAME | e '+' e;`, '[a b]', "%left '+'")).toEqual([repair]);
});

test('no token is deleted only to make one error of two', () => {
  expect(repairs("list: '[' separated(',', NUMBER) ']';", '[1 2, 3')).toEqual(['+,', '+]']);
});

test('a string in a start condition that is left open is reported where parse reports it', () => {
  const parser = load(String.raw`%dialect bison
%options editor literals
%lex
%x STR
%%
\s+           ;
[a-z]+        return 'NAME';
\"            this.pushState('STR'); return 'OPEN';
<STR>\"       this.popState(); return 'CLOSE';
<STR>[^"\n]+  return 'CHARS';
/lex
%%
settings: (NAME '=' (NAME | OPEN CHARS* CLOSE))*;`);
  const text = 'a = "x\nb = c\n';
  const recovered = parser.recover(text);
  expect(repairsOf(recovered)).toEqual(['+CLOSE']);
  expect(() => parser.parse(text)).toThrow(`1:7: ${recovered.errors[0].message}`);
  expect(recovered.errors[0]).toMatchObject({ line: 1, column: 7 });
});
