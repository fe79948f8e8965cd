import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { generated, published } from '../parsers.mjs';

const withOptions = (options) => ({
  use:
    ({ parse }) =>
    (text) =>
      parse(text, options),
});

export const title = 'JavaScript';
export const parsers = [
  generated('zubr', '../../examples/javascript/javascript.jison'),
  published('acorn', 'acorn', withOptions({ ecmaVersion: 2024 })),
  published('meriyah', 'meriyah', withOptions({ webcompat: true, raw: true, ranges: { start: true, end: true } })),
];

/** The type and place of each node. The parsers differ in which of ESTree's optional fields they write. */
export function summary(tree) {
  const nodes = new Set();
  JSON.stringify(tree, (_, node) => {
    if (node?.type && node.type !== 'Program') nodes.add(`${node.type} ${node.start} ${node.end}`);
    return node;
  });
  return [...nodes].sort();
}

/** Real code: acorn's own source, which is one statement. */
export const piece = () => readFileSync(createRequire(import.meta.url).resolve('acorn'), 'utf8');
export const join = (pieces) => pieces.join('\n');

export function short(random) {
  // The digit keeps a name from being a keyword.
  const name = () => random.word() + random.below(10);
  const value = () => random.pick([name(), `${name()}.${name()}`, `${random.below(1000)}`, `'${random.word()}'`]);
  const call = () => `${name()}.${name()}(${random.several(3, value).join(', ')})`;
  return random.pick([
    () => `const ${name()} = (${name()}) => ${call()} + ${value()};`,
    () => `if (${value()} !== ${value()}) { ${call()}; }`,
    () => `for (const ${name()} of [${value()}, ${value()}]) ${call()};`,
    () => `function ${name()}(${name()}) { return { ${name()}: ${call()} }; }`,
  ])();
}
