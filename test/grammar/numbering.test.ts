import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test, vi } from 'vitest';
import { DIALECTS } from '../../src/dialect';
import { buildAutomaton, buildTable } from '../../src/lr';
import { countConflicts, findConflicts } from '../../src/lr/conflicts';
import { testWith } from '../support/tools';
import { examine, filesOf, grammarOf, rulesOf } from './loading';
import { randomGrammars } from './random-grammars';

const require = createRequire(import.meta.url);
const jison = require('jison');
const gho = require('jison-gho');

const folder = mkdtempSync(join(tmpdir(), 'zubr-grammar-'));
afterAll(() => rmSync(folder, { recursive: true }));
const runs = (count) => ({ seed: 1, numRuns: Number(process.env.CASES ?? count) });

const idsOf = ({ symbols, synonyms }) =>
  Object.fromEntries([...symbols.flatMap(({ name }, id) => (name ? [[name, id]] : [])), ...synonyms]);
const rulesWithLevels = (grammar) =>
  rulesOf(grammar).map((rule, index) => [rule, grammar.productions[index + 1].precedence]);
const peerRules = (productions) =>
  productions.map(({ symbol, handle, precedence }) => [`${symbol}: ${handle.join(' ')}`.trim(), precedence]);

/** jison's reader keeps %ebnf on for later grammars, so each kind of grammar gets its own. */
function freshJisonReader() {
  for (const name of ['ebnf-parser', 'ebnf-parser/parser']) delete require.cache[require.resolve(name)];
  return require('ebnf-parser');
}

/** No table is built. */
function jisonGrammar(text, reader) {
  const generator = Object.assign(Object.create(jison.LLGenerator.prototype), { productions: [] });
  generator.processGrammar(reader.parse(text));
  return generator;
}

test.each([false, true])("ids, rules and levels are jison's, with EBNF %s", (ebnf) => {
  const reader = freshJisonReader();
  const property = fc.property(randomGrammars({ ebnf }), (text) => {
    const grammar = grammarOf(text);
    const peer = jisonGrammar(text, reader);
    expect(rulesWithLevels(grammar)).toEqual(peerRules(peer.productions.slice(1)));
    // A token that jison sees only with an alias has no id there, and takes that of the alias here.
    const expected = { ...peer.symbols_ };
    for (const [name, id] of Object.entries(peer.symbols_)) {
      const base = name.replace(/\[.*/, '');
      if (base in expected) continue;
      expected[base] = id;
      delete expected[name];
    }
    expect(idsOf(grammar)).toEqual(expected);
  });
  fc.assert(property, runs(150));
});

function ghoGrammar(text, options = {}) {
  const generator = Object.assign(Object.create(gho.LLGenerator.prototype), {
    options: gho.mkStdOptions(options),
    warn() {},
    trace() {},
  });
  const { bnf, operators = [] } = gho.ebnfParser.parse(text);
  const levels = operators.flatMap(([, ...names], index) => names.map((name) => [name, { precedence: index + 1 }]));
  generator.buildProductions(bnf, (generator.productions = []), {}, [], Object.fromEntries(levels));
  return generator;
}

test.each([
  [false, 2],
  [true, 2],
  [false, 1],
])("ids, rules and levels are jison-gho's, with EBNF %s and compression %s", (ebnf, compressTables) => {
  const property = fc.property(randomGrammars({ ebnf }), (text) => {
    // In EBNF, jison-gho fails on %prec without an action.
    fc.pre(!ebnf || !/%prec \S+\n/.test(text));
    const grammar = grammarOf(text, { dialect: 'gho', overrides: { compressTables } });
    const peer = ghoGrammar(text, { compressTables });
    expect(rulesWithLevels(grammar)).toEqual(peerRules(peer.productions));
    expect(idsOf(grammar)).toEqual(peer.symbols_);
  });
  fc.assert(property, runs(40));
});

test("imported ids are jison-gho's", () => {
  const path = join(folder, 'ids.json');
  const table = '{ NUM: 9, plus: "+", later: true, unused: 4, e: 6, EOF: 1 } // ids';
  writeFileSync(path, table);
  const text = `%import symbols ${JSON.stringify(path)}\n%%\ns: e EOF; e: NUM | e plus later '-' ;`;
  vi.spyOn(console, 'log').mockImplementation(() => {});
  const expected = new gho.Generator(text).symbols_;
  vi.restoreAllMocks();
  const options = { dialect: 'gho', readFile: filesOf({ [path]: table }) };
  expect(idsOf(grammarOf(text, options))).toEqual(expected);
  const generated = `var parser = {\nsymbols_: ${JSON.stringify(expected)},\nterminals_: {}};`;
  expect(idsOf(grammarOf(text, { ...options, readFile: () => generated }))).toEqual(expected);
});

testWith('bison')("rules and conflicts are Bison's, with mid-rule actions and aliases", () => {
  let compared = 0;
  const property = fc.property(randomGrammars({ ebnf: false, midRule: true }), (rules) => {
    const text = `%token NUM ID x LOW LE "<="\n${rules.replaceAll('\n  ;', '')}`;
    const { grammar, codes } = examine(text, { dialect: 'bison' });
    // Bison renumbers useless rules.
    if (codes.includes('unreachable-rule') || codes.includes('unproductive-rule')) return;
    writeFileSync(join(folder, 'g.y'), text);
    const env = { ...process.env, LC_ALL: 'C', M4: 'true' };
    const { stderr } = spawnSync('bison', ['--report=state', 'g.y'], { cwd: folder, encoding: 'utf8', env });
    const report = readFileSync(join(folder, 'g.output'), 'utf8');
    let lhs = '';
    const listed = [
      ...report
        .slice(report.search(/^Grammar$/m), report.indexOf('Terminals, with'))
        .matchAll(/^ +\d+ +(\S+:|\|)(.*)/gm),
    ].map(([, head, rhs]) => {
      if (head !== '|') lhs = head;
      return lhs + rhs.replace(/ (?:%empty|ε)|'/g, '').replaceAll('"<="', 'LE');
    });
    expect(rulesOf(grammar)).toEqual(listed.slice(1));
    const table = buildTable(grammar, buildAutomaton(grammar, 'lalr', DIALECTS.bison), DIALECTS.bison);
    const count = (kind) => Number(stderr.match(`(\\d+) ${kind}/reduce conflict`)?.[1] ?? 0);
    expect(countConflicts(findConflicts(table))).toEqual({
      shiftReduce: count('shift'),
      reduceReduce: count('reduce'),
    });
    compared++;
  });
  fc.assert(property, runs(120));
  expect(compared).toBeGreaterThan(10);
});
