import { describe, expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { load } from '../support/parsers';
import { completeAt, DIALECTS, fixture } from './support';

const STATEMENTS = ['GOTO', 'IMPORT', 'LET', 'PRINT'];
const OPERANDS = ['(', 'NAME', 'NUMBER', 'STRING', 'TEMPLATE'];
const OPERATORS = ['*', '+', '-', '/'];

describe.each(DIALECTS)('in the %s dialect', (dialect) => {
  const module = load(fixture('statements'), { dialect });

  test.each([
    ['|', '', STATEMENTS],
    ['print 1; |', '', STATEMENTS],
    ['print 1;|', '', STATEMENTS],
    ['print 1 +|', '', OPERANDS],
    ['print (1 |', '', [')', ...OPERATORS]],
    ['print 1 | + 2;', '', [...OPERATORS, ';']],
    ['print "a"|', '', [...OPERATORS, ';']],
    ['print `a`|', '', [...OPERATORS, ';']],
    ['print /* a */|', '', OPERANDS],
    ['print (* a *) |', '', OPERANDS],
    ['print // a\n|', '', OPERANDS],
    ['print |x', '', OPERANDS],
  ])('suggests what can come in %j', (marked, word, tokens) => {
    expect(completeAt(module, marked)).toMatchObject({ word, tokens });
  });

  test.each([
    ['pri|', 'pri', STATEMENTS],
    ['print|', 'print', STATEMENTS],
    ['pr|int 1;', 'print', STATEMENTS],
    ['print 1 + ab|c;', 'abc', OPERANDS],
    ['print 1; go t|', 'go t', STATEMENTS],
    ['print 1; go |', 'go ', STATEMENTS],
    ['go t|o x;', 'go to', STATEMENTS],
    ['@imp|', '@imp', STATEMENTS],
    ['@|', '@', STATEMENTS],
    ['print ÄÖ|Ü', 'ÄÖÜ', OPERANDS],
  ])('leaves out the partial word in %j', (marked, word, tokens) => {
    expect(completeAt(module, marked)).toMatchObject({ word, tokens });
  });

  test('takes a name that ends in punctuation for a partial word only if it can go on', () => {
    const lexer = `%options editor\n%lex\n%%\n" "  ;\n[a-z]+":"  return 'KEY';\n[a-z][a-z-]*[a-z-]  return 'NAME';\n/lex`;
    const parser = load(`${lexer}\n%%\ns: KEY NAME;`, { dialect });
    expect(completeAt(parser, 'key:|')).toMatchObject({ word: '', tokens: ['NAME'] });
    expect(completeAt(parser, 'key: font-|')).toMatchObject({ word: 'font-', tokens: ['NAME'] });
  });

  test('takes an operator that does not fit for the start of one that does', () => {
    const lexer = `%options editor\n%lex\n%%\n" "  ;\n"=="  return 'EQ';\n[a=]  return yytext;\n/lex`;
    const parser = load(`${lexer}\n%%\ns: 'a' '=' 'a' EQ 'a';`, { dialect });
    expect(completeAt(parser, 'a =|')).toMatchObject({ word: '', tokens: ['a'] });
    expect(completeAt(parser, 'a = a =|')).toMatchObject({ word: '=', tokens: ['EQ'] });
  });

  test.each([
    'print "a| b";',
    'print "|";',
    'print "a b|',
    'print "|',
    'print "a |\nprint 1;',
    'print `a| b`;',
    'print `a b|',
    'print `|',
    'print 1; // a|',
    'print 1; //|\nprint 2;',
    'print 1; /|/ a',
    'print /* a\n |*/ 1;',
    'print 1 /* a\n b|',
    'print 1 /*|',
    'print (* a| *) 1;',
    'print (* a |',
  ])('suggests nothing in %j', (marked) => {
    expect(completeAt(module, marked)).toMatchObject({ word: '', tokens: [] });
  });

  test.each([
    ['print 1 print 2; let x = |', OPERANDS],
    ['let = = 1; print (((2; ? |', STATEMENTS],
    ['print "a;\nprint 1; let x |', ['=']],
    [') ) ) ) ) ) ) ) ) ) ) ) let x |', ['=']],
  ])('works after the errors in %j', (marked, tokens) => {
    expect(completeAt(module, marked).tokens).toEqual(tokens);
  });

  test('spells keywords and operators, and no other token', () => {
    const spelt = (marked) =>
      Object.fromEntries(completeAt(module, marked).suggestions.map(({ token, text }) => [token, text]));
    expect(spelt('|')).toEqual({ LET: 'let', PRINT: 'print', GOTO: 'go to', IMPORT: '@import' });
    expect(spelt('print |')).toEqual({ '(': '(' });
  });

  test('names the rules from the inside out, without helper rules', () => {
    const rulesOf = (marked, name) => completeAt(module, marked).suggestions.find(({ token }) => token === name).rules;
    expect(rulesOf('let |', 'NAME')).toEqual(['target', 'statement', 'program']);
    expect(rulesOf('go to |', 'NAME')).toEqual(['label', 'statement', 'program']);
    expect(rulesOf('print 1 + (|', 'NAME')).toEqual(['variable', 'expression', 'statement', 'program']);
    expect(rulesOf('print 1 |', ';')).toEqual(['statement', 'program']);
  });

  test('runs no parser action', () => {
    const parser = new module.Parser();
    parser.yy.log = [];
    expect(parser.complete('print 1; print 2; ').suggestions).toHaveLength(4);
    expect(parser.yy.log).toEqual([]);
  });

  test('keeps the offset within the text', () => {
    expect(module.complete('let ', 99)).toMatchObject({ from: 4, to: 4 });
    expect(module.complete('let ', -1)).toMatchObject({ from: 0, to: 0 });
  });

  test('copes with deep nesting', () => {
    expect(completeAt(module, `print ${'('.repeat(20_000)}|`).tokens).toEqual(OPERANDS);
  });
});

test('templates and mid-rule actions are not among the rules', () => {
  const grammar = `%dialect bison
    %options editor
    %lex\n%%\n[a-z()]  return yytext;\n/lex
    %%
    call: 'f' { } parens(list(argument));
    parens(x): '(' x ')';
    argument: 'x';`;
  const { suggestions } = completeAt(load(grammar), 'f(|');
  expect(suggestions).toContainEqual({ token: 'x', text: 'x', rules: ['argument', 'call'] });
  expect(suggestions).toContainEqual({ token: ')', text: ')', rules: ['call'] });
});

test('a token that the end of input gives is suggested if text gives it too', () => {
  const lexer = `%lex\n%%\n"a"  return 'A';\n";"  return 'STOP';\n<<EOF>>  return 'STOP';\n/lex`;
  expect(completeAt(load(`${lexer}\n%%\ns: A A STOP;`, { editor: true }), 'a a |').tokens).toEqual(['STOP']);
});

test('a token that only an error rule continues is not suggested', () => {
  const parser = load("%lex\n%%\n.  return yytext;\n/lex\n%%\ns: '+' | '(' error ')' | error;", { editor: true });
  expect(completeAt(parser, '|').tokens).toEqual(['+']);
});

test('a parser that does not ask has none of the code', () => {
  const grammar = fixture('statements').replace('%options editor', '');
  expect(compile(grammar).code).not.toMatch(/complete|recover(?!able)|unwind|skipRejected|layout/i);
  expect(Object.keys(load(grammar, { editor: true }))).toEqual(expect.arrayContaining(['complete', 'recover']));
});
