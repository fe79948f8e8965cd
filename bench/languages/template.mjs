import { generated, written } from '../parsers.mjs';

export const title = 'Templates with lexer actions and start conditions';
export const parsers = [
  generated('zubr', 'template/grammar.jison'),
  generated('jison', 'template/grammar.jison'),
  written('by hand', 'template/by-hand.cjs'),
];

function pipeline(random) {
  const path = () => random.words(3).join('.');
  const string = () => JSON.stringify(random.words(3).join(random.pick([' ', ' ', ' ', '\n', '"'])));
  const operand = () => random.pick([path, string, () => random.below(1000) / 10, () => 'true'])();
  const filter = () => ` | ${random.word()}${random.below(2) ? `(${random.several(2, operand).join(', ')})` : ''}`;
  return path() + (random.below(2) ? random.several(2, filter).join('') : '');
}

function part(random, depth) {
  const kind = random.below(10);
  if (kind === 0) return `{{! ${random.words(8).join(' ')} }}\n`;
  if (kind > 2 || depth === 0) return `<p>${random.words(6).join(' ')} {{ ${pipeline(random)} }}</p>\n`;
  const name = random.pick(['if', 'each', 'with']);
  return `{{#${name} ${pipeline(random)}}}\n${random.several(4, () => part(random, depth - 1)).join('')}{{/${name}}}\n`;
}

export const piece = (random) => part(random, 3);
export const join = (pieces) => pieces.join('');
export const short = (random) => part(random, 1);
