import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { DIALECTS } from '../../src/dialect';
import { buildAutomaton, buildTable, itemsOf, symbolSets } from '../../src/lr';
import { buildLlTable } from '../../src/lr/ll';
import { ACCEPT, FORBIDDEN } from '../../src/lr/table';
import { describeSketch, numbered, randomSketch, type Sketch, seeds } from './grammars';

const require = createRequire(import.meta.url);
const jison = require('jison');
jison.print = () => {};

// jison's union can list a token twice in a FOLLOW set, and then counts its conflicts twice.
require('jison/lib/util/set').Set.union = (set, others) => {
  for (const member of others) if (!set.includes(member)) set.push(member);
};

function jisonGenerator({ rules, levels }: Sketch, options) {
  const bnf = {};
  for (const { lhs, rhs, prec } of rules) bnf[lhs] = [...(bnf[lhs] ?? []), [rhs.join(' '), { prec }]];
  // jison looks for `onDemandLookahead` on the grammar.
  return new jison.Generator({ bnf, operators: levels, ...options }, options);
}

/** jison pools the lookaheads of rules with equal right sides, so it is an oracle for LALR only without them. */
const hasEqualRightSides = ({ rules }: Sketch) => new Set(rules.map(({ rhs }) => rhs.join())).size < rules.length;

function inJisonForm(grammar, table) {
  const action = (cell) => (cell === FORBIDDEN ? undefined : cell === ACCEPT ? [3] : cell > 0 ? [1, cell] : [2, ~cell]);
  return {
    table: table.rows.map(({ symbols, cells }) =>
      Object.fromEntries(
        [...symbols].map((id, at) => [id, grammar.symbols[id].terminal ? action(cells[at]) : cells[at]]),
      ),
    ),
    defaultActions: Object.fromEntries(
      [...table.defaultReductions].flatMap((id, state) => (id ? [[state, [2, id]]] : [])),
    ),
    conflicts: table.resolutions.filter(({ by }) => by === 'default').length,
    resolutions: table.resolutions
      .map(({ state, token, production }) => `${state} ${grammar.symbols[token].name} ${production}`)
      .sort(),
  };
}

describe.each([{ type: 'lr0' }, { type: 'slr' }, { type: 'lalr' }, { type: 'lalr', onDemandLookahead: true }])(
  '%o',
  (options) => {
    test("items, tables and conflicts are jison's", () => {
      let compared = 0;
      for (const seed of seeds(400)) {
        const sketch = randomSketch(seed, seed % 2 ? ['left', 'right', 'nonassoc'] : []);
        if (options.type === 'lalr' && hasEqualRightSides(sketch)) continue;
        const grammar = numbered(sketch);
        const automaton = buildAutomaton(grammar, options.type);
        const table = buildTable(grammar, automaton, DIALECTS.jison, options);
        // jison crashes on a row whose one entry is forbidden.
        if (table.rows.some(({ cells }) => cells.length === 1 && cells[0] === FORBIDDEN)) continue;
        const theirs = jisonGenerator(sketch, options);
        expect(inJisonForm(grammar, table), describeSketch(sketch)).toStrictEqual({
          table: theirs.table,
          defaultActions: theirs.defaultActions,
          conflicts: theirs.conflicts,
          resolutions: theirs.resolutions
            .map(([state, token, { production }]) => `${state} ${token} ${production.id}`)
            .sort(),
        });
        expect(automaton.states.map((_, state) => itemsOf(grammar, automaton, state))).toEqual(
          theirs.states._items.map((state) =>
            state._items.map((item) => ({ production: item.production.id, dot: item.dotPosition })),
          ),
        );
        compared++;
      }
      expect(compared).toBeGreaterThan(100);
    });
  },
);

test("the LL(1) table and the sets behind it are jison's", () => {
  for (const seed of seeds(200)) {
    const sketch = randomSketch(seed);
    const grammar = numbered(sketch);
    const name = (id) => grammar.symbols[id].name;
    const named = (map, value) => Object.fromEntries([...map].map(([id, entry]) => [name(id), value(entry)]));
    const theirs = jisonGenerator(sketch, { type: 'll' });
    const { rows, conflicts } = buildLlTable(grammar);
    expect(
      named(rows, (row) => named(row, (ids) => ids)),
      describeSketch(sketch),
    ).toEqual(theirs.table);
    expect(conflicts).toBe(theirs.conflicts);
    symbolSets(grammar).forEach(({ nullable, first, follow }, id) => {
      const nonterminal = theirs.nonterminals[name(id)];
      if (!nonterminal) return;
      expect([nullable, new Set(first.map(name)), new Set(follow.map(name))]).toEqual([
        nonterminal.nullable,
        new Set(nonterminal.first),
        new Set(nonterminal.follows),
      ]);
    });
  }
});
