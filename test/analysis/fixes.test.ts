import { expect, test } from 'vitest';
import { diagnose, editFor, quickFixesFor } from '../../src/analysis/diagnose';
import { surveyOf, withEdits } from './support';

function problemsOf(files, dialect) {
  const { project, readFile } = surveyOf(files, dialect);
  return diagnose(project, readFile, () => {});
}

test.each([
  // The dialect, the grammar, and a part of the grammar after each of its first diagnostic's fixes.
  ['bison', '%token A\n%%\ns: term trem;\nterm: A;', ['s: term term;', '%token A\n%token trem\n%%']],
  ['bison', '%%\ns: A;', ['%token A\n%%']],
  ['bison', '%token A %% s: A B;', ['%token A \n%token B\n%% s']],
  ['bison', '%tokne A\n%%\ns: A;', ['%token A']],
  ['bison', '%token A\n%%\ns: A[name] { $$ = @nmae; };', ['@name;']],
  ['bison', '%token A\n%%\ns: lsit(A);', ['s: list(A);']],
  ['bison', '%token A\n%start sun\n%%\nsum: A;', ['%start sum']],
  [
    'jison',
    "%left '+'\n\n%%\ne: e '+' e | e '*' e | N;",
    ["%left '+'\n%left '*'\n\n%%", "%right '*'", "%nonassoc '*'"],
  ],
  [
    'jison',
    "%%\ne: e '+' e | e '*' e | N;",
    ["%left '+'\n%left '*'\n%%", "%left '+' '*'", "%right '+' '*'", "%nonassoc '+' '*'"],
  ],
  [
    'jison',
    '%lex\n%x NOTE\n%%\n<NTOE>"a" return \'A\';\n/lex\n%%\ns: A;',
    ['<NOTE>', '%x NOTE\n%x NTOE\n%%', '%s NTOE\n%%'],
  ],
  [undefined, '%%\ns "all": A => 1\n;', ['%dialect gho\n%%']],
])('in the %s dialect, each fix for %j ends its problem', (dialect, text, parts) => {
  const { survey, files } = surveyOf(text, dialect);
  const diagnostic = problemsOf(files, dialect).find(({ fixes }) => fixes);
  const results = diagnostic.fixes.map((fix) => withEdits(files, [editFor(survey, diagnostic, fix)]));
  expect(results.map((result) => result['g.y'])).toEqual(parts.map((part) => expect.stringContaining(part)));
  for (const result of results)
    expect(problemsOf(result, dialect).map(({ code }) => code)).not.toContain(diagnostic.code);
});

test.each([
  ["%left '%'\n%left '+'\n%%\ne: e '%' e | e '+' e | e '*' e | N;", "%left '*'"],
  ["%left '%'\n%left '+'\n%%\ne: e '%' e | e '+' e | '-' N %prec SIGN;", '%nonassoc SIGN'],
])('a precedence line for %j is offered at both ends', (text, line) => {
  const { survey, files } = surveyOf(text, 'jison');
  const diagnostic = problemsOf(files, 'jison').find(({ fixes }) => fixes);
  const offered = quickFixesFor(survey, diagnostic, diagnostic.fixes[0]);
  expect(offered.map(({ title, edit }) => [title, withEdits(files, [edit])['g.y']])).toEqual([
    [`Add ${line} as the tightest level`, text.replace('%%', `${line}\n%%`)],
    [`Add ${line} as the loosest level`, `${line}\n${text}`],
  ]);
});

test('mistakes that need no table come early, and conflicts after them', () => {
  const { project, readFile } = surveyOf("%%\ne: e '+' e | N { $2; };");
  const rounds = [];
  rounds.push(diagnose(project, readFile, (early) => rounds.push(early)));
  expect(rounds.map((round) => round.map(({ code }) => code))).toEqual([
    ['reference-out-of-range'],
    ['reference-out-of-range', 'shift-reduce-conflict'],
  ]);
});

test('a lexer without a grammar is checked by itself', () => {
  const found = diagnose(
    { lexer: 'g.l' },
    () => '%%\n[a-z]+ return 1;\n"if" return 2;\n',
    () => {},
  );
  expect(found).toMatchObject([{ file: 'g.l', line: 3, severity: 'warning' }]);
});
