import { allGenerators } from '../parsers.mjs';

export const title = 'Expressions with locations';
export const parsers = allGenerators('expression');

function formula(random, depth) {
  const inner = () => formula(random, depth - 1);
  switch (depth ? random.below(8) : random.below(2)) {
    case 0:
      return `${random.below(10_000) / 10}`;
    case 1:
      return random.word();
    case 2:
      return `(${inner()})`;
    case 3:
      return random.below(3) ? `${random.word()}(${random.several(3, inner).join(', ')})` : `-${inner()}`;
    default:
      return `${inner()} ${random.pick('+-*/')}${random.below(12) ? ' ' : '\n  '}${inner()}`;
  }
}

export const piece = (random) => `${formula(random, 5)};`;
export const join = (pieces) => `${pieces.join('\n')}\n`;
export const short = (random) => `${formula(random, 3)} + ${formula(random, 2)};`;
