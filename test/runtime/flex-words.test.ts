// flex's macros in the actions of a `bison` lexer. Where an action is C too, flex is the oracle.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { compile } from '../../src/compile';
import { scratchFolder } from '../support/folders';
import { load } from '../support/parsers';
import { testWith } from '../support/tools';
import { typeErrors } from '../support/typescript';

const grammar = (lexer, declarations = '') =>
  `%dialect bison\n%lex\n${lexer}\n/lex\n%token A B Number\n${declarations}\n%%\ns: (A | B | Number)*;`;

/** `T(n)` notes the number and the text of the match. */
const SHARED = String.raw`%x QUOTED NESTED
%%
"<"               { T(1); BEGIN QUOTED; }
<QUOTED>[a-z]     yymore();
<QUOTED>">"       { T(2); BEGIN 0; T(YY_START == INITIAL ? 3 : 4); }
<*>"("            yy_push_state(NESTED);
<NESTED>")"       { T(yy_top_state() == NESTED ? 5 : 6); yy_pop_state(); }
<NESTED>"!"       BEGIN(QUOTED);
"=="+             { yyless(1); T(7); }
"#"               { while (input() != B_TEXT) T(8); }
"@"               { unput(B_TEXT); unput(A_TEXT); }
"."               { T(9); yyterminate(); }
^"s"              T(10);
"s"/"h"           { T(11); REJECT; }
[a-z]             T(12);
"she"|"he"        { T(13); REJECT; }
[a-z]{2,3}        { T(14); if (yyleng > 2) REJECT; }
<*>.|\n           T(15);`;
const INPUTS = ['<ab>c', '((a))b', '(!a>x', '====', 'a#ccbc', '1234@c', 'a.b', 'she', '=she he\nsh', 'hers'];

testWith('flex', 'cc')('the macros do what they do in flex', () => {
  const calls = INPUTS.map(
    (input) => `BEGIN 0; yy_start_stack_ptr = 0; yy_scan_string(${JSON.stringify(input)}); yylex(); printf("|");`,
  );
  const { path } = scratchFolder({
    'scan.l': `%option noyywrap stack array\n%{\n#define T(n) printf("%d:%s ", n, (n) == 8 ? "" : yytext)\n#define A_TEXT 'a'\n#define B_TEXT 'b'\n%}\n${SHARED}\n%%\nint main(void) { ${calls.join('\n')} return 0; }\n`,
  });
  execFileSync('flex', ['-o', 'scan.c', 'scan.l'], { cwd: path, stdio: 'ignore' });
  execFileSync('cc', ['-w', '-o', 'scan', 'scan.c'], { cwd: path });
  const expected = execFileSync(join(path, 'scan'), { encoding: 'utf8' }).split('|').slice(0, -1);

  const helpers = `%{\nconst A_TEXT = 'a', B_TEXT = 'b';\nfunction T(n) { notes.push(\`\${n}:\${n === 8 ? '' : yytext} \`); }\n%}\n`;
  for (const lean of [false, true]) {
    const { parse, notes } = load(grammar(helpers + SHARED, '%{ export const notes = []; %}'), { lean });
    const notesOn = (input) => parse(input) && notes.splice(0).join('');
    expect(INPUTS.map(notesOn)).toEqual(expected);
  }
});

test.each([
  // A lexer, an input, and the values of its tokens.
  ['%%\na { yylval = 1; return A; }\nb return B;', 'aba', [1, 'b', 1]],
  ['%%\na { yylval = 0; yylval += yytext.length; return A; }', 'a', [1]],
  ['%%\na { yylval.count = 2; return A; }\nb { yylval.x = 1; yylval.y = 2; return B; }', 'ab', [2, { x: 1, y: 2 }]],
  ['%%\na { yylval = {}; yylval.x = yytext; return A; }', 'a', [{ x: 'a' }]],
  ['%%\n"<" yylval = "";\n[a-z] yylval += yytext.toUpperCase();\n">" return A;', '<ab>>', ['AB', '>']],
  ['%%\n[0-9] { yylval = Number(yytext); return Number; }\nx return Number;', '7x', [7, 'x']],
  [
    "%{\nimport { sep } from 'node:path/posix';\nconst kinds = { a: A, b: B };\nfunction keep() { yylval = sep + yytext; }\n%}\n%%\n. { keep(); return kinds[yytext]; }",
    'ab',
    ['/a', '/b'],
  ],
  [
    '%{\nfunction twice(input) { return input + input; }\nfunction next() { return input(); }\n%}\n%%\na { yylval = twice(next()); return A; }',
    'axa',
    ['xx', 0],
  ],
  ['%{\nlet yylval = 5;\nconst input = () => yylval;\n%}\n%%\na { yylval++; yytext = input(); return A; }', 'a', [6]],
  [
    '%%\n"["[a-z]"]" { yylval = yy.parser.parse(yytext[1]); yyless(2); return A; }\n[a-z\\]] return B;',
    '[a]',
    [['a'], ']'],
  ],
])('%j on %j', (lexer, input, values) => {
  expect(load(grammar(lexer)).parse(input)).toEqual(values);
});

test('a match that every rule rejects is a lexical error', () => {
  expect(() => load(grammar('%%\na REJECT;\nb return A;')).parse('ba')).toThrow(/^1:2: /);
});

test('ECHO prints the match', () => {
  const { parse } = load(grammar('%%\n[a-z]+ ECHO;\n" " ECHO();'));
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  parse('ab c');
  const written = write.mock.calls.flat();
  write.mockRestore();
  expect(written).toEqual(['ab', ' ', 'c']);
});

test('lexer actions see %param and %lex-param, in recover too', () => {
  const declarations = '%parse-param {unseen}\n%param {scale: number}\n%lex-param {offset}';
  const text = grammar('%%\n[0-9] { yylval = yytext * scale + offset; return A; }', declarations);
  const { parse, recover } = load(text, { editor: true });
  expect([parse('12', 0, 10, 1), recover('3', 0, 2, 1).value]).toEqual([[11, 21], [7]]);
});

test('a rule that only returns a bare name runs no action', () => {
  expect(compile(grammar('%%\na return A;\nb return Number;')).code).toMatch(/switch \(yyrulenumber\) \{\n\}/);
});

test('the words pass TypeScript', () => {
  const helpers = `%{\nconst A_TEXT = 'a', B_TEXT = 'b';\nfunction T(n: number) { return n + yytext; }\n%}\n`;
  const lexer = `${helpers}${SHARED}\n"1" { yylval = scale * 2; return A; }\n"2" { ECHO; yylval.x = 1; return B; }`;
  const { code } = compile(grammar(lexer, '%param {scale: number}'), { moduleType: 'ts' });
  expect(typeErrors({ 'parser.ts': code })).toEqual([]);
});
