import { expect, test } from 'vitest';
import { checkConflicts } from '../../src/checks/conflicts';
import { checkUselessPrecedence } from '../../src/checks/useless-precedence';
import { DIALECTS } from '../../src/dialect';
import { buildAutomaton, buildTable, reductionsOf, symbolSets } from '../../src/lr';
import { findConflicts, removesShift } from '../../src/lr/conflicts';
import { findExample } from '../../src/lr/examples';
import { StateGraph } from '../../src/lr/examples/state-graph';
import { DOT, leavesOf, type Tree } from '../../src/lr/examples/tree';
import { ACCEPT, isShift } from '../../src/lr/table';
import { describeSketch, numbered, seeds, variedSketch, withMoreStarts } from './grammars';
import { cellAt } from './oracles';

const CASES = Number(process.env.CASES ?? 300);

function build(drawn, type, dialect = DIALECTS.jison) {
  const grammar = numbered(drawn);
  const automaton = buildAutomaton(grammar, type, dialect);
  return { grammar, automaton, table: buildTable(grammar, automaton, dialect), dialect, type };
}

/** Whether each node is a rule of the grammar, or a nullable symbol that derives nothing. */
function isDerivation(grammar, sets, { symbol, children }: Tree): boolean {
  if (!children) return true;
  if (children.length === 0) return sets[symbol].nullable;
  const rhs = children.filter((child) => child !== DOT).map((child) => child.symbol);
  const isRule = grammar.symbols[symbol].productions.some((id) => grammar.productions[id].rhs.join() === rhs.join());
  return isRule && children.every((child) => isDerivation(grammar, sets, child));
}

const holderOfDot = (tree: Tree): Tree | undefined =>
  tree.children?.includes(DOT) ? tree : tree.children?.map(holderOfDot).find(Boolean);

test.each([
  ['one start symbol', (drawn) => drawn],
  ['several start symbols', withMoreStarts],
])('with %s, examples are true derivations, and merging is blamed exactly when LR(1) has no conflict', (_, vary) => {
  const kinds = { ambiguous: 0, 'common-prefix': 0, merged: 0, unknown: 0 };
  for (const seed of seeds(CASES)) {
    const drawn = vary(variedSketch(seed, []), seed);
    const about = describeSketch(drawn);
    const { grammar, automaton, table } = build(drawn, 'lalr');
    const canonical = buildAutomaton(grammar, 'lr');
    const sets = symbolSets(grammar);
    const graph = new StateGraph(grammar, automaton, table);
    for (const conflict of findConflicts(table).slice(0, 8)) {
      const { state, token, production, rival } = conflict;
      const { kind, trees } = findExample(graph, [conflict], { steps: 500 });
      kinds[kind]++;

      const reductions = rival < ~0 ? [production, ~rival] : [production];
      const isGenuine = canonical.states.some(
        ({ kernel }, id) =>
          kernel.join() === automaton.states[state].kernel.join() &&
          reductionsOf(grammar, canonical, id).every(
            (each) => !reductions.includes(each.production) || each.lookaheads.includes(token),
          ),
      );
      expect(kind === 'merged', about).toBe(!isGenuine);

      const [one, other] = trees.map((tree, side) => {
        expect(isDerivation(grammar, sets, tree), about).toBe(true);
        const leaves = leavesOf(tree).map(({ symbol }) => symbol);
        const after = leaves.slice(leaves.indexOf(DOT.symbol) + 1);
        expect(after, about).not.toContain(DOT.symbol);
        // Two reductions can unify before any further token.
        if (kind !== 'ambiguous' || after.length > 0) expect(after[0], about).toBe(token);
        const { symbol, children } = holderOfDot(tree);
        const reduced = grammar.productions[reductions[side]];
        if (reduced)
          expect([symbol, ...children.map((child) => child.symbol)]).toEqual([reduced.lhs, ...reduced.rhs, DOT.symbol]);
        else expect(children[children.indexOf(DOT) + 1].symbol).toBe(token);
        return { root: tree.symbol, before: leaves.slice(0, leaves.indexOf(DOT.symbol)), after };
      });
      if (kind === 'ambiguous') expect(one, about).toEqual(other);
      if (kind === 'common-prefix') expect(one.before, about).toEqual(other.before);
    }
  }
  expect(kinds.ambiguous).toBeGreaterThan(200);
  expect(kinds['common-prefix']).toBeGreaterThan(50);
  expect(kinds.merged).toBeGreaterThan(2);
  expect(kinds.unknown).toBe(0);
});

test('an example uses no shift that precedence has removed', () => {
  let withRemovedShifts = 0;
  for (const seed of seeds(CASES)) {
    const drawn = variedSketch(seed * 2 + 1, ['left', 'nonassoc']);
    const { grammar, automaton, table } = build(drawn, 'lalr');
    if (!table.resolutions.some(removesShift)) continue;
    /** The state after a tree's symbol, or -1 if the table lacks a shift that the tree needs. */
    const after = (state, { symbol, children = [] }: Tree) => {
      if (state < 0) return -1;
      if (symbol === DOT.symbol) return state;
      const target = cellAt(table, state, symbol);
      return isShift(target) && children.reduce(after, state) >= 0 ? target : -1;
    };
    const graph = new StateGraph(grammar, automaton, table);
    for (const conflict of findConflicts(table).slice(0, 4)) {
      const { kind, trees } = findExample(graph, [conflict], { steps: 300 });
      if (kind !== 'ambiguous' || conflict.rival === ACCEPT) continue;
      const fitsFrom = (state) => trees.every((tree) => after(state, tree) >= 0);
      expect([...table.rows.keys()].some(fitsFrom), describeSketch(drawn)).toBe(true);
      withRemovedShifts++;
    }
  }
  expect(withRemovedShifts).toBeGreaterThan(50);
});

test.each(['lr0', 'slr', 'lalr', 'ielr', 'lr'])(
  'a grammar is reported under %s if and only if it has a conflict',
  (type) => {
    for (const seed of seeds(CASES / 4)) {
      const drawn = variedSketch(seed, ['left', 'right', 'nonassoc', 'precedence']);
      const built = build(drawn, type, seed & 4 ? DIALECTS.bison : DIALECTS.jison);
      const problems = [];
      checkConflicts(built, (problem) => problems.push(problem));
      expect(problems.length > 0).toBe(findConflicts(built.table).length > 0);
      expect(JSON.stringify(problems.map(({ message, notes }) => [message, notes])), describeSketch(drawn)).not.toMatch(
        /undefined|NaN/,
      );
    }
  },
);

test('without the precedence lines that are called useless, the table and its conflicts are the same', () => {
  let removed = 0;
  for (const seed of seeds(CASES)) {
    const drawn = variedSketch(seed * 2 + 1, ['left', 'right', 'nonassoc']);
    const built = build(drawn, 'lalr');
    const messages: string[] = [];
    checkUselessPrecedence(built, ({ message }) => messages.push(message));
    const levels = drawn.levels.filter(([, name]) => !messages.some((message) => message.includes(name)));
    removed += drawn.levels.length - levels.length;
    expect(build({ ...drawn, levels }, 'lalr').table, describeSketch(drawn)).toEqual(built.table);
  }
  expect(removed).toBeGreaterThan(100);
});
