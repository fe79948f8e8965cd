import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkConflicts } from '../../src/checks/conflicts';
import { checkUselessPrecedence } from '../../src/checks/useless-precedence';
import { type Problem, toDiagnostic } from '../../src/diagnostics';
import { loadGrammar } from '../../src/grammar/load';
import { buildAutomaton, buildTable } from '../../src/lr';
import { renderDiagnostic } from '../../src/render';
import { seeds } from './grammars';

const folder = new URL('fixtures/', import.meta.url);
const fixture = (name: string) => readFileSync(new URL(`${name}.jison`, folder), 'utf8');

function check(text: string, { type = 'lalr', thorough = true, filename = 'grammar' } = {}): Problem[] {
  const { grammar, dialect } = loadGrammar(text, { filename }, () => {});
  const automaton = buildAutomaton(grammar, type, dialect);
  const table = buildTable(grammar, automaton, dialect);
  const problems: Problem[] = [];
  checkConflicts({ grammar, automaton, table, dialect, type, thorough }, (problem) => problems.push(problem));
  checkUselessPrecedence({ grammar, table }, (problem) => problems.push(problem));
  return problems;
}

const names = readdirSync(folder).flatMap((file) => file.match(/^(.*)\.jison$/)?.[1] ?? []);

test.each(names)('%s', async (name) => {
  const problems = check(fixture(name), { filename: `${name}.jison`, type: name === 'needs-lalr' ? 'slr' : 'lalr' });
  const text = problems.map((problem) => `${renderDiagnostic(toDiagnostic(problem))}\n`).join('\n');
  await expect(text).toMatchFileSnapshot(`fixtures/${name}.txt`);
});

test.each(['operators', 'dangling-else', 'merged-states', 'ambiguous-reductions'])(
  'an ordinary build says as much about %s',
  (name) => {
    const notes = (thorough) => check(fixture(name), { thorough }).map((problem) => problem.notes);
    expect(notes(false)).toEqual(notes(true));
  },
);

test.each([
  ['operators', ''],
  ['one-missing-line', ''],
  ['misspelt-prec', ''],
  ['rule-without-operator', 'e op e'],
  ['dangling-else', 'IF NAME THEN statement'],
])('the lines suggested for %s end its conflicts', (name, rule) => {
  const text = fixture(name);
  const advice = check(text)[0].notes.at(-1);
  const line = advice.match(/`(%(?:left|right) .*?)`/)?.[1] ?? '';
  const prec = advice.match(/`(%prec .*?)`/)?.[1] ?? '';
  expect(check(text.replace('%%', `${line}\n%%`).replace(rule, `${rule} ${prec}`))).toEqual([]);
});

test.each([
  ['merged-states', 'lalr'],
  ['needs-lalr', 'slr'],
  ['needs-lalr', 'lr0'],
])('the parser type suggested for %s under %s ends its conflicts', (name, type) => {
  const [problem, ...others] = check(fixture(name), { type });
  expect(others).toEqual([]);
  expect(check(fixture(name), { type: problem.notes.at(-1).match(/`-p (\w+)`/)[1] })).toEqual([]);
});

test('readings hold both derivations as data', () => {
  const [e, plus, dot] = ['e', "'+'", '•'].map((symbol) => ({ symbol }));
  const node = (...children) => ({ symbol: 'e', children });
  expect(check("%%\ne : e '+' e | N ;")[0].readings).toEqual([
    { label: "shift '+'", derivation: node(e, plus, node(e, dot, plus, e)) },
    { label: "reduce by `e: e '+' e`", derivation: node(node(e, plus, e, dot), plus, e) },
  ]);
});

test('an ordinary build reports three causes, and a thorough one all', () => {
  const rules = seeds(8).map((n) => `a${n} : X ; b${n} : X ;`);
  const text = `%%\ns : ${seeds(8)
    .map((n) => `K${n} a${n} | K${n} b${n}`)
    .join(' | ')} ;\n${rules.join('\n')}`;
  expect(check(text)).toHaveLength(8);
  const problems = check(text, { thorough: false });
  expect(problems).toHaveLength(4);
  expect(problems[3]).toMatchObject({
    code: 'more-conflicts',
    message: '5 more conflicts with 5 causes, the first at this rule',
  });
  expect(problems[3].notes.join()).toMatch(/--check.*`%expect 0` and `%expect-rr 8`/);
});

test.each([
  [
    'deep',
    `s : n0 Y | X Y Z ;\n${seeds(5000)
      .map((n) => `n${n} : n${n + 1} ;`)
      .join('\n')}\nn5000 : X ;`,
  ],
  ['long', `s : a | b ; a : ${'X '.repeat(5000)}; b : ${'X '.repeat(5000)};`],
])('a very %s conflict gets a short report', (_, rules) => {
  const [problem] = check(`%%\n${rules}`);
  expect(problem.code).toMatch(/-conflict$/);
  expect(renderDiagnostic(toDiagnostic(problem)).length).toBeLessThan(3000);
});
