import { expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { load } from '../support/parsers';
import { grammarOf, symbolOf } from './loading';

const grammar = (lexer, rules, declarations = '', definitions = '') =>
  `%dialect bison\n%options literals\n${declarations}\n%lex\n${definitions}\n%%\n" " /* skip */\n${lexer}\n/lex\n%%\n${rules}`;
const NAMES = "[a-z]+ return 'NAME';";

function parserFor(...parts) {
  expect(compile(grammar(...parts)).diagnostics).toEqual([]);
  return load(grammar(...parts)).parse;
}

test('a literal beats a written rule of the same length, and loses to a longer match', () => {
  const parse = parserFor(NAMES, "s: ('let' { $$ = 0; } | ':' { $$ = 1; } | ':=' { $$ = 2; } | NAME)*;");
  expect(parse('let lets ::=')).toEqual([0, 'lets', 1, 2]);
});

test('a literal is text, whatever characters it has', () => {
  const texts = [...'$()*+./?[\\]^{|}-"\'\n\0', '.*', '\\d', '𝒳', '\u2028'];
  const quoted = texts.map((text) => JSON.stringify(text).replace('\u2028', '\\u2028'));
  const parse = parserFor('', `s: (${quoted.join(' | ')})*;`);
  expect(parse(texts.join(' '))).toEqual(texts);
  expect(() => parse('7')).toThrow();
});

test('literals need no lexer', () => {
  expect(load("%dialect bison\n%options literals\n%%\ns: ('a' | 'bc')+;").parse('abca')).toEqual(['a', 'bc', 'a']);
});

test('a written rule for the same text takes its place, and exclusive conditions have no literals', () => {
  const lexer = `"<" this.begin('RAW'); return '<';\n<RAW>">" this.popState(); return '>';\n<RAW>. return 'CHAR';
    "~" this.begin('SOFT');\n<SOFT>"a" yytext = 'soft'; return 'a';`.replace(/^ +/gm, '');
  const parse = parserFor(lexer, "s: ('a' | '>' | '<' CHAR* '>' { $$ = $2; })*;", '', '%x RAW\n%s SOFT');
  expect(parse('a <a> > ~ a >')).toEqual(['a', ['a'], '>', 'soft', '>']);
});

test('a second spelling does not take the first away', () => {
  expect(parserFor('"<>" return "!=";', "s: '!='*;")('!= <>')).toEqual(['!=', '<>']);
});

test('an alias is a literal, unless the lexer returns its token', () => {
  const parse = parserFor(NAMES, 's: "=>" "a name" | ARROW ARROW;', '%token ARROW "=>" NAME "a name"');
  expect([parse('=> a'), parse('=> =>')]).toEqual(['=>', '=>']);
  expect(() => parse('=> a name')).toThrow();
});

test('literals ignore case if the lexer does', () => {
  expect(parserFor(NAMES, "s: 'select' NAME;", '%options case-insensitive')('SeLect x')).toBe('SeLect');
});

test('a rule that the literals hide is told why', () => {
  const { diagnostics } = compile(grammar('[+-] return yytext;', "s: '+' '-';"));
  expect(diagnostics).toMatchObject([{ code: 'hidden-rule', notes: [expect.stringContaining('%options literals')] }]);
});

test.each([
  ['error', "s: 'error' NAME;"],
  ['EOF', "s: NAME 'EOF';"],
  ['NAME', "s: 'NAME' NAME;"],
])('a quoted %s is told that it is another token, and the advice makes it a keyword', (word, rules) => {
  const { diagnostics } = compile(grammar(NAMES, rules));
  expect(diagnostics).toMatchObject([{ code: 'literal-clash', severity: 'warning' }]);
  const [, declaration] = /`(.*)`/.exec(diagnostics[0].notes[0]);
  const parse = parserFor(NAMES, `s: "${word}" NAME { $$ = [$1, $2]; };`, declaration);
  expect(parse(`${word} x`)).toEqual([word, 'x']);
  expect(() => parse('x x')).toThrow();
});

test('another spelling of a word, and the alias of the end, are no clash', () => {
  const parse = parserFor(`"&&"|"+"|[*] return 'and';`, `s: 'and'* "the end";`, '%token END 0 "the end"');
  expect(parse('and && +')).toEqual(['and', '&&', '+']);
});

test('a rule that is named as a literal is a start symbol by that name', () => {
  const text = grammar(NAMES, "s: type+; type: 'type' NAME { $$ = $2; };", '%start s type');
  expect(load(text).entry('type').parse('type x')).toBe('x');
  expect(compile(text, { dts: true }).dts).toContain('entry(name: "type")');
});

test('reports tell a literal from the rule of its name, and their advice works', () => {
  const rules = "or: NAME | or 'or' or { $$ = [$1, $3]; };";
  const [{ message, notes, related }] = compile(grammar(NAMES, rules)).diagnostics;
  expect(message).toContain("no precedence is declared for 'or'");
  expect(related[0].message).toContain("`or: or • 'or' or`");
  const [advice] = /%left [^`]+/.exec(notes.at(-1));
  expect(parserFor(NAMES, rules, advice)('a or b or c')).toEqual([['a', 'b'], 'c']);
  const [unreachable] = compile(grammar(NAMES, "s: NAME; or: 'or';")).diagnostics;
  expect(unreachable.message).toContain('the rule or cannot');
});

test('in a typed grammar, a literal that can have no other value has the type of its text', () => {
  const rules = "s: ('+' | '-') '!=' ';' list; list: 'list';";
  const typed = grammarOf(grammar('"<>" return "!=";', rules, "%type <number> s\n%insert ';' { return false; }"));
  const types = ['+', "('+' | '-')", '!=', ';', 'list', '<list>'].map((name) => symbolOf(typed, name).type?.text);
  expect(types).toEqual(['"+"', '("+") | ("-")', undefined, undefined, '"list"', undefined]);
  expect(symbolOf(grammarOf(grammar('', rules)), '+').type).toBeUndefined();
});

test('where the lexer ignores case, only a literal without letters has the type of its text', () => {
  const typed = grammarOf(grammar('', "s: '+' 'é';", '%type <string> s', '%options case-insensitive'));
  expect(['+', 'é'].map((name) => symbolOf(typed, name).type?.text)).toEqual(['"+"', undefined]);
});

test("a keyword in a lexer action's code is not taken for the literal of that name", () => {
  const typed = grammarOf(grammar('x { const y = 1; return "X"; }', "s: 'const' | 'return' | X;", '%type <string> s'));
  expect(['const', 'return'].map((name) => symbolOf(typed, name).type?.text)).toEqual(['"const"', '"return"']);
});

test.each([
  ['trailing', { '': [], a: ['a'], 'a,': ['a'], 'a,b,': ['a', 'b'] }, [',', 'a,,']],
  ['trailing1', { a: ['a'], 'a,b': ['a', 'b'], 'a,b,': ['a', 'b'] }, ['', ',']],
])('%s takes a separator after the last item', (template, values, refused) => {
  const parse = parserFor(NAMES, `s: ${template}(',', NAME);`);
  expect(Object.keys(values).map((text) => parse(text))).toEqual(Object.values(values));
  for (const text of refused) expect(() => parse(text)).toThrow();
});
