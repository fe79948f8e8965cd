import { describe, expect, test } from 'vitest';
import { hoverAt } from '../../src/analysis/hover';
import { definitionsAt, occurrencesAt } from '../../src/analysis/navigation';
import { highlightsOf, outlineOf } from '../../src/analysis/outline';
import { DIALECTS, shown, surveyOf } from './support';

const FILES = {
  'g.y': `%token UNSEEN
%left '+'
%type <number> sum
%include "more.y"
%%
/* A sum
 * of terms. */
sum: term | sum[left] '+' term { $$ = $left + $3; };
`,
  'more.y': `%%
term: NUMBER | OPEN sum ')' | UNSEEN | sign NUMBER;
sign: %empty | '-';
`,
  'g.l': `%x NOTE
// One digit.
DIGIT [0-9]
%%
{DIGIT}+ return 'NUMBER';
"x"{DIGIT}+ return 'NUMBER';
"#" this.begin('NOTE');
<NOTE>"!" this.popState();
"(" return 'OPEN';
"[" return 'OPEN';
[-+)] return yytext;
`,
};

/** `place` is a text of one of the files, with the point in it. */
function at(place, dialect, files = FILES) {
  const name = Object.keys(files).find((each) => files[each].includes(place.replace('‸', '')));
  const { survey, point } = surveyOf(
    { ...files, [name]: files[name].replace(place.replace('‸', ''), () => place) },
    dialect,
  );
  return [survey, point];
}

describe.each(DIALECTS)('in the %s dialect', (dialect) => {
  test.each([
    ['sum: te‸rm', ['more.y:2 term']],
    ['OPEN sum‸', ['g.y:8 sum']],
    ['<number> ‸sum', ['g.y:8 sum']],
    ['term: ‸NUMBER', ['g.l:5 {DIGIT}+', 'g.l:6 "x"{DIGIT}+']],
    ['‸OPEN sum', ['g.l:9 "("', 'g.l:10 "["']],
    ["] ‸'+'", ['g.l:11 [-+)]']],
    ['| UN‸SEEN', ['g.y:1 UNSEEN']],
    ['‸$left', ['g.y:8 left']],
    ['$‸3', ['g.y:8 term']],
    ['"x"{DI‸GIT}', ['g.l:3 DIGIT']],
    ['<NO‸TE>', ['g.l:1 NOTE']],
    ["begin('NO‸TE", ['g.l:1 NOTE']],
    ['"mo‸re.y"', ['more.y:1']],
    ['of te‸rms', []],
  ])('%s leads to %j', (place, spans) => {
    expect(definitionsAt(...at(place, dialect)).map(shown)).toEqual(spans);
  });

  test('references cross the files', () => {
    const found = occurrencesAt(...at('term: ‸NUMBER', dialect)).map(({ span, role }) => `${shown(span)} ${role}`);
    expect(found).toEqual([
      'g.l:5 NUMBER definition',
      'g.l:6 NUMBER definition',
      'more.y:2 NUMBER use',
      'more.y:2 NUMBER use',
    ]);
  });

  test('a rule shows its type, alternatives, comment and first tokens', () => {
    const { snippet, paragraphs } = hoverAt(...at('OPEN s‸um', dialect));
    expect(snippet).toBe("%type <number> sum\nsum\n  : term\n  | sum '+' term");
    expect(paragraphs[0]).toBe('A sum of terms.');
    expect(/^Starts with (.*)\.$/.exec(paragraphs[1])[1].split(', ').sort()).toEqual([
      "'-'",
      'NUMBER',
      'OPEN',
      'UNSEEN',
    ]);
  });

  test.each([
    ['| si‸gn', "sign\n  : %empty\n  | '-'", ["Starts with '-'. Can be empty."]],
    ['$‸3', '$3', ["The value of term, which is symbol 3 of sum '+' term"]],
    ['$le‸ft', '$left: number', ["The value of sum, which is symbol 1 of sum '+' term"]],
    ['{ $‸$', '$$: number', ['The value of sum.']],
    ["] '‸+'", "%token '+'", ['%left, at level 1 of 1. A higher level binds tighter.', 'Matches [-+)]']],
    ['"x"{DI‸GIT}', 'DIGIT  [0-9]', ['One digit.']],
    ['<NO‸TE>', '%x NOTE', ['An exclusive start condition, in which 1 rule applies.']],
    ['%to‸ken', undefined, ['Declares tokens, each perhaps with a string for messages.']],
  ])('%s is explained', (place, snippet, paragraphs) => {
    expect(hoverAt(...at(place, dialect))).toEqual({ span: expect.anything(), snippet, paragraphs });
  });

  test('each file has its outline', () => {
    const { survey } = surveyOf(FILES, dialect);
    const outline = (file) => outlineOf(survey, file).map(({ kind, name }) => `${kind} ${name}`);
    expect(outline('g.y')).toEqual(['token UNSEEN', "token '+'", 'rule sum']);
    expect(outline('more.y')).toEqual(['rule term', 'rule sign']);
    expect(outline('g.l')).toEqual([
      'condition NOTE',
      'macro DIGIT',
      'token NUMBER',
      'token NUMBER',
      'token OPEN',
      'token OPEN',
    ]);
  });

  test('highlights tell rules from tokens by their definitions', () => {
    const { survey } = surveyOf('%%\nS: t[x] S { $x; } /* c */;', dialect);
    expect(highlightsOf(survey, 'g.y').map(({ span, kind }) => `${shown(span).slice(6)} ${kind}`)).toEqual([
      '%% directive',
      'S rule',
      't token',
      'x alias',
      'S rule',
      '$x reference',
      '/* c */ comment',
    ]);
  });

  test('mistakes in every file leave the other names their meaning', () => {
    const files = {
      'g.y': FILES['g.y'].replace('$3; }', '$3;'),
      'more.y': FILES['more.y'].replace('| UNSEEN', '| : UNSEEN'),
      'g.l': FILES['g.l'].replace('{DIGIT}+', '({DIGIT}+'),
    };
    expect(definitionsAt(...at('sign ‸NUMBER', dialect, files)).map(shown)).toEqual(['g.l:6 "x"{DIGIT}+']);
    expect(hoverAt(...at('$‸3', dialect, files)).paragraphs[0]).toContain('The value of term');
    expect(hoverAt(...at('si‸gn NUMBER', dialect, files)).paragraphs).toEqual(["Starts with '-'. Can be empty."]);
  });
});

test.each([
  ['%%\ns: p‸air(A);\npair(x): x x;', ['g.y:3 pair']],
  ['%%\nx: pair(A);\npair(x): x ‸x;', ['g.y:3 x']],
  ['%token PLUS "plus"\n%%\ns: "pl‸us";', ['g.y:1 PLUS']],
  ['%start a ‸b\n%%\na: A;\n%inline b "a label": B;', ['g.y:4 b']],
  ['%lex\n%%\n"a" return A;\n/lex\n%contextual ‸A\n%%\ns: A;', ['g.y:3 "a"']],
  ['%token END\n%insert E‸ND { return true; }\n%%\ns: END;', ['g.y:1 END']],
  ["%%\ns: '‸s';", []],
])('in the bison dialect, %j leads to %j', (text, spans) => {
  const { survey, point } = surveyOf(text, 'bison');
  expect(definitionsAt(survey, point).map(shown)).toEqual(spans);
});

test('a reference to a repetition has the derived type', () => {
  const { survey, point } = surveyOf('%token <number> N\n%%\ns: N+ { $‸1; };', 'bison');
  expect(hoverAt(survey, point).snippet).toBe('$1: number[]');
});

test('the comment above a rule is its own lines, whatever comments the lexer has', () => {
  const { survey, point } = surveyOf('%lex\n%%\n" " /* skip */\n/lex\n%%\n// Apart.\n\n// One,\n// two.\n‸s: A;');
  expect(hoverAt(survey, point).paragraphs[0]).toBe('One, two.');
});
