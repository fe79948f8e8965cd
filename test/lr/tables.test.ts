import { describe, expect, test } from 'vitest';
import { Refusal } from '../../src/diagnostics';
import { DIALECTS } from '../../src/dialect';
import { buildAutomaton, buildTable, reductionsOf, transitionsOf } from '../../src/lr';
import { ACCEPT, FORBIDDEN } from '../../src/lr/table';
import { describeSketch, numbered, type Sketch, seeds, sketch, tableOf, variedSketch } from './grammars';
import { accepts, alphabetOf, cellAt, derives, stringsUpTo } from './oracles';

test('a table accepts only sentences, and all of them when it has no conflict', () => {
  const exact = { lr0: 0, slr: 0, lalr: 0, ielr: 0, lr: 0 };
  for (const seed of seeds(300)) {
    const drawn = variedSketch(seed, []);
    const grammar = numbered(drawn);
    const strings = stringsUpTo(alphabetOf(grammar), 4);
    const sentences = new Set(strings.filter((tokens) => derives(grammar, tokens)));
    for (const type of Object.keys(exact)) {
      const table = tableOf(grammar, type);
      const accepted = strings.filter((tokens) => accepts(grammar, table, tokens));
      const expected =
        table.resolutions.length > 0 ? accepted.filter((tokens) => sentences.has(tokens)) : [...sentences];
      expect(accepted, `${type}\n${describeSketch(drawn)}`).toEqual(expected);
      if (table.resolutions.length === 0) exact[type]++;
    }
  }
  expect(exact.lr0).toBeGreaterThan(10);
  expect(exact.slr).toBeGreaterThan(exact.lr0);
  expect(exact.lalr).toBeGreaterThan(exact.slr);
  expect(exact.ielr).toBe(exact.lr);
});

test('LALR lookaheads are those of the canonical states with one core, merged', () => {
  for (const seed of seeds(300)) {
    const grammar = numbered(variedSketch(seed, []));
    const [lalr, canonical] = ['lalr', 'lr'].map((type) => {
      const automaton = buildAutomaton(grammar, type);
      return new Set(
        automaton.states.flatMap(({ kernel }, state) =>
          reductionsOf(grammar, automaton, state).flatMap(({ production, lookaheads }) =>
            lookaheads.map((token) => `${kernel} ${production} ${token}`),
          ),
        ),
      );
    });
    expect(lalr).toEqual(canonical);
  }
});

describe('resolving', () => {
  /** The row of the state that some symbols lead to, by name. */
  function rowAfter(drawn: Sketch, path: string, switches) {
    const grammar = numbered(drawn);
    const automaton = buildAutomaton(grammar, 'lalr');
    const table = buildTable(grammar, automaton, switches);
    const idOf = (name) => grammar.symbols.findIndex((symbol) => symbol.name === name);
    let state = 0;
    for (const name of path.split(' ')) {
      state = transitionsOf(automaton, state).find(({ symbol }) => symbol === idOf(name)).target;
    }
    return { cell: (name) => cellAt(table, state, idOf(name)), byDefault: table.defaultReductions[state], table };
  }

  test('of two reductions, the first item or the first rule wins', () => {
    const drawn = sketch('s: b | a; a: N; b: N');
    expect(rowAfter(drawn, 'N', DIALECTS.jison).cell('$end')).toBe(~4);
    expect(rowAfter(drawn, 'N', DIALECTS.bison).cell('$end')).toBe(~3);
  });

  test('a second reduction refills a cell that %nonassoc emptied only in item order', () => {
    const drawn = sketch('s: a < | b < | N < N; a: N %prec <; b: N', 'nonassoc <');
    expect(rowAfter(drawn, 'N', DIALECTS.jison).cell('<')).toBe(~5);
    expect(rowAfter(drawn, 'N', DIALECTS.bison).cell('<')).toBe(FORBIDDEN);
  });

  test('%precedence orders levels and leaves ties in conflict', () => {
    const { table } = rowAfter(sketch('e: e + e | e * e | N', 'precedence +', 'precedence *'), 'N', DIALECTS.bison);
    expect(table.resolutions.map(({ by }) => by)).toEqual(['default', 'precedence', 'precedence', 'default']);
  });

  test.each([
    ['s: a X; a: N', 'N', [2, 2, 2]],
    ['s: a X | a Y; a: N', 'N', [0, 3, 3]],
    ['s: N a X; a: ', 'N', [0, 2, 2]],
    ['e: e + e | N', 'e + e', [0, 1, 1]],
    ['e: e < e | N', 'e < e', [0, 0, 0]],
  ])('default reductions in %s after %s', (rules, path, expected) => {
    const drawn = sketch(rules, 'left +', 'nonassoc <');
    expect(Object.values(DIALECTS).map((switches) => rowAfter(drawn, path, switches).byDefault)).toEqual(expected);
  });

  test("the end of input is shifted in a user's rule, and accepted after the start symbol", () => {
    const drawn = sketch('s: e $end; e: N');
    expect(rowAfter(drawn, 'e', DIALECTS.gho).cell('$end')).toBeGreaterThan(0);
    expect(rowAfter(drawn, 'e $end', DIALECTS.gho).byDefault).toBe(1);
    expect(rowAfter(sketch('s: s $end | N'), 's', DIALECTS.gho).cell('$end')).toBe(ACCEPT);
  });
});

describe('size', () => {
  test.each(['slr', 'lalr', 'ielr', 'lr'])('%s does not recurse on the depth of a grammar', (type) => {
    const depth = 20_000;
    const rules = seeds(depth).map((at) => ({ lhs: `n${at}`, rhs: [at + 1 < depth ? `n${at + 1}` : 'X'] }));
    expect(tableOf(numbered({ rules, levels: [] }), type).rows).toHaveLength(depth + 2);
  });

  test('a grammar with exponentially many states is refused', () => {
    // Rule i reads any letters but its own, so a state has to remember the set of letters seen.
    const letters = seeds(24);
    const rules = [
      ...letters.map((own) => ({ lhs: 's', rhs: [`n${own}`] })),
      ...letters.flatMap((own) =>
        letters.map((at) => ({ lhs: `n${own}`, rhs: at === own ? ['X'] : [`T${at}`, `n${own}`] })),
      ),
    ];
    expect(() => tableOf(numbered({ rules, levels: [] }), 'lalr')).toThrow(Refusal);
  });
});
