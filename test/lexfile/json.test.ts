import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { read, tryRead } from './support';

function frozen(value) {
  if (typeof value === 'object' && !(value instanceof RegExp)) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

test('reads every key, and changes none', () => {
  const spec = read(
    frozen({
      macros: { digit: '[0-9]', number: '{digit}+' },
      startConditions: { shared: 0, alone: 1 },
      options: { flex: true, 'case-insensitive': true },
      actionInclude: 'before();',
      moduleInclude: 'after();',
      rules: [
        ['if', 'return 1'],
        [['alone'], '{number}', 'return 2'],
        [['*'], '$', 'return 3'],
      ],
    }),
  );
  expect(spec).toMatchObject({
    matching: 'longest-rule',
    rules: [
      { pattern: 'if', flags: 'i' },
      { pattern: '(([0-9])+)' },
      { pattern: '$' },
      { pattern: '.', implicit: true },
    ],
    conditions: [
      { name: 'INITIAL', inclusive: true, rules: [0, 2, 3] },
      { name: 'shared', inclusive: true, rules: [0, 2, 3] },
      { name: 'alone', inclusive: false, rules: [1, 2] },
    ],
    actionPrelude: [{ text: 'before();' }],
    epilogue: [{ text: 'after();' }],
  });
});

test('takes a RegExp as it is, from any realm', () => {
  const rules = [/a{x}/gi, /b/y, runInNewContext('/c/s')].map((regex) => [regex, '']);
  expect(read({ macros: { x: 'y' }, rules }).rules).toMatchObject([
    { pattern: 'a{x}', flags: 'i', unanchored: true },
    { pattern: 'b', flags: '', unanchored: false },
    { pattern: 'c', flags: 's', unanchored: true },
  ]);
});

test.each([
  'function () { return 1; }',
  'function(){return 1;}',
  'function named /* { */ (a = {}, { b } = {})\n{ return 1; }',
  '() => { return 1; }',
  '() => 1',
  'a => 1',
  '({ method() { return 1; } }).method',
])('takes the body of %j', (source) => {
  const { rules } = read({ rules: [['a', runInNewContext(`(${source})`)]] });
  expect(rules[0].action.text.trim()).toBe('return 1;');
});

test.each([
  [{ rules: {} }, '"rules" of the lexer must be an array'],
  [{ rules: ['a'] }, 'rule 1 of the lexer must be [pattern, action] or [conditions, pattern, action]'],
  [{ rules: [[1, '']] }, 'the pattern in rule 1 of the lexer must be a string or a RegExp'],
  [{ rules: [['a', {}]] }, 'the action in rule 1 of the lexer must be a string or a function'],
  [{ rules: [[[{}], 'a', '']] }, 'a start condition in rule 1 of the lexer must be a string'],
  [{ macros: { a: {} } }, 'the macro a of the lexer must be a string'],
  [{ rules: [['a)|(b', '']] }, "this pattern is not a valid regex: unmatched ')'"],
  [{ rules: [[['quoted'], 'a', '']] }, 'the start condition quoted is not declared'],
])('refuses %j', (json, message) => {
  expect(tryRead(json).problems).toMatchObject([{ severity: 'error', message }]);
});
