import { expect, test } from 'vitest';
import { restoreConditions, saveConditions } from '../../src/runtime/services/editor/saved-conditions';

test('a stack is restored to any earlier copy, whatever has been pushed, popped or replaced since', () => {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  const stack = ['INITIAL'];
  const copies = [];
  let last = saveConditions(stack, undefined);
  for (let step = 0; step < 2000; step++) {
    stack.splice(Math.max(stack.length - below(4), 0), 4, ...Array.from({ length: below(8) }, () => 'abc'[below(3)]));
    last = saveConditions(stack, last);
    copies.push({ saved: last, names: stack.join() });
    if (below(20) > 0) continue;
    const { saved, names } = copies[below(copies.length)];
    restoreConditions(stack, last, saved);
    last = saved;
    expect(stack.join()).toBe(names);
  }
});
