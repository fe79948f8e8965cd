import { describe, expect, test } from 'vitest';
import { rename } from '../../src/analysis/rename';
import { DIALECTS, surveyOf, withEdits } from './support';

/** In `text`, `«name»` is each place that must change. It renames from every one of them. */
function expectRenamed(text, newName, dialect) {
  const count = text.split('«').length - 1;
  for (let chosen = 0; chosen < count; chosen++) {
    let seen = 0;
    const marked = text.replace(/«(.*?)»/g, (_, name) => (seen++ === chosen ? `‸${name}` : name));
    const { survey, point, files } = surveyOf(marked, dialect);
    expect(withEdits(files, rename(survey, point, newName))['g.y']).toBe(text.replace(/«.*?»/g, newName));
  }
}

function renamed(text, newName, dialect) {
  const { survey, point, files } = surveyOf(text, dialect);
  return withEdits(files, rename(survey, point, newName));
}

describe.each(DIALECTS)('in the %s dialect', (dialect) => {
  test.each([
    "%start «e»\n%type <e> «e»\n%%\ns: «e» { f($«e», @«e», x.$e, '$e', e); /* $e */ }; // e\n«e»: E | «e» E;",
    '%%\ns: e[«a»] e[b] { $«a» + $b; } | e[a] { $a; };\ne: E;',
    `%lex\n%%\n"T" return '«T»';\n"t" { return yytext === 'T' ? "«T»" : 'U'; }\n/lex\n%left «T»\n%%\ns: «T» U %prec «T» { $«T»; } | '«T»';`,
    '%lex\n«D» [0-9]\nN {«D»}+\n%%\n{«D»}"{D}"{N} return 1;\n/lex\n%%\ns: D;',
    '%lex\n%x «C»\n%%\n"C" this.begin(\'«C»\');\n<INITIAL,«C»>"x" if (YY_START === \'«C»\') return \'C\';\n/lex\n%%\ns: C { yy.lexer.pushState("«C»"); };',
    `%lex\n%%\n"t" return '«T»';\n[+] return yytext;\n/lex\n%{ var kind = 'T'; %}\n%%\ns: «T» '+';`,
    "%lex\n%x «C»\n%%\n. this.begin('«C»');\n/lex\n%%\ns: A { f('C'); };",
    '%lex\n%indent «IN» OUT END\n%%\n"a" return \'A\';\n/lex\n%%\ns: A «IN» OUT END;',
    '%%\ns: «e» { $«e»; } A { $«e»; } | A -> $e\n| «e» -> $«e», 1\n;\n«e»: E;',
    '%ebnf\n%%\ns: («e») { $«e»; } | («e» A { $«e»; } | A) { $e; };\n«e»: E;',
    '%ebnf\n%%\ns: «e» ( «e»;\nt: «e» { $«e»; };\n«e»: E;',
  ])('renames in %j', (text) => expectRenamed(text, 'fresh', dialect));

  test('follows into included grammars, included code and the lexer file', () => {
    const files = {
      'g.y': '%include "r.y"\n%%\ns: ‸T %include "act.js"\n;',
      'r.y': '%%\nr: T;',
      'act.js': 'use($T);',
      'g.l': '%%\n"t" %include "t.js"\n',
      't.js': "return 'T';",
    };
    const expected = Object.entries(files).map(([name, text]) => [name, text.replace(/‸?T/, 'U')]);
    expect(renamed(files, 'U', dialect)).toEqual(Object.fromEntries(expected));
  });

  test.each([
    ['%%\ns: ‸a b;\na: A;\nb: B;', 'b', /would mean something else/],
    ['%%\ns: ‸a B;\na: A;', 'B', /would mean something else/],
    ['%%\ns: ‸a { var $n = $1; };\na: A;', 'n', /would mean something else/],
    ['%%\ns: ‸A;', 'error', /error is reserved/],
    ['%%\ns: ‸a;\na: A;', 'error', /error is reserved/],
    ['%%\ns: ‸a;\na: A;', 'a b', /cannot be a name/],
    ['%%\ns: ‸a;\na: A;', '', /cannot be a name/],
    ['%%\ns: ‸error;', 'e', /built in/],
    ["%lex\n%%\n[+] return yytext;\n/lex\n%%\ns: '‸+';", 'PLUS', /text that it matched/],
    ["%lex\n%%\n[a-z]+ return { if: 'IF' }[yytext];\n/lex\n%%\ns: ‸IF;", 'WHEN', /by hand/],
    ["%lex\n%%\n\"a\" return 'A';\n. { var t = 'A'; return t; }\n/lex\n%%\ns: ‸A;", 'B', /line 4 .* by hand/],
    ["%lex\n%%\n\"a\" return 'A';\n. return ['A', 'C'];\n/lex\n%%\ns: ‸A C;", 'B', /line 4 .* by hand/],
    ["%lex\n%%\n. return words[yytext];\n/lex\n%{ var words = { a: 'A' }; %}\n%%\ns: ‸A;", 'B', /line 5 .* by hand/],
    ["%lex\n%x ‸C\n%%\n. this.begin(yy.c ? 'C' : 'INITIAL');\n/lex\n%%\ns: A;", 'D', /line 4 .* by hand/],
    ["%lex\n%x ‸C\n%%\n. return 'A';\n/lex\n%%\ns: A { f('C' === yy.lexer.topState()); };", 'D', /line 7 .* by hand/],
    ["%lex\n%%\n(a return 'A';\n/lex\n%%\ns: ‸A;", 'B', /syntax error at line 3/],
    ['%%\ns: A ‸ ;', 'B', /no name here/],
  ])('refuses to rename in %j to %j', (text, name, reason) => {
    expect(() => renamed(text, name, dialect)).toThrow(reason);
  });
});

test.each([
  ['jison', "%%\ns: «e» '«e» A' { $«e»1 + $«e»2; };\n«e»: E;"],
  ['gho', '%lex\n«D» [0-9]\n%%\n[{«D»}_] return 1;\n/lex\n%%\ns: A;'],
  ['gho', '%{ var id = #«T»#; %}\n%%\ns: «T» { #«T»# + #«T» ; };'],
  ['gho', '%lex\n%%\n"t" %{ a(); %}\n  %{ return \'«T»\'; %}\n/lex\n%%\ns: «T»;'],
  ['bison', '%type <[«x», { x: 1 }]> pair\n%%\nx: pair(A);\npair(«x»): «x» B { $«x»; } | «x»* { $«x»; };'],
  ['bison', '%%\ns: «pair»(A) { $«pair»; };\n«pair»(x): x x { $«pair» = 1; };'],
  ['bison', '%%\n«s»: A { $«s» = $[«s»]; } | «s»[t] B;'],
  ['bison', '%%\ns[«all»]: A { $«all» = 1; } | B { @«all»; };'],
  ['bison', '%token «PLUS» "+"\n%%\ns: "+" «PLUS»;'],
  ['bison', '%token PLUS "«plus»"\n%%\ns: "«plus»" PLUS;'],
  ['bison', '%lex\n%x «C»\n%%\n"a" { BEGIN «C»;return A; }\n<«C»>"b" BEGIN(«C»);\n/lex\n%%\ns: A;'],
  ['bison', '%lex\n%x C\n%%\n"a" { BEGIN C;return «A»; }\n/lex\n%%\ns: «A»;'],
  ['bison', '%%\ns: without(A, «e») { $«e»; };\n«e» "e": A | B;'],
])('in the %s dialect, renames in %j', (dialect, text) => expectRenamed(text, 'fresh', dialect));

test.each([
  "%%\ns: '‸null' A;",
  '%token NULL "null"\n%%\ns: "‸null";',
  `%lex\n%%\n"{" return '‸{';\n/lex\n%%\ns: '{';`,
])('under %%options literals, the text of a token in %j is not renamed', (text) => {
  expect(() => renamed(`%options literals\n${text}`, 'nil', 'bison')).toThrow(/change the language/);
});

test.each([
  '%token «NULL» "null"\n%%\ns: "null" «NULL»;',
  '%lex\n%%\n[0-9] return N;\n/lex\n%token N "«digit»"\n%%\ns: "«digit»";',
])('under %%options literals, a mere name in %j is renamed', (text) => {
  expectRenamed(`%options literals\n${text}`, 'fresh', 'bison');
});

test('a name with a hyphen goes into brackets where the dialect has them', () => {
  const text = '%%\ns: ‸e { $e; };\ne: E;';
  expect(renamed(text, 'a-b', 'bison')['g.y']).toBe('%%\ns: a-b { $[a-b]; };\na-b: E;');
  expect(() => renamed(text, 'a-b', 'jison')).toThrow(/an action cannot use it/);
});
