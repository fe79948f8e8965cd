import { generated, published } from '../parsers.mjs';

export { join } from './graphql.mjs';
export { summary } from './graphql-positions.mjs';

export const title = 'GraphQL schemas';
export const parsers = [generated('zubr', '../../examples/graphql/graphql.jison'), published('graphql-js', 'graphql')];

const capital = (word) => word[0].toUpperCase() + word.slice(1);
const typeName = (random) => random.words(2).map(capital).join('');
const type = (random) => random.pick(['ID!', 'String', 'Int', `[${typeName(random)}!]!`, typeName(random)]);

function description(random, margin) {
  const lines = random.several(2, () => `${margin}${random.words(8).join(' ')}\n`);
  return random.below(4) ? `${margin}"""\n${lines.join('')}${margin}"""\n` : '';
}

function field(random) {
  const inputs = random.below(4) ? '' : `(${random.several(3, () => `${random.word()}: ${type(random)}`).join(', ')})`;
  const directive = random.below(12) ? '' : ` @deprecated(reason: "${random.words(4).join(' ')}")`;
  return `${random.word()}${inputs}: ${type(random)}${directive}`;
}

export function piece(random) {
  const body = (member) => `{\n${random.several(10, () => `${description(random, '  ')}  ${member()}\n`).join('\n')}}`;
  const definition = random.pick([
    ...Array(4).fill(() => `type ${typeName(random)} implements Node ${body(() => field(random))}`),
    () => `input ${typeName(random)} ${body(() => `${random.word()}: ${type(random)}`)}`,
    () => `enum ${typeName(random)} ${body(() => random.word().toUpperCase())}`,
    () => `union ${typeName(random)} = ${random.several(4, () => typeName(random)).join(' | ')}`,
  ]);
  return description(random, '') + definition();
}

export const short = (random) => `type ${typeName(random)} { ${field(random)} }`;
