// Random grammars with `error` rules, whose parsers log each report and each reduction, here and in Bison's C.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { randomSource, variedSketch } from '../lr/grammars';
import { load } from '../support/parsers';
import { testWith } from '../support/tools';
import { cases, damagedSentence, outcomeOf, picker, withErrorRules } from './support';

const folder = mkdtempSync(join(tmpdir(), 'zubr-recovery-'));
afterAll(() => rmSync(folder, { recursive: true }));

const ALPHABET = ['A', 'B', 'C', 'D'];
const LANGUAGES = 40;
const STEP_LIMIT = 200;

/** Many small grammars in one, since Bison and gcc take long to start. A first token chooses among them. */
function randomGrammar(batch) {
  const random = randomSource(batch);
  const sketches = Array.from({ length: LANGUAGES }, (_, id) =>
    withErrorRules(variedSketch(2 * (batch * LANGUAGES + id), []), random),
  );
  const rules = sketches.flatMap((drawn, id) =>
    drawn.rules.map(({ lhs, rhs }) => {
      const steps = rhs.includes('error') ? ['', '', 'yyerrok;', 'yyclearin;'] : [...Array(12).fill(''), 'YYERROR;'];
      const names = rhs.map((name) => (/^[a-z]$/.test(name) ? name + id : name));
      return { rule: `${lhs}${id}: ${names.join(' ')}`, step: picker(random)(steps) };
    }),
  );
  const ids = [...sketches.keys()];
  const text = [
    `%token A B C D ${ids.map((id) => `L${id}`).join(' ')}\n%define lr.type lalr\n%%`,
    `top: ${ids.map((id) => `L${id} s${id}`).join(' | ')};`,
    ...rules.map(
      ({ rule, step }, id) => `${rule} { note(${id}, @$.first_column, @$.last_column, YYRECOVERING()); ${step} };`,
    ),
  ].join('\n');
  const inputs = ids.flatMap((id) =>
    Array.from(
      { length: 15 },
      () => `${id} ${damagedSentence(sketches[id], random, ALPHABET, 3).slice(0, 12).join('')}`,
    ),
  );
  return { text, inputs };
}

function logsOfBison(text, inputs) {
  const source = `%locations
%initial-action { @$.first_column = @$.last_column = 0; }
%code {
#include <stdio.h>
#include <stdlib.h>
#define note(rule, first, last, recovering) printf("%d@%d-%d/%d ", rule, first, last, recovering); if (++steps > ${STEP_LIMIT}) { printf("endless"); YYABORT; }
char line[99], *next; int steps;
int yylex(void) {
  yylloc.first_column = next - line;
  int token = next == line ? L0 + strtol(line, &next, 10) : *next == '\\n' ? 0 : A + *next++ - 'A';
  if (*next == ' ') next++;
  yylloc.last_column = next - line;
  return token;
}
void yyerror(const char *message) { printf("error@%d ", yylloc.first_column); }
}
${text}
%%
int main(void) { while (steps = 0, next = fgets(line, 99, stdin)) puts(yyparse() ? "failed" : "accepted"); }`;
  writeFileSync(join(folder, 'g.y'), source);
  execFileSync('bison', ['-Wnone', '-o', 'g.c', 'g.y'], { cwd: folder });
  execFileSync('gcc', ['-w', '-o', 'g', 'g.c'], { cwd: folder });
  return execFileSync(join(folder, 'g'), {
    input: `${inputs.join('\n')}\n`,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  }).split('\n');
}

function logsOfZubr(text, inputs) {
  const lexer = '%%\n[0-9]+" " return `L${Number(yytext)}`;\n[A-D] return yytext;';
  const { parser } = load(text.replaceAll('note(', 'yy.note('), { dialect: 'bison', lexer });
  return inputs.map((input) => {
    let log = '';
    parser.yy.note = (rule, first, last, recovering) => (log += `${rule}@${first}-${last}/${+recovering} `);
    parser.yy.parseError = (_, { column }) => (log += `error@${column - 1} `);
    const failed = 'error' in outcomeOf(() => parser.parse(input));
    return log + (failed ? 'failed' : 'accepted');
  });
}

testWith('bison', 'gcc')("reports, reductions and locations come in Bison's order", () => {
  let recovered = 0;
  for (const batch of cases(2)) {
    const { text, inputs } = randomGrammar(batch);
    const [expected, actual] = [logsOfBison, logsOfZubr].map((logsOf) => logsOf(text, inputs));
    inputs.forEach((input, at) => {
      // Where Bison would never end, it is enough that zubr has.
      if (expected[at].includes('endless')) return;
      const rules = text.split('\n').filter((line) => new RegExp(`^[a-z]${Number.parseInt(input, 10)}:`).test(line));
      expect(actual[at], `${input} in\n${rules.join('\n')}\n`).toBe(expected[at]);
      if (/error.*accepted/.test(actual[at])) recovered++;
    });
  }
  expect(recovered).toBeGreaterThan(100);
});
