// The wording of precise errors, which is for the people who write the language.
import { describe, expect, test } from 'vitest';
import { load, thrownBy } from '../support/parsers';

const raw = String.raw;
const grammar = (lexer, rules, declarations = '') =>
  `%dialect bison\n%lex\n%%\n[ \\n]+ /* skip */\n${lexer}\n/lex\n${declarations}\n%%\n${rules}`;
const errorOf = (text, input, options) => thrownBy(() => load(text, options).parse(input));
const headingOf = (...job) => errorOf(...job).message.split('\n')[0];

const SETTING_TOKENS = raw`"/*"([^*]|"*"+[^*/])*"*"+"/" /* skip */
"true"|"false" return 'BOOLEAN';
"let" return 'LET_P';
"<<=" return 'SHIFT';
[a-z]+ return 'NAME';
\"([^"\\\n]|\\["n])*\" return 'STRING';
[=;] return yytext;`;
const SETTING_RULES = "s: setting*;\nsetting: LET_P? NAME ('=' | SHIFT) (STRING | BOOLEAN) ';';";
const SETTINGS = grammar(SETTING_TOKENS, SETTING_RULES);

describe.each([
  ['a module', {}],
  ['a lean module', { lean: true }],
])('in %s', (_, options) => {
  test.each([
    ['a;', '1:2: unexpected ";", expected "=" or "<<="'],
    ['a = let', '1:5: unexpected "let", expected STRING, "true" or "false"'],
    ['false', '1:1: unexpected "false", expected end of input, "let" or NAME'],
    ['a b', '1:3: unexpected NAME "b", expected "=" or "<<="'],
    ['a $', '1:3: unexpected character "$", expected "=" or "<<="'],
    ['a <<', '1:3: unexpected character "<", expected "=" or "<<="'],
    ['a 😀', '1:3: unexpected character "😀", expected "=" or "<<="'],
    ['a\u200b', '1:2: unexpected character "<U+200B>", expected "=" or "<<="'],
    ['a\u00a0', '1:2: unexpected character "<U+00A0>", expected "=" or "<<="'],
    ['a = "x;\n', '1:5: unfinished STRING'],
    ['a = "x', '1:5: unfinished STRING'],
    [raw`a = "x\qy";`, '1:8: unexpected character "q" in STRING'],
    ['a /* b\n c', '1:3: unfinished comment'],
  ])('%j gives %s', (input, heading) => {
    expect(headingOf(SETTINGS, input, options)).toBe(heading);
  });

  test('fields give tokens by their names, also in a lexical error', () => {
    expect(errorOf(SETTINGS, 'a = let', options)).toMatchObject({ token: 'LET_P', expected: ['STRING', 'BOOLEAN'] });
    expect(errorOf(SETTINGS, 'a $', options)).toMatchObject({ token: null, column: 3, expected: ['"="', 'SHIFT'] });
  });

  test.each([
    ['wide characters', 'a="日本語😀" b', 'a="日本語😀" b', 13],
    ['a combining accent', 'a="e\u0301" b', 'a="e\u0301" b', 6],
    ['what cannot be seen', 'a="\x1b\u202e" b', 'a="<U+001B><U+202E>" b', 21],
    [
      'a long line',
      `a="${'😀'.repeat(150)}" b${'😀'.repeat(99)}`,
      `...${'😀'.repeat(78)}" b${'😀'.repeat(39)}...`,
      161,
    ],
  ])('the caret stands under the token after %s', (_, input, line, width) => {
    expect(errorOf(SETTINGS, input, options).message.split('\n').slice(1)).toEqual([line, `${' '.repeat(width)}^`]);
  });
});

test.each([
  ['error rules', grammar(SETTING_TOKENS, `${SETTING_RULES}\ns: LET_P LET_P error;`)],
  ['a rule for any character', grammar(`${SETTING_TOKENS}\n. return 'INVALID';`, SETTING_RULES)],
  ['%contextual', grammar(SETTING_TOKENS, SETTING_RULES, '%contextual STRING')],
])('an unfinished token is named under %s', (_, text) => {
  expect(headingOf(text, 'a = "x;\n')).toBe('1:5: unfinished STRING');
});

describe.each([
  ['', SETTINGS],
  [', with a rule for any character', grammar(`${SETTING_TOKENS}\n. return 'INVALID';`, SETTING_RULES)],
])('recover%s', (_, text) => {
  test.each([
    [raw`a = "x \q y \z"; b = true;`, 'unexpected character "q" in STRING', 4, 15, 2],
    ['a = "x y;\nb = true;', 'unfinished STRING', 4, 9, 2],
    ['a = true; /* b = true;\n c', 'unfinished comment', 10, 25, 1],
    ['a = true\u200b;', 'unexpected character "<U+200B>"', 8, 9, 1],
    ['a = ; b = true;', 'unexpected ";", expected STRING, "true" or "false"', 4, 5, 2],
  ])('finds one error in %j', (input, message, from, to, settings) => {
    const { value, errors } = load(text, { editor: true }).recover(input);
    expect(errors).toMatchObject([{ message, from, to }]);
    expect(value).toHaveLength(settings);
  });
});

test('a description loses its article after "unexpected" and "unfinished"', () => {
  const text = grammar(SETTING_TOKENS, SETTING_RULES, '%token NAME "a name" STRING "a string"');
  expect(headingOf(text, 'a = b')).toBe('1:5: unexpected name "b", expected a string, "true" or "false"');
  expect(headingOf(text, 'a = "')).toBe('1:5: unfinished string');
  expect(errorOf(text, 'a = b').token).toBe('a name');
});

test('a token that only %insert makes is offered only if nothing else is', () => {
  const text = grammar(
    "[a-z]+ return 'NAME';\n[;!] return yytext;",
    "s: NAME (';' | BREAK) | '!' BREAK NAME;",
    '%token BREAK "a line break"\n%insert BREAK { return yyskipped.includes(\'\\n\'); }',
  );
  expect(headingOf(text, 'a b')).toBe('1:3: unexpected NAME "b", expected ";"');
  expect(headingOf(text, '! b')).toBe('1:3: unexpected NAME "b", expected a line break');
});

test('of very many choices, those that close something come first', () => {
  const operators = Array.from({ length: 40 }, (_, index) => `'op${index}'`);
  const rules = `s: '(' e ')';\ne: 'x' | e (${operators.join(' | ')}) 'x';`;
  const text = `%dialect bison\n%options literals\n%token ${operators.join(' ')}\n%%\n${rules}`;
  const { message, expected } = errorOf(text, '(xx');
  expect(message).toMatch(/^1:3: unexpected "x", expected "\)", ("op\d+", ){10}"op\d+" or one of 29 others\n/);
  expect(expected).toHaveLength(41);
});

describe('keywords that can be names', () => {
  const words = 'drop if exists abort between null left'.split(' ');
  const tokens = `${words.map((word) => `"${word}" return '${word.toUpperCase()}';`).join('\n')}
[a-z]+ return 'IDENT';
[;(=] return yytext;`;
  const sql = grammar(
    tokens,
    `s: DROP column ';' | DROP IF EXISTS column | ABORT BETWEEN LEFT NULL | '=' operand | '(' value;
operand: column | function '(';
column: IDENT | unreserved | column_keyword { $$ = $1.toLowerCase(); };
function: IDENT | unreserved | LEFT;
unreserved: soft | EXISTS;
soft: IF | ABORT;
column_keyword: BETWEEN;
value: IDENT | NULL { $$ = null; };`,
  );

  test.each([
    ['but not one that is also a keyword there', 'drop ;', 'IDENT or "if"'],
    ['from several classes, for several rules', '= ;', 'IDENT'],
    ['but not one with a value of its own', '( ;', '"null" or IDENT'],
    ['but not where no name fits', 'abort ;', '"between"'],
  ])('are folded, %s', (_, input, choices) => {
    const listed = (text) => text.split(' or ').sort();
    expect(listed(headingOf(sql, input).split(', expected ')[1])).toEqual(listed(choices));
  });

  test('are folded by recover too', () => {
    expect(load(sql, { editor: true }).recover('= ;').errors[0].message).toBe('unexpected ";", expected IDENT');
  });

  test('stay in `expected`', () => {
    expect(errorOf(sql, 'drop ;').expected.sort()).toEqual(['ABORT', 'BETWEEN', 'EXISTS', 'IDENT', 'IF']);
  });

  test('are not keywords that have no other use', () => {
    expect(headingOf(grammar(tokens, "s: type ';';\ntype: IDENT | LEFT | NULL;"), ';')).toMatch(/"left" or "null"/);
  });
});

describe('a label', () => {
  const labelled = (modifier) =>
    grammar(
      "[0-9]+ return 'N';\n[-+=;()!] return yytext;",
      `s: '=' sum ';' | '(' sum? ')' | ';' end;
${modifier} end "an end": '!' | ')';
sum "a sum": term | sum '+' term;
term "a term": '-'? N | '(' sum ')';`,
    );

  test.each([
    ['=;', 'a sum'],
    ['=1+;', 'a term'],
    ['=-;', 'N'],
    ['(;', '")" or a sum'],
    [';;', 'an end'],
  ])('after %s gives %s', (input, choices) => {
    for (const modifier of ['', '%inline']) {
      const listed = headingOf(labelled(modifier), input).split(', expected ')[1];
      expect(listed.split(' or ').sort()).toEqual(choices.split(' or '));
    }
  });

  test('leaves `expected` exact', () => {
    expect(errorOf(labelled(''), '=;').expected.sort()).toEqual(['"("', '"-"', 'N']);
  });
});

test('yyerror in a lexer action takes a location', () => {
  const text = `%dialect bison\n%lex\n%x C\n%%
"(*" this.pushState('C'); yy.opener = yylloc;
<C>.|\\n /* skip */
<C><<EOF>> yyerror('open comment', yy.opener);
\\s /* skip */
a return 'A';\n/lex\n%%\ns: A*;`;
  expect(errorOf(text, 'a\na (* x\n\n y').message).toBe('2:3: open comment\na (* x\n  ^');
});

test('a body that several tokens share goes by the one that can end soonest', () => {
  const tokens = raw`\"[^"$\n]*"$""{" return 'HEAD';
\"[^"$\n]*\" return 'STRING';
"#a"[0-9]+ return 'A';
"#b"[0-9]+ return 'B';`;
  const text = grammar(tokens, 's: STRING | HEAD | A | B;');
  expect(headingOf(text, '"abc')).toBe('1:1: unfinished STRING');
  expect(load(text, { editor: true }).recover('"abc\n').errors).toMatchObject([{ message: 'unfinished STRING' }]);
  expect(headingOf(text, '#')).toMatch(/^1:1: unexpected character "#"/);
});
