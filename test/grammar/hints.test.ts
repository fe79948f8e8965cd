import { describe, expect, test } from 'vitest';
import { examine } from './loading';

const textOf = (grammar, dialect, code?) =>
  examine(grammar, { dialect })
    .diagnostics.filter((each) => !code || code.test(each.code))
    .map(({ severity, message, notes }) => [`${severity}: ${message}`, ...notes].join('\n'))
    .join('\n');

describe('calls of the lexer', () => {
  const found = (action, dialect = 'bison', rest = '') =>
    textOf(
      `%lex\n%x STR\n%%\n"a" { ${action}; return 'A'; }\n<STR>"b" return 'B';\n/lex\n%%\ns: A B ${rest};`,
      dialect,
      /undeclared-condition|unknown-name/,
    );

  test.each([
    ['BEGIN(COMMENT)', 'bison', 'warning: the start condition COMMENT is not declared\n'],
    ['BEGIN STRR', 'bison', 'did you mean STR?'],
    ['yy_push_state(B)', 'bison', 'condition B is not'],
    ["this.pushState('STRR')", 'jison', 'did you mean STR?'],
    ['this.begin("initial")', 'gho', 'did you mean INITIAL?'],
    ['', 'jison', 'did you mean STR?', "{ yy.lexer.begin('SRT'); }"],
    ['this.popStat()', 'bison', 'warning: the lexer has no method popStat; did you mean popState?'],
  ])('%s is reported', (action, dialect, message, rest?) => expect(found(action, dialect, rest)).toContain(message));

  test.each([
    'BEGIN(STR); f(); BEGIN(INITIAL); f(); BEGIN(0); f(); BEGIN(YY_START)',
    'const next = f(); BEGIN(next)',
    "this.begin('S' + 'TR')",
    "this.begin('mark'); this.begin('STR')",
    "this.conditions.MADE = this.conditions.STR; this.begin('MADE')",
    "yy.transaction.begin('work')",
    'this.popStat = f; this.popStat()',
    'this.popStates(2); this.countLines(); this.input()',
  ])('%s is not', (action) => expect(found(action)).toBe(''));
});

describe('line ends under %indent', () => {
  const found = (rules) =>
    textOf(`%lex\n%indent IN OUT NL\n%%\n${rules}\n[a-z]+ return 'W';\n/lex\n%%\ns: W NL;`, 'bison', /layout-line-end/);

  test.each([
    ["\\n return 'NL';", 'returns NL for a line end'],
    ['(\\r?\\n)+ return NL;', 'returns NL for a line end'],
    ['[ ]+ /* skip */\n"#"[^\\n]* /* skip */', 'no rule matches a line end'],
  ])('%j is reported', (rules, message) => expect(found(rules)).toContain(message));

  test.each(['\\s+ /* skip */\n";" return NL;', '[^a-z] /* skip */', '";"\\n return NL2;', '[\\t-\\r ]+ /* skip */'])(
    '%j is not',
    (rules) => expect(found(rules)).toBe(''),
  );
});

test.each([
  ['bison', '%%\ns: "let" W;', '%options literals'],
  ['jison', '%%\ns: trailing(",", W);', '%dialect bison'],
  ['jison', '%ebnf\n%%\ns: list(W);', '%dialect bison'],
  ['jison', '%%\ns: Pair(W, W);', '%dialect bison'],
  ['gho', '%ebnf\n%%\ns: pair(W, W);', '%dialect bison'],
  ['bison', '%%\ns: list (W);', 'write "list(" without a space'],
  ['bison', '%%\ns: pair (W, W);\npair(a, b): a b;', 'write "pair(" without a space'],
  ['bison', '%indent A B C\n%%\ns: W;', 'error: %indent belongs to the lexer'],
  ['jison', '%x A\n%%\ns: W;', 'warning: %x belongs to the lexer'],
  ['bison', "%%\ns 'a thing': W;", 'needs double quotes'],
  ['bison', "%%\ns: t\nt 'a thing': W;", 'needs double quotes'],
])('in the %s dialect, the diagnostic for %j leads to the fix', (dialect, rest, hint) => {
  expect(textOf(`%lex\n%%\n[a-z]+ return 'W';\n/lex\n${rest}`, dialect)).toContain(hint);
});
