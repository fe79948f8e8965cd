import { generated, published } from '../parsers.mjs';

const withoutLocations = {
  use:
    ({ parse }) =>
    (text) =>
      parse(text, { noLocation: true }),
};

export const title = 'GraphQL without positions';
export const parsers = [
  generated('zubr', 'graphql/grammar.jison'),
  generated('zubr', 'graphql/grammar.jison', { name: 'zubr, lean', flags: ['--lean'] }),
  published('graphql.web', '@0no-co/graphql.web', withoutLocations),
  published('graphql-js', 'graphql', withoutLocations),
];

/** graphql.web leaves out the lists that are empty. */
export const summary = (tree) =>
  JSON.parse(JSON.stringify(tree, (_, value) => (Array.isArray(value) && value.length === 0 ? undefined : value)));

const capital = (word) => word[0].toUpperCase() + word.slice(1);
const sometimes = (random, odds, make) => (random.below(odds) ? '' : make());
// The suffix keeps a name from being a keyword.
const name = (random) => `${random.word()}${random.pick(['Id', 'At', 'Count', 's'])}`;

function value(random, depth = 1) {
  const inner = () => value(random, depth - 1);
  return random.pick([
    ...Array(3).fill(() => `$${name(random)}`),
    () => `${random.below(1000)}`,
    () => `${random.below(1000)}.5`,
    () => JSON.stringify(random.words(3).join(random.below(8) ? ' ' : '\n')),
    () => random.pick(['true', 'false', 'null', random.word().toUpperCase()]),
    () => (depth ? `[${random.several(3, inner).join(', ')}]` : '[]'),
    () => (depth ? `{ ${random.several(2, () => `${name(random)}: ${inner()}`).join(', ')} }` : '{}'),
  ])();
}

function selections(random, depth, margin) {
  const inputs = () => `(${random.several(2, () => `${name(random)}: ${value(random)}`).join(', ')})`;
  const inner = () => selections(random, depth - 1, `${margin}  `);
  const selection = () => {
    if (random.below(12) === 0) return `...${capital(name(random))}`;
    if (depth && random.below(12) === 0) return `... on ${capital(name(random))} ${inner()}`;
    const field = sometimes(random, 10, () => `${name(random)}: `) + name(random) + sometimes(random, 5, inputs);
    const directive = sometimes(random, 15, () => ` @include(if: $${name(random)})`);
    return field + directive + (depth && random.below(3) === 0 ? ` ${inner()}` : '');
  };
  return `{\n${random.several(6, () => `${margin}  ${selection()}\n`).join('')}${margin}}`;
}

export function piece(random) {
  const type = () => random.pick(['ID!', 'String', 'Int = 20', '[String!]!', `${capital(name(random))}!`]);
  const parameters = () => random.several(3, () => `$${name(random)}: ${type()}`).join(', ');
  const comment = sometimes(random, 4, () => `# ${random.words(8).join(' ')}\n`);
  const head = random.below(4)
    ? `${random.pick(['query', 'query', 'mutation'])} ${capital(name(random))}(${parameters()})`
    : `fragment ${capital(name(random))} on ${capital(name(random))}`;
  return `${comment}${head} ${selections(random, 3, '')}`;
}

export const join = (pieces) => `${pieces.join('\n\n')}\n`;
export const short = (random) => selections(random, 1, '');
