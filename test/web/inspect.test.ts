import { expect, test } from 'vitest';
import { inspect } from '../../src/playground/workers/inspect';

test('a value is written as the JavaScript that makes it', () => {
  const value = {
    plain: [1, -0, Number.NaN, 2n, null, undefined, 'a"\n', /x/g, new Date(0)],
    'not a name': new Map([['key', new Set([{}, []])]]),
  };
  expect(new Function(`return ${inspect(value)}`)()).toEqual(value);
  expect(inspect({ a: [1, { b: 2 }] })).toBe('{ a: [1, { b: 2 }] }');
});

test('a cycle is cut, and a shared value is not', () => {
  const shared = [1];
  const value = { first: shared, second: shared };
  value.self = value;
  expect(inspect(value)).toBe('{ first: [1], second: [1], self: /* circular */ {} }');
});

test('a deep or exponentially shared value is abridged', () => {
  let value = [];
  for (let depth = 0; depth < 100_000; depth++) value = [value, value];
  expect(inspect(value)).toContain('/* … */');
});
