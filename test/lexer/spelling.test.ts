import { expect, test } from 'vitest';
import { spellingOf } from '../../src/lexer/spelling';
import { specOf } from './support';

const spell = (rule) => spellingOf(specOf([rule]).rules[0]);

test.each([
  [/Select\b/i, 'Select'],
  [/\+\+(?!=)/, '++'],
  [/[Ss][eE]t/, 'Set'],
  [/not\s+in\s*\(/, 'not in('],
  [/end[ \t]+if/, 'end if'],
  [/<>|!=/, '<>'],
  [/(-(a|b)-)?calcs?/, 'calc'],
  [/\.{3}/, '...'],
  [/(\r?\n)+/, '\n'],
  [/\u{1f600}/u, '😀'],
])('%s is spelled %j', (rule, text) => {
  expect(spell(rule)).toBe(text);
});

test.each([/[a-z]\w*/, /[01]+/, /\d/, /"[^"]*"/, /null|\d+/, /x\d?/, /./, /$/, /\s*/, /(a)\1/, '(', '(a{999}){999}'])(
  '%s has no spelling',
  (rule) => {
    expect(spell(rule)).toBeUndefined();
  },
);
