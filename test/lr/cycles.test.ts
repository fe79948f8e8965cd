import { expect, test } from 'vitest';
import { DIALECTS } from '../../src/dialect';
import { END_SYMBOL } from '../../src/grammar/grammar';
import { canLoop } from '../../src/lr/cycles';
import { describeSketch, numbered, randomSketch, seeds, sketch, tableOf } from './grammars';
import { alphabetOf, feed } from './oracles';

/** Whether the parser gets stuck after one of its first hundred viable prefixes. */
function isSeenToLoop(grammar, table): boolean {
  const stacks = [[0]];
  for (const before of stacks) {
    for (const token of [END_SYMBOL, ...alphabetOf(grammar)]) {
      const { stack, isEndless } = feed(grammar, table, before, token);
      if (isEndless) return true;
      if (stack && stack.length < 10 && stacks.length < 100) stacks.push(stack);
    }
  }
  return false;
}

test('every table on which a parser is seen to loop is found, and few others', () => {
  const counts = { seen: 0, found: 0 };
  for (const seed of seeds(Number(process.env.CASES ?? 600))) {
    const drawn = randomSketch(seed, seed & 1 ? ['left', 'right'] : []);
    const grammar = numbered(drawn);
    const table = tableOf(grammar, 'lalr', seed & 2 ? DIALECTS.bison : DIALECTS.jison);
    const [seen, found] = [isSeenToLoop(grammar, table), canLoop(grammar, table, false)];
    if (seen) expect(found, describeSketch(drawn)).toBe(true);
    counts.seen += Number(seen);
    counts.found += Number(found);
  }
  expect(counts.seen).toBeGreaterThan(20);
  expect(counts.found).toBeLessThan(counts.seen * 1.5);
});

test.each([
  ['a symbol derives itself', 's: t; a: a | X; t: a', true],
  ['the stack grows by an empty symbol', 's: e s X | Y; e: %prec Y', true],
  ['the end of input is shifted again and again', 's: X t; t: $end t | Y', true],
  ['only default reductions close the cycle', 's: q p q | | ; p: p | s A s; q: p B q | | s', true],
  ['the conflict is resolved against the cycle', 's: a; a: a | X', false],
  ['a list is left recursive', 's: s X | ', false],
])('whether a table can loop where %s', (_, rules, loops) => {
  const grammar = numbered(sketch(rules, 'left Y'));
  expect(canLoop(grammar, tableOf(grammar, 'lalr', DIALECTS.bison), false)).toBe(loops);
});

test('a parser that reduces on errors is guarded wherever the grammar has a cycle', () => {
  const guarded = (rules) => {
    const grammar = numbered(sketch(rules));
    return canLoop(grammar, tableOf(grammar, 'lalr', DIALECTS.bison), true);
  };
  expect(['s: a; a: a | X', 's: s X | '].map(guarded)).toEqual([true, false]);
});
