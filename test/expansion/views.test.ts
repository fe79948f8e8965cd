import { expect, test } from 'vitest';
import { grammarViews } from '../../src/compat/views';
import { built } from './support';

test("jison's views list the productions of the table, and know what an inlined rule derives", () => {
  const { productions, nullable, first, nonterminals } = grammarViews(built('s: a X; %inline a: %empty | A;').grammar);
  expect(productions.slice(1).map(String)).toEqual(['s -> X', 's -> A X']);
  expect([nullable('a'), first(['a', 'X']), nonterminals.a.follows]).toEqual([true, ['A', 'X'], ['X']]);
});
