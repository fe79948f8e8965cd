import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parse } from 'acorn';
import { describe, expect, test } from 'vitest';
import { bracedCode, codeTokens } from '../../src/syntax/javascript';

const textsOf = (kind, text) => [...codeTokens(text)].filter((token) => token.kind === kind).map(({ text }) => text);

describe('code tokens', () => {
  test.each([
    ['@1 / 2 / @$', []],
    ['$1 / $2 / $-1 / 3', []],
    ['if (a) /x/.test(b); f(a) / 2 / 3', ['/x/']],
    ['a.if(b) / 2 / c.return / 3 / 4', []],
    ['i++ / 2 / a[0] / 3', []],
    ['return /[/]}/g', ['/[/]}/g']],
    ['{} /x/.test(a)', ['/x/']],
    ['a! / 2 / b && !/x/.test(c)', ['/x/']],
    ['`${/x/}` / 2 / 3', ['/x/']],
  ])('tell a regex from division in %s', (text, regexes) => {
    expect(textsOf('regex', text)).toEqual(regexes);
  });

  test('include references, but no property or part of a name', () => {
    const references = '@1 @-1 @$ @e @[a.b] $-1 $[a-b] $<Map<K, V>>1 $<T>$ #1 ##e #NAME# #+#'.split(/(?<!,) /);
    expect(textsOf('reference', references.join(' + '))).toEqual(references);
    expect(textsOf('reference', 'this.#x + a$-1 + b.$[c] + "@1" + `@2` // @3')).toEqual([]);
  });

  test('start where those of acorn do in a real program', () => {
    const text = readFileSync(createRequire(import.meta.url).resolve('acorn'), 'utf8');
    const starts = [];
    parse(text, { ecmaVersion: 'latest', onToken: ({ start }) => starts.push(start) });
    expect([...codeTokens(text)].map(({ start }) => start)).toEqual(starts.slice(0, -1));
  });
});

describe('bracedCode', () => {
  test.each(['{x=4/2;if(x){x=x/2}}', "{return `it's ${{a: '}'}.a} }`}", '{ /* } */ // }\n /}/ }'])(
    'ends %s',
    (text) => {
      expect(bracedCode({ name: 'g', text: `${text} | 'a' { b }` }, 0).span.end).toBe(text.length - 1);
    },
  );

  test.each(['{ {}', '{ /* }', '{ `}'])('refuses %s', (text) => {
    expect(() => bracedCode({ name: 'g', text }, 0)).toThrow('never closed');
  });
});
