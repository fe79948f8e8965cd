import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';
import { buildScanner } from '../../src/lexer/build-scanner';
import { DEAD_STATE, END_CLASS } from '../../src/lexer/scanner';
import { testWith } from '../support/tools';
import { chooser, read, SEED } from './support';

const LITERALS = String.raw`a b c A B 1 - ' , = ] > ab abc \n \t \. \x61 \142 \- \" "ab" "a" "." "\n" "a\"" "" "B\x41"`;
const CLASSES = String.raw`
  . [ab] [^a] [a-c] [^\n] []a] [^]b] [a-] [-1] [."] [A-C] [\x41-\103] [[:alpha:]] [[:digit:][:space:]] [[:punct:]]
  [^[:alnum:]] [[:^alpha:]] [[:upper:]] [[:lower:]1] [[:blank:][:xdigit:]] [[:print:]]{-}[[:graph:]] [a-c]{-}[b]
  [a]{+}[1] [^a]{-}[B\n] [[:alpha:]]{-}[ac]{+}[.] [[:cntrl:]]`;
const ATOMS = [...`${LITERALS} ${CLASSES}`.split(/\s+/), '" "', '\\ ', '[ ]'];
const GROUPS = ['(', '(', '(?:', '(?i:', '(?-i:', '(?s:', '(?is:', '(?i-s:', '(?-s:'];
const QUANTIFIERS = ['*', '+', '?', '{2}', '{1,2}', '{2,}', '+?', '{2}?'];
const INPUT = [...'aaabbbcABCks1-.\'" ]\n\n\t'];

function pattern(random, macros, depth = 0) {
  const { pick, chance, some } = random;
  const atom = () => {
    if (depth < 2 && chance(15)) return `${pick(GROUPS)}${pattern(random, macros, depth + 1)})`;
    if (chance(3)) return pick(['(?x: a /* c */ b + | "c " )', 'b(?# note)a', '(a^b)', '(a$)']);
    return macros.length > 0 && chance(12) ? `{${pick(macros)}}` : pick(ATOMS);
  };
  const sequence = () => some(1, 2, () => atom() + (chance(25) ? pick(QUANTIFIERS) : '')).join('');
  return some(1, chance(25) ? 2 : 1, sequence).join('|');
}

/** One start condition's rules. Each action is the call `T(number)`, which C and JavaScript both can read. */
function ruleSet(random, macros, name) {
  const { pick, chance, some } = random;
  const lines = some(2, 5, (index) => {
    // flex cannot split a match of varying length from a context of varying length, nor from one after "|".
    const context = chance(20) ? pick(['$', '/a', '/[b\\n]', '/"ab"', '/([a1])']) : '';
    const body = context ? `[a-c]${pick(ATOMS)}${pick(['', '*', '?'])}` : pattern(random, macros);
    const rule = `${chance(12) ? '^' : ''}${body}${context}`;
    return chance(10) && !context ? `${rule} |\n${pick(ATOMS)} T(${index});` : `${rule} T(${index});`;
  });
  if (chance(30)) lines.push('<<EOF>> { T(8); return 0; }');
  const rules = lines.join('\n').split('\n');
  return chance(50) ? `<${name}>{\n  ${rules.join('\n  ')}\n}` : rules.map((rule) => `<${name}>${rule}`).join('\n');
}

function tokensByFlex(lexer, cases) {
  const calls = cases.map(({ name, input }) => `run(${name}, ${JSON.stringify(input)});`);
  const program = `%option noyywrap
%{
#define T(rule) printf("%d:%d ", rule, rule == 8 || rule == 9 ? 0 : (int) yyleng)
%}
${lexer}
%%
static void run(int condition, const char *input) {
  YY_BUFFER_STATE buffer = yy_scan_string(input);
  BEGIN(condition);
  yylex();
  yy_delete_buffer(buffer);
  puts("");
}
int main(void) {
${calls.join('\n')}
}
`;
  const cwd = mkdtempSync(join(tmpdir(), 'zubr-flex-'));
  try {
    writeFileSync(join(cwd, 'cases.l'), program);
    execFileSync('flex', ['-w', '-Ca', '-o', 'cases.c', 'cases.l'], { cwd });
    execFileSync('cc', ['-w', '-o', 'cases', 'cases.c'], { cwd });
    return execFileSync(join(cwd, 'cases'), { encoding: 'utf8', timeout: 20_000 }).split('\n');
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

function match(spec, scanner, start, input) {
  let found = { rule: -1, length: 0 };
  for (let index = 0, state = start; index <= input.length && state !== DEAD_STATE; index++) {
    const range = scanner.rangeStarts.findLastIndex((first) => first <= input.charCodeAt(index));
    const unitClass = index < input.length ? scanner.rangeClasses[range] : END_CLASS;
    state = scanner.transitions[state * scanner.classCount + unitClass];
    const rule = scanner.acceptedRule[state];
    if (rule >= 0) found = { rule, length: index + 1 - scanner.lookahead[state] };
  }
  const head = scanner.heads.find(({ rule }) => rule === found.rule);
  if (!head) return found;
  const [kept] = new RegExp(head.pattern, spec.rules[head.rule].flags).exec(input.slice(0, found.length));
  return { ...found, length: kept.length };
}

function tokens(spec, scanner, { name, input }) {
  const { midLine, lineStart } = scanner.starts[spec.conditions.findIndex((condition) => condition.name === name)];
  let printed = '';
  for (let index = 0; ; ) {
    const start = index === 0 || input[index - 1] === '\n' ? lineStart : midLine;
    const { rule, length } = match(spec, scanner, start, input.slice(index));
    printed += `${/\d/.exec(spec.rules[rule].action.text)[0]}:${length} `;
    if (length === 0) return printed;
    index += length;
  }
}

testWith('flex', 'cc').each(['', '%option caseless'])("random rules give flex's tokens %s", (option) => {
  const random = chooser(SEED + option.length);
  const macros = ['ONE', 'TWO', 'THREE', 'a-name'];
  const names = Array.from({ length: 120 }, (_, index) => `CASE${index}`);
  const lexer = [
    option,
    ...names.map((name) => `${random.pick(['%x', '%x', '%s'])} ${name}`),
    ...macros.map((name, index) => `${name}  ${pattern(random, macros.slice(index + 1), 1)}`),
    '%%',
    ...names.map((name) => ruleSet(random, macros, name)),
    '"ab" T(6);',
    '<*>.|\\n T(7);',
    '<<EOF>> { T(9); return 0; }',
  ].join('\n');
  const inputOf = () => random.some(0, 16, () => random.pick(INPUT)).join('');
  const cases = names.flatMap((name) => random.some(20, 20, () => ({ name, input: inputOf() })));

  const spec = read(lexer, 'bison');
  const scanner = buildScanner(spec, ({ message }) => expect.fail(message));
  expect(scanner.fallbacks).toEqual([]);
  const expected = tokensByFlex(lexer, cases);
  for (const [index, one] of cases.entries()) {
    const rules = spec.conditions.find(({ name }) => name === one.name).rules.map((rule) => spec.rules[rule].span);
    const shown = `${JSON.stringify(one.input)} with ${rules.map(({ start, end }) => lexer.slice(start, end)).join('  ')}`;
    expect(tokens(spec, scanner, one), shown).toBe(expected[index]);
  }
});
