import { generated, published } from '../parsers.mjs';

export const title = 'TOML';
export const parsers = [generated('zubr', '../../examples/toml/toml.jison'), published('smol-toml', 'smol-toml')];

// There are no dates, since the two parsers make different objects of them.
function value(random, depth = 1) {
  const inner = () => value(random, depth - 1);
  return random.pick([
    ...Array(3).fill(() => JSON.stringify(random.words(6).join(random.below(10) ? ' ' : '\t'))),
    () => `'${random.words(3).join('/')}'`,
    () => `${random.below(100_000)}`,
    () => `${random.below(1000)}.25`,
    () => random.pick(['true', 'false']),
    () => (depth ? `[${random.several(4, inner).join(', ')}]` : '[]'),
    () => (depth ? `{ ${pairs(random, 3, depth - 1).join(', ')} }` : '{}'),
  ])();
}

/** The number in each key keeps it from being defined twice. */
const pairs = (random, most, depth) =>
  random.several(most, (_, index) => `${random.word()}_${index} = ${value(random, depth)}`);

export function piece(random) {
  const comment = random.below(3) ? '' : `# ${random.words(8).join(' ')}\n`;
  return `${comment}[[package]]\n${pairs(random, 8).join('\n')}\n\n[package.options]\n${pairs(random, 4).join('\n')}\n`;
}

export const join = (pieces) => pieces.join('\n');
export const short = (random) => `${pairs(random, 4).join('\n')}\n`;
