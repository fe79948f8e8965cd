// The data structures under the constructions, on cases that small grammars do not reach.
import { expect, onTestFinished, test, vi } from 'vitest';
import { BitMatrix } from '../../src/lr/bit-matrix';
import { Inclusions } from '../../src/lr/inclusions';
import { Kernels } from '../../src/lr/kernels';
import { numbered, randomSource, seeds, tableOf, variedSketch } from './grammars';

test('solving inclusions gives each row the members of all the rows that it reaches', () => {
  for (const seed of seeds(100)) {
    const random = randomSource(seed);
    const rows = seeds(1 + random(70));
    const included = rows.map(() => seeds(random(4)).map(() => random(rows.length)));
    const sets = new BitMatrix(rows.length, rows.length);
    const inclusions = new Inclusions(rows.length);
    for (const row of rows) {
      sets.add(row, row);
      for (const other of included[row]) inclusions.add(row, other);
    }
    inclusions.solve(sets);
    const reachedFrom = (row) => {
      const reached = new Set([row]);
      for (const each of reached) for (const other of included[each]) reached.add(other);
      return rows.filter((each) => reached.has(each));
    };
    expect(rows.map((row) => sets.columns(row))).toEqual(rows.map(reachedFrom));
  }
});

test('kernels are the same state exactly if they have the same items, though some hashes collide', () => {
  const items = seeds(500);
  const pairs = items.flatMap((one) => items.slice(one + 1).map((other) => [one, other]));
  const kernels = new Kernels(items.length);
  expect(pairs.every((pair, index) => kernels.stateOf(pair, 2) === index)).toBe(true);
  expect(pairs.every((pair, index) => kernels.stateOf(pair.toReversed(), 2) === index)).toBe(true);
});

test.each(['slr', 'lalr', 'ielr', 'lr'])('an %s table is the same when its tokens lie in several words', (type) => {
  for (const seed of seeds(40)) {
    const narrow = numbered(variedSketch(seed, ['left', 'right', 'nonassoc']));
    // Unused tokens after each symbol but `$accept` and `$end` spread the others apart.
    const spread = (symbol) => (symbol < 2 ? symbol : 2 + (symbol - 2) * 15);
    const unused = { ...narrow.symbols[2], name: 'unused' };
    const wide = {
      ...narrow,
      symbols: narrow.symbols.flatMap((symbol, id) => (id < 2 ? [symbol] : [symbol, ...seeds(14).map(() => unused)])),
      productions: narrow.productions.map((each) => ({ ...each, lhs: spread(each.lhs), rhs: each.rhs.map(spread) })),
    };
    const expected = tableOf(narrow, type).rows.map(({ symbols, cells }) => `${symbols.map(spread)} ${cells}`);
    expect(tableOf(wide, type).rows.map(({ symbols, cells }) => `${symbols} ${cells}`)).toEqual(expected);
  }
});

test('tables are the same when all sets of lookaheads have one hash', () => {
  const tables = () => seeds(40).map((seed) => tableOf(numbered(variedSketch(seed, [])), 'lr'));
  const expected = tables();
  for (const method of ['hash', 'hashRow'] as const) vi.spyOn(BitMatrix.prototype, method).mockReturnValue(0);
  onTestFinished(() => void vi.restoreAllMocks());
  expect(tables()).toEqual(expected);
});
