import { parse, print } from 'graphql';
import { expect, test } from 'vitest';
import { compileExample, readExample } from '../../test/support/examples';
import { evaluate } from '../../test/support/parsers';
import { format } from './format.mjs';

const { parseTree } = evaluate(compileExample('graphql', { tree: true }).code);
const formatted = (text) => format(parseTree(text));

test('lays out a document', () => {
  const text = `# a
query Q($a:Int=1 $b:[ID!]){x(y:{z:[1 2] e:{}})@d # b


...F ... on T{u(v:1 # c
w:2)}} "d" type T{a:Int}`;
  expect(formatted(text)).toBe(`# a
query Q($a: Int = 1, $b: [ID!]) {
  x(y: { z: [1, 2], e: {} }) @d # b

  ...F
  ... on T {
    u(
      v: 1 # c
      w: 2
    )
  }
}

"d"
type T {
  a: Int
}
`);
});

test('keeps the meaning and the comments wherever they are, and leaves its own output alone', () => {
  const sample = readExample('graphql', 'sample.txt');
  const tokens = [];
  parseTree(sample).walk(({ isRule, skipped, text }) => isRule || skipped || tokens.push(text));
  const meaning = print(parse(sample));
  let seed = 1;
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  const comments = (text) => text.match(/#\d+/g);
  for (let round = 1; round < 40; round++) {
    const gap = (at) => [' ', ',', '\n', '\n\n', ` #${at}\n`, `\r\n\r\n#${at}\n\n`][below(round) ? below(4) : below(6)];
    const text = tokens.map((token, at) => gap(at) + token).join('') + gap(0);
    const once = formatted(text);
    expect([print(parse(once)), comments(once), formatted(once)]).toEqual([meaning, comments(text), once]);
  }
});
