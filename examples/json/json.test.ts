import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compile } from '../../src/compile';
import { load } from '../../test/support/parsers';

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const grammar = read('json.jison');
const { parse } = load(grammar);

function outcome(parser, text) {
  try {
    return { value: parser(text) };
  } catch {
    return 'rejected';
  }
}

function expectAgreement(text) {
  expect(outcome(parse, text)).toEqual(outcome(JSON.parse, text));
}

test('the grammar has no warnings', () => {
  expect(compile(grammar).diagnostics).toEqual([]);
});

test.each([read('sample.txt'), '-0', '1E+2', '"\\ud83e\\uddac\\/\\\\n"', '"\ud83e \u2028"', '{"a":1,"b":2,"a":3}'])(
  'reads %j',
  (text) => expect(parse(text)).toEqual(JSON.parse(text)),
);

test.each(['', '01', '1.', '+1', '[1,]', '{"a":1,}', "'a'", '"\t"', '"\\x41"', '\u00a01', 'nul', '1 2'])(
  'rejects %j',
  (text) => expect(() => parse(text)).toThrow(/^1:\d+: unexpected/),
);

test('__proto__ is an ordinary key', () => {
  const object = parse('{"__proto__": {"admin": true}}');
  expect(Object.keys(object)).toEqual(['__proto__']);
  expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
});

test('agrees with JSON.parse on random texts, whole and damaged', () => {
  const insertion = fc.constantFrom('', ...'"\\,:[]{}0-.e \n');
  const property = fc.property(fc.json({ stringUnit: 'binary' }), fc.nat(), insertion, (text, place, inserted) => {
    const at = place % text.length;
    expectAgreement(text);
    expectAgreement(text.slice(0, at) + inserted + text.slice(at + 1));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('nesting does not use the call stack', () => {
  expect(parse('['.repeat(100_000) + ']'.repeat(100_000))).toHaveLength(1);
});
